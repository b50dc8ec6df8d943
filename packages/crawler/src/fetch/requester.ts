import { STATUS_CODES } from 'node:http';
import {
  backoffMs,
  HttpClient,
  type HttpError,
  isRetryableStatus,
  isSkeinError,
  type ResponseHead,
  sleep,
} from '@skein/core';
import { CrawlerError, SkippedError } from '../errors.js';
import { AddressGuard } from './address-guard.js';
import type { Fetcher, FetchResponse, GuardedHttp } from './fetcher.js';
import { Identity } from './identity.js';
import type { FetchSettings } from './options.js';
import { Pace } from './pace.js';
import { followRedirect, isRedirect, newTrail, type Trail } from './trail.js';

/** What is being fetched: a page, a robots.txt or a sitemap. */
export interface Purpose {
  readonly fetcher: Fetcher;
  readonly maxBodyBytes: number;
  readonly truncate: boolean;
  accept(head: ResponseHead): boolean;
}

/** Either the final response, or the request to make next. */
export type Step =
  { kind: 'response'; response: FetchResponse } | { kind: 'retry' | 'redirect'; trail: Trail };

/** Takes one step after another, through redirects and retries. */
export async function finalResponse(
  address: string,
  takeStep: (url: URL, trail: Trail) => Promise<Step>,
): Promise<FetchResponse> {
  for (let trail = newTrail(address); ;) {
    const step = await takeStep(new URL(trail.address), trail);
    if (step.kind === 'response') return step.response;
    trail = step.trail;
  }
}

export function isSuccess({ status }: ResponseHead): boolean {
  return status >= 200 && status <= 299;
}

export function badStatus({ url, status }: ResponseHead): CrawlerError {
  const message = `HTTP ${status} ${STATUS_CODES[status] ?? 'status'} (${url})`;
  return new CrawlerError('CRAWL_BAD_STATUS', message, { url, status });
}

/** Makes single requests: paced, guarded, and with the site's cookies. It knows no robots.txt. */
export class Requester {
  readonly pace: Pace;
  readonly guard: AddressGuard;
  readonly #settings: FetchSettings;
  readonly #identity: Identity;
  readonly #client: HttpClient;

  constructor(settings: FetchSettings) {
    this.#settings = settings;
    this.pace = new Pace(settings.delayMs, settings.maxConcurrencyPerHost);
    this.guard = new AddressGuard(settings.guard);
    this.#identity = new Identity(settings.headers);
    this.#client = new HttpClient({ ...settings.http, lookup: this.guard.lookup });
  }

  addStart(url: URL): void {
    this.guard.addStart(url);
    this.#identity.addStart(url);
  }

  async step(url: URL, trail: Trail, purpose: Purpose, signal: AbortSignal): Promise<Step> {
    const mayRetry = trail.failures < this.#settings.retries;
    let isPaused = false;
    try {
      const response = await this.pace.run(
        url.host,
        () => this.#send(url, purpose, signal),
        signal,
      );
      if (isRedirect(response)) return { kind: 'redirect', trail: followRedirect(trail, response) };
      if (!mayRetry || !isRetryableStatus(response.status)) return { kind: 'response', response };
      isPaused = this.#askedPauseMs(response) > 0;
    } catch (error) {
      if (!mayRetry || !(isSkeinError(error) && (error as HttpError).retryable)) throw error;
    }
    const initialMs = this.#settings.retryDelayMs;
    if (!isPaused) await sleep(backoffMs(trail.failures, { initialMs }), signal);
    return { kind: 'retry', trail: { ...trail, failures: trail.failures + 1 } };
  }

  async close(): Promise<void> {
    this.pace.close();
    await this.#client.close();
  }

  readonly #http: GuardedHttp = {
    fetch: async (url, options = {}) => {
      try {
        return await this.#client.fetch(url, {
          ...options,
          around: async (hop, send) => {
            await this.guard.check(hop.url);
            return options.around ? options.around(hop, send) : send();
          },
        });
      } catch (error) {
        const wasRefused = error instanceof Error && error.cause instanceof SkippedError;
        throw wasRefused ? new SkippedError('private', url.href) : error;
      }
    },
  };

  #askedPauseMs({ status, retryAfterMs = 0 }: ResponseHead): number {
    if (status !== 429 && status !== 503) return 0;
    return Math.min(retryAfterMs, this.#settings.maxRetryAfterMs);
  }

  /** Cookies and the pause take effect here, before the host's next request can start. */
  async #send(url: URL, purpose: Purpose, signal: AbortSignal): Promise<FetchResponse> {
    const { fetcher, maxBodyBytes, truncate, accept } = purpose;
    const response = await fetcher.fetch({
      url,
      headers: this.#identity.headersFor(url),
      signal,
      timeoutMs: this.#settings.timeoutMs,
      maxBodyBytes,
      truncate,
      accept,
      http: this.#http,
    });
    const pauseMs = this.#askedPauseMs(response);
    if (pauseMs > 0) this.pace.pause(url.host, pauseMs);
    if (response.headers['set-cookie']) await this.#identity.keepCookies(response);
    return response;
  }
}
