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

/** As in browsers, the last value that is a media type counts (Fetch, "extract a MIME type"). */
function readContentType(header: string): Pick<ResponseHead, 'mediaType' | 'charset'> {
  let mediaType: string | undefined;
  let charset: string | undefined;
  for (const value of header.toLowerCase().match(/(?:[^,"]|"[^"]*"?)+/g) ?? []) {
    const type = /^\s*(?!unknown\/unknown)([^\s;/*]+\/[^\s;]+)/.exec(value)?.[1];
    if (type && mediaType && type !== mediaType) charset = undefined;
    mediaType = type ?? mediaType;
    charset = /(?:^|;)\s*charset\s*=\s*["']?([^\s"';]+)/.exec(value)?.[1] ?? charset;
  }
  return { mediaType, charset };
}

export function readHead(url: URL, status: number, headers: ResponseHeaders): ResponseHead {
  const location = redirectStatuses.has(status) ? last(headers.location) : undefined;
  return {
    url: url.href,
    status,
    headers,
    location: location === undefined ? undefined : resolveLocation(location, url),
    retryAfterMs: parseRetryAfter(headers['retry-after']),
    ...readContentType(joined(headers['content-type'])),
  };
}
