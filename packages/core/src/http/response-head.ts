import { parseRetryAfter } from './retry-after.js';
import type { ResponseHead, ResponseHeaders } from './types.js';

const redirectStatuses = new Set([301, 302, 303, 307, 308]);

export function isRedirect({ status, headers }: ResponseHead): boolean {
  return redirectStatuses.has(status) && headers.location !== undefined;
}

/** A header as one text, however often it was sent. */
export function joined(value: ResponseHeaders[string]): string {
  return Array.isArray(value) ? value.join(', ') : (value ?? '');
}

function last(value: ResponseHeaders[string]): string | undefined {
  return Array.isArray(value) ? value.at(-1) : value;
}

/** Header bytes arrive as Latin-1. Escaping them keeps raw UTF-8, and any other charset, whole. */
function resolveLocation(location: string, base: URL): URL | undefined {
  const escape = (byte: string): string => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`;
  const escaped = location.replace(/[\x80-\xff]/g, escape);
  return URL.canParse(escaped, base.href) ? new URL(escaped, base) : undefined;
}

export function readHead(url: URL, status: number, headers: ResponseHeaders): ResponseHead {
  const contentType = last(headers['content-type']) ?? '';
  const location = redirectStatuses.has(status) ? last(headers.location) : undefined;
  return {
    url: url.href,
    status,
    headers,
    location: location === undefined ? undefined : resolveLocation(location, url),
    retryAfterMs: parseRetryAfter(headers['retry-after']),
    mediaType: /^[^\s;,]+/.exec(contentType)?.[0].toLowerCase(),
    charset: /;\s*charset\s*=\s*["']?([^\s"';,]+)/i.exec(contentType)?.[1].toLowerCase(),
  };
}
