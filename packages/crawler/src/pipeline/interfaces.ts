import type { Duplex, Readable, Writable } from 'node:stream';

/** Finds the pages of one site, and pushes each address as a string or a Buffer. */
export interface ILinkDetector extends Readable {
  domain: URL;
  options?: unknown;
  /** How many addresses it has pushed so far. */
  getLinkCount(): number;
}

/** Takes one page's HTML, and gives what was scraped from it. Usually a `Transform`. */
export type IScraper = Duplex;

export interface IScraperFactory {
  /** Called once for each page, with its final address. */
  create(options: { url: URL }): IScraper;
}

/** Takes the output of every scraper of one crawl. */
export interface ICrawlConsumer extends Writable {
  domain: URL;
  options?: unknown;
}

/** Gets the page's final address and its HTML, or the reason why there is none. */
export type URLHandlerCallback = (url: URL, htmlstream?: Readable, err?: Error) => void;

/** Fetches the pages of one crawl. */
export interface IURLHandler {
  /** `signal` aborts when the crawl is ended early. */
  stream(url: URL, callback: URLHandlerCallback, signal?: AbortSignal): void;
  /** How many pages of one host to ask it for at a time. Default: no limit of its own. */
  readonly maxConcurrencyPerHost?: number;
  /** Whether a fragment that begins with `#/` or `#!` names a page of its own. Default: false. */
  readonly followsHashRoutes?: boolean;
  /** Called when the crawl is over. */
  close?(): void | Promise<void>;
}

/** What a `Server` needs of a crawler. */
export interface ICrawler {
  readonly domain: URL;
  start(): unknown;
  pause(): unknown;
  resume(): unknown;
  end(): unknown;
  /** It must emit `exit` when it is over. */
  once(event: 'exit', listener: () => void): unknown;
}

export interface ICrawlerFactory {
  create(domain: URL): ICrawler;
}
