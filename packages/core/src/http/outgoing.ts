import { unescape } from 'node:querystring';
import { HttpError } from './http-error.js';
import type { ResponseHead } from './types.js';

/** A request as it goes to one address. */
export interface Outgoing {
  readonly url: URL;
  readonly method: string;
  readonly headers: Record<string, string>;
  readonly body?: string | Uint8Array;
}

/** Whether a header may carry a secret, and so must not follow a redirect to another origin. */
export function isCredentialHeader(name: string): boolean {
  return /auth|cookie|token|secret|key|session|password|credential|signature/i.test(name);
}

export function withLowerCaseNames(headers: Record<string, string> = {}): Record<string, string> {
  const entries = Object.entries(headers);
  return Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase(), value]));
}

function isHttp({ protocol }: URL): boolean {
  return protocol === 'http:' || protocol === 'https:';
}

/** Moves a user name and password from the address, which errors show, to their header. */
function withBasicAuth(request: Outgoing): Outgoing {
  const { username, password } = request.url;
  if (!username && !password) return request;
  const url = new URL(request.url);
  url.username = url.password = '';
  const authorization = `Basic ${Buffer.from(unescape(`${username}:${password}`)).toString('base64')}`;
  return { ...request, url, headers: { authorization, ...request.headers } };
}

export function firstRequest(address: string | URL, rest: Omit<Outgoing, 'url'>): Outgoing {
  const url = typeof address === 'string' && URL.canParse(address) ? new URL(address) : address;
  if (url instanceof URL && isHttp(url)) return withBasicAuth({ url, ...rest });
  throw new HttpError('HTTP_INVALID_URL', String(address), 'This is no http or https address', {
    unsent: true,
  });
}

/** The request that follows a redirect, by the Fetch Standard's rules. */
export function redirectedRequest(previous: Outgoing, head: ResponseHead): Outgoing {
  const { location: url, status } = head;
  if (!url || !isHttp(url)) {
    const problem = `The redirect to "${head.headers.location}" is to no http or https address`;
    throw new HttpError('HTTP_BAD_REDIRECT', head.url, problem);
  }
  const becomesGet =
    status === 303 ? previous.method !== 'HEAD' : status <= 302 && previous.method === 'POST';
  const leavesOrigin = url.origin !== previous.url.origin;
  const kept = Object.entries(previous.headers).filter(
    ([name]) =>
      !(leavesOrigin && (name === 'host' || isCredentialHeader(name))) &&
      !(becomesGet && name.startsWith('content-')),
  );
  return withBasicAuth({
    url,
    method: becomesGet ? 'GET' : previous.method,
    headers: Object.fromEntries(kept),
    body: becomesGet ? undefined : previous.body,
  });
}
