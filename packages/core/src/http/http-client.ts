import { Readable } from 'node:stream';
import { version } from '../../package.json';
import { check } from '../options/option-checks.js';
import { type OptionNames, warnOfUnknownOptions } from '../options/option-names.js';
import { backoffMs, type BackoffOptions } from '../time/backoff.js';
import { sleep } from '../time/sleep.js';
import { asBuffer, asStream, type BodyReader, decodedBody } from './body.js';
import { acceptEncoding } from './decompress.js';
import { conditional, DiskCache, isCacheable, refreshedHeaders } from './disk-cache.js';
import { exchange } from './exchange.js';
import { HttpError } from './http-error.js';
import { firstRequest, type Outgoing, redirectedRequest, withLowerCaseNames } from './outgoing.js';
import { Pools } from './pools.js';
import { isRedirect, readHead } from './response-head.js';
import { isRetryableStatus } from './retry-after.js';
import { loadTransport, routesOf } from './routes.js';
import type {
  HttpClientOptions,
  HttpResponse,
  RequestLimits,
  RequestOptions,
  ResponseHead,
} from './types.js';

type Limits = Required<RequestLimits>;

/** What stays the same over the hops and retries of one call. */
interface Call<Body> {
  readonly options: RequestOptions;
  readonly limits: Limits;
  readonly signals: readonly (AbortSignal | undefined)[];
  readonly read: BodyReader<Body>;
}

const defaultLimits: Limits = {
  timeoutMs: 30_000,
  maxBodyBytes: 64 * 2 ** 20,
  maxRedirects: 10,
  retries: 2,
};

const clientOptions = {
  ...defaultLimits,
  ...{ headers: 0, backoff: 0, maxRetryAfterMs: 0, cacheDir: 0 },
  ...{ proxy: 0, env: 0, lookup: 0, tls: 0 },
} satisfies OptionNames<HttpClientOptions>;

const requestOptions = Object.keys({
  ...defaultLimits,
  ...{ method: 0, headers: 0, body: 0, signal: 0, redirect: 0 },
  ...{ truncate: 0, accept: 0, around: 0, onHead: 0 },
} satisfies OptionNames<RequestOptions>);

function resolveLimits(given: RequestLimits, defaults: Limits): Limits {
  return {
    timeoutMs: check.ms('timeoutMs', given.timeoutMs ?? defaults.timeoutMs, { min: 1 }),
    maxBodyBytes: check.number('maxBodyBytes', given.maxBodyBytes ?? defaults.maxBodyBytes),
    maxRedirects: check.number('maxRedirects', given.maxRedirects ?? defaults.maxRedirects),
    retries: check.number('retries', given.retries ?? defaults.retries),
  };
}

/**
 * An HTTP client with deadlines, size limits, redirects, retries, proxies and a cache.
 *
 * @example
 * const client = new HttpClient();
 * const { status, body } = await client.fetch('https://example.com/');
 * await client.close();
 */
export class HttpClient {
  readonly #limits: Limits;
  readonly #headers: Record<string, string>;
  readonly #backoff: BackoffOptions | undefined;
  readonly #maxRetryAfterMs: number;
  readonly #pools: Pools;
  readonly #cache: DiskCache | undefined;
  readonly #closing = new AbortController();

  constructor(options: HttpClientOptions = {}) {
    warnOfUnknownOptions('HttpClient', options, clientOptions);
    this.#limits = resolveLimits(options, defaultLimits);
    this.#headers = {
      accept: '*/*',
      'accept-encoding': acceptEncoding,
      'user-agent': `skein/${version}`,
      ...withLowerCaseNames(options.headers),
    };
    this.#backoff = options.backoff;
    this.#maxRetryAfterMs = check.ms('maxRetryAfterMs', options.maxRetryAfterMs ?? 60_000);
    this.#pools = new Pools(routesOf(options));
    this.#cache = options.cacheDir ? new DiskCache(options.cacheDir) : undefined;
  }

  /** Gets a whole response. Any status resolves. */
  fetch(url: string | URL, options: RequestOptions = {}): Promise<HttpResponse<Buffer>> {
    return this.#follow(url, options, asBuffer);
  }

  /** Resolves at the headers. Read or destroy the body; a failure within it is not retried. */
  stream(url: string | URL, options: RequestOptions = {}): Promise<HttpResponse<Readable>> {
    return this.#follow(url, options, asStream);
  }

  /** Fails the requests under way, and closes every connection. */
  async close(): Promise<void> {
    this.#closing.abort(new HttpError('HTTP_CLIENT_CLOSED', '', 'The HTTP client is closed'));
    await this.#pools.close();
  }

  async #follow<Body>(
    url: string | URL,
    options: RequestOptions,
    read: BodyReader<Body>,
  ): Promise<HttpResponse<Body>> {
    warnOfUnknownOptions('A request of HttpClient', options, requestOptions);
    const method = options.method?.toUpperCase() ?? 'GET';
    const limits = resolveLimits(options, this.#limits);
    if (method === 'POST' || method === 'PATCH') limits.retries = options.retries ?? 0;
    const call = { options, limits, read, signals: [options.signal, this.#closing.signal] };
    const headers = { ...this.#headers, ...withLowerCaseNames(options.headers) };
    const first = firstRequest(url, { method, headers, body: options.body });
    await loadTransport();
    for (let request = first, redirects = 0; ; redirects++) {
      const response = await this.#retry(request, redirects, call);
      if (options.redirect === 'manual' || !isRedirect(response)) return response;
      if (redirects >= limits.maxRedirects) {
        const problem = `Too many redirects: more than ${limits.maxRedirects}`;
        throw new HttpError('HTTP_TOO_MANY_REDIRECTS', first.url.href, problem);
      }
      request = redirectedRequest(request, response);
    }
  }

  async #retry<Body>(
    request: Outgoing,
    redirects: number,
    call: Call<Body>,
  ): Promise<HttpResponse<Body>> {
    const { around } = call.options;
    for (let attempt = 0; ; attempt++) {
      const mayRetry = attempt < call.limits.retries;
      const hop = { ...request, headers: { ...request.headers }, redirects, attempt };
      const send = (): Promise<HttpResponse<Body>> => this.#send(hop, mayRetry, call);
      let askedMs = 0;
      try {
        const response = await (around ? around(hop, send) : send());
        if (!mayRetry || !this.#asksForRetry(response)) return response;
        askedMs = response.retryAfterMs ?? 0;
      } catch (error) {
        if (!mayRetry || !(error instanceof HttpError && error.retryable)) throw error;
      }
      await sleep(Math.max(askedMs, backoffMs(attempt, this.#backoff)), ...call.signals);
    }
  }

  #asksForRetry({ status, retryAfterMs = 0 }: ResponseHead): boolean {
    return isRetryableStatus(status) && retryAfterMs <= this.#maxRetryAfterMs;
  }

  async #send<Body>(
    request: Outgoing,
    mayRetry: boolean,
    { options, limits, signals, read }: Call<Body>,
  ): Promise<HttpResponse<Body>> {
    const cache = this.#cache && isCacheable(request) ? this.#cache : undefined;
    const entry = cache && (await cache.read(request));
    const sent = entry ? conditional(request, entry) : request;
    const raw = await exchange(this.#pools, sent, limits.timeoutMs, signals);
    const release = (): void => void raw.body.destroy();
    try {
      const hit = raw.status === 304 ? entry : undefined;
      const head = hit
        ? readHead(request.url, 200, refreshedHeaders(hit, raw.headers))
        : readHead(request.url, raw.status, raw.headers);
      options.onHead?.(head);
      const isFinal = !isRedirect(head) && !(mayRetry && this.#asksForRetry(head));
      const dropped = !isFinal || options.accept?.(head) === false;
      // The chunks mark this very object as truncated, for a stream long after it is returned.
      const response = { ...head, fromCache: !!hit, truncated: false, dropped };
      let chunks: AsyncIterable<Buffer> | Buffer[] = [];
      if (dropped || request.method === 'HEAD' || head.status === 304) {
        release();
      } else {
        const limit = { maxBodyBytes: limits.maxBodyBytes, truncate: options.truncate ?? false };
        chunks = decodedBody(hit ? Readable.from([hit.body]) : raw.body, response, limit);
        if (cache && !hit) chunks = cache.keep(request, response, chunks);
      }
      return Object.assign(response, { body: await read(chunks, release) });
    } catch (error) {
      release();
      throw error;
    }
  }
}
