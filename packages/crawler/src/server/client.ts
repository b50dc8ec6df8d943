import { HttpClient, isLoopbackHost, messageOf, warnOfUnknownOptions } from '@skein/core';
import { CrawlerError } from '../errors.js';
import {
  DEFAULT_HOST,
  DEFAULT_PORT,
  originOf,
  type ActionResponse,
  type CrawlResponse,
  type ErrorResponse,
} from './protocol.js';

/** The options of a {@link Client}. */
export interface ClientOptions {
  /** The server's token. Default: none. */
  token?: string;
  /** How long to wait for an answer. Default: 30,000. */
  timeoutMs?: number;
  /** Cancels every call. Default: none. */
  signal?: AbortSignal;
}

/** Bare domains or URLs. */
export type Sites = string | URL | readonly (string | URL)[];

/** What a call resolves with. */
export interface ClientResult<Response> {
  statusCode: number;
  response: Response;
}

/** On failure `error` is set, and `statusCode` is the server's, or 0 if it did not answer. */
export type ClientCallback<Response> = (
  statusCode: number,
  response: Response | ErrorResponse,
  error?: CrawlerError,
) => void;

/**
 * Drives a `Server`. Each method calls back if it is given a callback, and otherwise returns a
 * promise, which rejects unless the status is 200. No connection stays open between calls.
 *
 * @example
 * const client = new Client(8088, 'localhost');
 * await client.crawl(['example.com']);
 */
export class Client {
  /** The server's port. */
  readonly port: number;
  /** The server's host. */
  readonly host: string;
  readonly #options: ClientOptions;

  constructor(
    port: number = DEFAULT_PORT,
    host: string = DEFAULT_HOST,
    options: ClientOptions = {},
  ) {
    warnOfUnknownOptions('Client', options, ['token', 'timeoutMs', 'signal']);
    this.port = port;
    this.host = host;
    this.#options = options;
  }

  /** Starts a crawler for each site that has none running. */
  crawl(sites: Sites): Promise<ClientResult<CrawlResponse>>;
  crawl(sites: Sites, callback: ClientCallback<CrawlResponse>): void;
  crawl(sites: Sites, callback?: ClientCallback<CrawlResponse>): unknown {
    return this.#post('/crawlers', sites, callback);
  }

  /** The `domain.href` of each running crawler, paused ones included. */
  listCrawlers(): Promise<string[]>;
  listCrawlers(callback: (crawlers: string[], error?: CrawlerError) => void): void;
  listCrawlers(callback?: (crawlers: string[], error?: CrawlerError) => void): unknown {
    const crawlers = this.#request<string[]>('/crawlers');
    if (!callback) return crawlers;
    return void crawlers.then(callback, (error: CrawlerError) => callback([], error));
  }

  /** Has these crawlers fetch no further page until they are resumed. */
  pause(sites: Sites): Promise<ClientResult<ActionResponse>>;
  pause(sites: Sites, callback: ClientCallback<ActionResponse>): void;
  pause(sites: Sites, callback?: ClientCallback<ActionResponse>): unknown {
    return this.#post('/crawlers/pause', sites, callback);
  }

  /** Lets paused crawlers go on. */
  resume(sites: Sites): Promise<ClientResult<ActionResponse>>;
  resume(sites: Sites, callback: ClientCallback<ActionResponse>): void;
  resume(sites: Sites, callback?: ClientCallback<ActionResponse>): unknown {
    return this.#post('/crawlers/resume', sites, callback);
  }

  /** Ends these crawlers, and answers once their consumers have finished. */
  end(sites: Sites): Promise<ClientResult<ActionResponse>>;
  end(sites: Sites, callback: ClientCallback<ActionResponse>): void;
  end(sites: Sites, callback?: ClientCallback<ActionResponse>): unknown {
    return this.#post('/crawlers/end', sites, callback);
  }

  #post<Response>(path: string, sites: Sites, callback?: ClientCallback<Response>): unknown {
    const answer = this.#request<Response>(path, JSON.stringify([sites].flat()));
    if (!callback) return answer.then((response) => ({ statusCode: 200, response }));
    return void answer.then(
      (response) => callback(200, response),
      (error: CrawlerError) => callback(error.status ?? 0, { error: error.message }, error),
    );
  }

  async #request<Response>(path: string, json?: string): Promise<Response> {
    const server = originOf(this.host, this.port);
    const { status, body } = await this.#send(server, path, json);
    const answer = parseJson(body.toString());
    if (status === 200 && answer) return answer as Response;
    const reason = (answer as Partial<ErrorResponse> | undefined)?.error ?? 'no crawl server';
    throw new CrawlerError('CRAWL_SERVER_REFUSED', `${server} answered ${status}: ${reason}`, {
      status,
    });
  }

  async #send(server: string, path: string, json?: string) {
    const { token, timeoutMs, signal } = this.#options;
    const headers: Record<string, string> = { 'content-type': 'application/json' };
    if (token) headers.authorization = `Bearer ${token}`;
    // A proxy would take "localhost" for itself.
    const env = isLoopbackHost(this.host) ? {} : undefined;
    const http = new HttpClient({ timeoutMs, retries: 0, env });
    try {
      const method = json ? 'POST' : 'GET';
      const request = { method, headers, body: json, signal, redirect: 'manual' } as const;
      return await http.fetch(server + path, request);
    } catch (error) {
      signal?.throwIfAborted();
      const message = `No crawl server answers at ${server}: ${messageOf(error)}`;
      throw new CrawlerError('CRAWL_SERVER_UNREACHABLE', message, { cause: error });
    } finally {
      await http.close();
    }
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
