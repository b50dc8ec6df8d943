import { unescape } from 'node:querystring';
import { HttpClient, type HttpResponse, type OptionNames, Throttle } from '@skein/core';
import { version } from '../../package.json';
import { check, outsideSite, unreadable } from '../errors.js';

/** How a server is asked. */
export interface HttpOptions {
  /** Default: `skein-javadocs/<version>`. */
  userAgent?: string;
  /** Such as `authorization`. They go only to the origin of the given address. Default: none. */
  headers?: Record<string, string>;
  /** A folder for responses, which are revalidated. Default: none. */
  cacheDir?: string;
  /** The deadline for each response. Default: 30,000; for an archive, 300,000. */
  timeoutMs?: number;
  /** Further tries after a lost connection, 408, 429 or 5xx. Default: 4. */
  retries?: number;
  /** The least time between two requests. Default: 0. */
  minGapMs?: number;
}

export const httpOptionNames = {
  userAgent: true,
  headers: true,
  cacheDir: true,
  timeoutMs: true,
  retries: true,
  minGapMs: true,
} satisfies OptionNames<HttpOptions>;

interface Download {
  maxBodyBytes: number;
  signal?: AbortSignal;
  /** The one origin that may be asked, redirects included. */
  origin?: string;
}

const MAX_RETRY_AFTER_MS = 300_000;

// Any other header may hold a secret, whatever its name.
const harmlessHeader = /^(?:accept(?:-.+)?|user-agent|cache-control)$/i;

export function toHttpUrl(address: string | URL): URL {
  const url = URL.canParse(String(address)) ? new URL(address) : undefined;
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  throw check.invalid('The address', 'an http or https URL', String(address).replace(/[^]*@/, ''));
}

/** An address without its user name and password. */
export function withoutCredentials(url: URL): URL {
  const bare = new URL(url);
  bare.username = bare.password = '';
  return bare;
}

export function basicAuthorization(username: string, password: string): string {
  return `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`;
}

function headersFor(
  { username, password }: URL,
  given: HttpOptions['headers'],
): Record<string, string> {
  const headers: Record<string, string> = {};
  if (username || password)
    headers.authorization = basicAuthorization(unescape(username), unescape(password));
  for (const [name, value] of Object.entries(given ?? {})) headers[name.toLowerCase()] = value;
  return headers;
}

/** Asks a server politely: when it says to wait, every request waits. It opens again after `close`. */
export class Downloader {
  readonly #options: HttpOptions;
  readonly #home: string;
  readonly #headers: [name: string, value: string][];
  #open: { client: HttpClient; throttle: Throttle } | undefined;

  /** @param home The address that the user gave. Only its origin gets credentials. */
  constructor(home: URL, options: HttpOptions) {
    this.#options = options;
    this.#home = home.origin;
    this.#headers = Object.entries(headersFor(home, options.headers));
  }

  async get(address: URL, { origin, ...limits }: Download): Promise<HttpResponse<Buffer>> {
    const url = address.origin === this.#home ? withoutCredentials(address) : address;
    const { client, throttle } = (this.#open ??= this.#connect());
    const response = await client.fetch(url, {
      ...limits,
      accept: ({ status }) => status < 300,
      around: (hop, send) => {
        if (origin && hop.url.origin !== origin) throw outsideSite(hop.url.href);
        for (const [name, value] of this.#headers) {
          if (hop.url.origin === this.#home || harmlessHeader.test(name)) hop.headers[name] = value;
        }
        return throttle.run('site', send, { signal: limits.signal });
      },
      onHead({ status, retryAfterMs }) {
        const isBusy = status === 429 || status === 503;
        if (isBusy && retryAfterMs && retryAfterMs <= MAX_RETRY_AFTER_MS)
          throttle.pause('site', retryAfterMs);
      },
    });
    const { status } = response;
    if (status < 300) return response;
    // The query is left out, since it may hold a token.
    throw unreadable(url.origin + url.pathname, `the server answered ${status}`, { status });
  }

  async close(): Promise<void> {
    const open = this.#open;
    this.#open = undefined;
    open?.throttle.close();
    await open?.client.close();
  }

  #connect(): { client: HttpClient; throttle: Throttle } {
    const {
      userAgent = `skein-javadocs/${version}`,
      retries = 4,
      cacheDir,
      timeoutMs,
      minGapMs,
    } = this.#options;
    const client = new HttpClient({
      headers: { 'user-agent': userAgent },
      backoff: { initialMs: 200 },
      maxRetryAfterMs: MAX_RETRY_AFTER_MS,
      retries,
      cacheDir,
      timeoutMs,
    });
    return { client, throttle: new Throttle({ minGapMs }) };
  }
}
