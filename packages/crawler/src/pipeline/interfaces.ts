import type { Duplex, Readable, Writable } from 'node:stream';

/** Finds the pages of one site, and pushes each address as a string or a Buffer. */
export interface ILinkDetector extends Readable {
  /** The site whose pages it finds. */
  domain: URL;
  /** Its own options, which the crawler does not read. */
  options?: unknown;
  /** How many addresses it has pushed so far. */
  getLinkCount(): number;
}

/** Takes one page's HTML, and gives what was scraped from it. Usually a `Transform`. */
export type IScraper = Duplex;

/** Makes the scrapers of one crawl. */
export interface IScraperFactory {
  /** Called once for each page, with its final address. */
  create(options: { url: URL }): IScraper;
}

/** Takes the output of every scraper of one crawl. */
export interface ICrawlConsumer extends Writable {
  /** The site whose output it takes. */
  domain: URL;
  /** Its own options, which the crawler does not read. */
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
  /** The site that it crawls. */
  readonly domain: URL;
  /** Begins the crawl. */
  start(): unknown;
  /** Fetches no further page until `resume()`. */
  pause(): unknown;
  /** Goes on after `pause()`. */
  resume(): unknown;
  /** Ends the crawl early. A promise that it gives is awaited. */
  end(): unknown;
  /** It must emit `exit` when it is over. */
  once(event: 'exit', listener: () => void): unknown;
}

/** Makes the crawlers of a `Server`. */
export interface ICrawlerFactory {
  /** A crawler for one site, which is yet to be started. */
  create(domain: URL): ICrawler;
}
