import { EventEmitter } from 'node:events';
import type { Server as HttpServer } from 'node:http';
import { isLoopbackHost, listen, stopListening, warnOfUnknownOptions } from '@skein/core';
import { CrawlerError } from '../errors.js';
import { DomainCrawlerFactory } from '../pipeline/domain-crawler-factory.js';
import type { ICrawler, ICrawlerFactory } from '../pipeline/interfaces.js';
import { DEFAULT_HOST, DEFAULT_PORT, originOf } from './protocol.js';
import { RunningCrawlers } from './running-crawlers.js';

/** The options of a {@link Server}. */
export interface ServerOptions {
  /** What clients must send as `Authorization: Bearer`. Required beyond loopback. Default: none. */
  token?: string;
  /** How many crawlers may run at a time. Default: 1000. */
  maxCrawlers?: number;
}

/** What a {@link Server} emits. */
export interface ServerEvents {
  /** A crawler was made and is about to start: the moment to add listeners to it. */
  crawler: [crawler: ICrawler];
}

/**
 * Runs a crawler for each site that a `Client` asks for.
 *
 * @example
 * const server = new Server();
 * server.listen(() => console.log(`Listening on ${server.url}`));
 */
export class Server extends EventEmitter<ServerEvents> {
  /** The name or address on which it listens. */
  readonly host: string;
  readonly #options: ServerOptions;
  readonly #crawlers: RunningCrawlers;
  #port: number;
  #listening?: Promise<HttpServer>;

  constructor(
    port: number = DEFAULT_PORT,
    host: string = DEFAULT_HOST,
    crawlerFactory: ICrawlerFactory = new DomainCrawlerFactory(),
    options: ServerOptions = {},
  ) {
    super();
    warnOfUnknownOptions('Server', options, ['token', 'maxCrawlers']);
    this.#port = port;
    this.host = host;
    this.#options = options;
    this.#crawlers = new RunningCrawlers(crawlerFactory, (made) => this.emit('crawler', made));
  }

  /** For port 0, the port that was chosen, once the server listens. */
  get port(): number {
    return this.#port;
  }

  /** Its origin, such as `http://localhost:8088`. */
  get url(): string {
    return originOf(this.host, this.#port);
  }

  /** Calls back and resolves once the server listens, and rejects if it cannot. */
  async listen(callback?: () => void): Promise<void> {
    this.#listening ??= this.#bind().catch((error: unknown) => {
      this.#listening = undefined;
      throw error;
    });
    await this.#listening;
    callback?.();
  }

  /** Stops listening and ends every crawler; then calls back and resolves. */
  async close(callback?: () => void): Promise<void> {
    const listening = this.#listening;
    this.#listening = undefined;
    const http = await listening?.catch(() => undefined);
    if (http) await stopListening(http);
    await this.#crawlers.endAll();
    callback?.();
  }

  async #bind(): Promise<HttpServer> {
    const { token, maxCrawlers = 1000 } = this.#options;
    if (!isLoopbackHost(this.host) && !token) {
      throw new CrawlerError(
        'CRAWL_TOKEN_REQUIRED',
        `A token is required to listen on "${this.host}", which is not a loopback address`,
      );
    }
    const { createHttpServer } = await import('./routes.js');
    const http = createHttpServer(this.#crawlers, { token, host: this.host, maxCrawlers });
    const { port } = await listen(http, {
      host: this.host,
      port: this.#port,
      toError: (message, cause) => new CrawlerError('CRAWL_LISTEN_FAILED', message, { cause }),
    });
    this.#port = port;
    return http;
  }
}
