import { HttpClient, type HttpResponse, Throttle } from '@skein/core';
import { version } from '../../package.json';
import { JavadocsError } from '../errors.js';
import { outsideSite, unreadable } from './fetcher.js';

export interface HttpOptions {
  /** Default: `skein-javadocs/<version>`. */
  userAgent?: string;
  /** Sent with every request, such as `authorization`. Default: none. */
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

interface Download {
  maxBodyBytes: number;
  signal?: AbortSignal;
  /** The one origin that may be asked, redirects included. */
  origin?: string;
}

const MAX_RETRY_AFTER_MS = 300_000;

export function toHttpUrl(address: string | URL): URL {
  const url = URL.canParse(String(address)) ? new URL(address) : undefined;
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  throw new JavadocsError('JAVADOCS_INVALID_OPTION', `"${address}" is not an http or https URL`);
}

/** Asks a server politely: when it says to wait, every request waits. It opens again after `close`. */
export class Downloader {
  readonly #options: HttpOptions;
  #open: { client: HttpClient; throttle: Throttle } | undefined;

  constructor(options: HttpOptions) {
    this.#options = options;
  }

  async get(url: URL, { origin, ...limits }: Download): Promise<HttpResponse<Buffer>> {
    const { client, throttle } = (this.#open ??= this.#connect());
    const response = await client.fetch(url, {
      ...limits,
      accept: ({ status }) => status < 300,
      around(hop, send) {
        if (origin && hop.url.origin !== origin) throw outsideSite(hop.url.href);
        return throttle.run('site', send, { signal: limits.signal });
      },
      onHead({ status, retryAfterMs }) {
        const isBusy = status === 429 || status === 503;
        if (isBusy && retryAfterMs && retryAfterMs <= MAX_RETRY_AFTER_MS)
          throttle.pause('site', retryAfterMs);
      },
    });
    const { status } = response;
    if (status >= 300) throw unreadable(url.href, `the server answered ${status}`, { status });
    return response;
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
      headers,
      cacheDir,
      timeoutMs,
      minGapMs,
    } = this.#options;
    const client = new HttpClient({
      headers: { 'user-agent': userAgent, ...headers },
      backoff: { initialMs: 200 },
      maxRetryAfterMs: MAX_RETRY_AFTER_MS,
      retries,
      cacheDir,
      timeoutMs,
    });
    return { client, throttle: new Throttle({ minGapMs }) };
  }
}
