import { messageOf, Throttle } from '@skein/core';
import { allowAbridging } from '../dom/page.js';
import type { Problem } from '../entities/parts.js';
import type { FetchedPage, Fetcher } from '../fetchers/fetcher.js';

/** How far a scrape has come. */
export interface Progress {
  /** The module, package and type pages finished, well or not. */
  done: number;
  /** Those found so far. It grows as packages are read. */
  total: number;
  /** The page just finished. */
  url: string;
}

export interface PageReaderOptions {
  /** Where the root page was found. Default: the fetcher is asked. */
  rootUrl?: string;
  /** Default: 6. */
  concurrency?: number;
  /** Cuts from a page what nobody will read, unless its `$` is used. Default: none. */
  abridge?: (bytes: Buffer) => Buffer;
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
  onProblem?(problem: Problem): void;
}

/** Paces the pages of one scrape, counts them, and notes those that fail. */
export class PageReader {
  readonly problems: Problem[] = [];
  readonly rootUrl: string | undefined;
  /** The error behind the first page that failed. */
  firstFailure: unknown;
  readonly #options: PageReaderOptions;
  readonly #throttle: Throttle;
  readonly #inUse = new Map<string, { fetcher: Fetcher; page: FetchedPage }>();
  #done = 0;
  #total = 0;

  constructor(options: PageReaderOptions = {}) {
    this.rootUrl = options.rootUrl;
    this.#options = options;
    this.#throttle = new Throttle({ maxConcurrent: options.concurrency ?? 6 });
  }

  /**
   * Lends a page to `use`. Within that call the same page is lent again without a request: a
   * type's kind, and so its scraper, is known only once its page is open.
   */
  async read<Result>(
    fetcher: Fetcher,
    url: string,
    use: (page: FetchedPage) => Result | Promise<Result>,
  ): Promise<Result> {
    const { signal } = this.#options;
    const fetch = (): Promise<FetchedPage> => fetcher.fetch(url, { signal, remember: false });
    const lent = this.#inUse.get(url);
    if (lent) return use(lent.fetcher === fetcher ? lent.page : await fetch());
    const lend = async (): Promise<Result> => {
      const page = await fetch();
      if (this.#options.abridge) allowAbridging(page.$, this.#options.abridge);
      this.#inUse.set(url, { fetcher, page });
      try {
        return await use(page);
      } finally {
        this.#inUse.delete(url);
      }
    };
    return this.#throttle.run('site', lend, { signal });
  }

  /** Runs the work on one page. A failure becomes a problem, and gives `undefined`. */
  async attempt<Result>(url: string, work: () => Promise<Result>): Promise<Result | undefined> {
    this.#total++;
    let result: Result | undefined;
    try {
      result = await work();
    } catch (error) {
      this.#options.signal?.throwIfAborted();
      this.firstFailure ??= error;
      this.report({ url, message: messageOf(error) });
    }
    this.#options.signal?.throwIfAborted();
    this.#options.onProgress?.({ done: ++this.#done, total: this.#total, url });
    return result;
  }

  /** Notes a page that was lost, wholly or in part. */
  report(problem: Problem): void {
    this.problems.push(problem);
    this.#options.onProblem?.(problem);
  }

  /** Like `read`, for a page that a site may lack. */
  async probe<Result>(
    fetcher: Fetcher,
    url: string,
    use: (page: FetchedPage) => Result,
  ): Promise<Result | undefined> {
    return this.read(fetcher, url, use).catch(() => void this.#options.signal?.throwIfAborted());
  }

  /** Refuses the pages that still wait. */
  close(): void {
    this.#throttle.close();
  }
}
