import { counted, printable, ProgressLine } from '@skein/core';
import type { Crawler } from '../crawl/crawler.js';
import type { CrawlCompletedEventPayload, PageErrorEventPayload } from '../crawl/events.js';
import { CrawlerError, SkippedError, type SkipReason } from '../errors.js';
import { adviceOn, causeOf, described, waitNotice } from './wording.js';

const skipWords: Record<SkipReason, string> = {
  robots: 'forbidden by robots.txt',
  scope: 'out of scope',
  private: 'on private addresses',
  type: 'not HTML',
  trap: 'with a path that keeps repeating',
  nofollow: 'behind nofollow',
  depth: 'too deep',
  limit: 'past the page limit',
};

function failureLine(failure: PageErrorEventPayload): string {
  return `  ${failure.url} (${causeOf(failure)})${failure.foundOn ? ` on ${failure.foundOn}` : ''}`;
}

/** What a person sees of a crawl on stderr: its progress, then its summary. */
export class CrawlReport {
  readonly #progress = new ProgressLine();
  readonly #quiet: boolean;
  readonly #canResume: boolean;
  readonly #failures: PageErrorEventPayload[] = [];
  readonly #skipped = new Map<SkipReason, number>();
  #startFailure?: string;
  #completion?: CrawlCompletedEventPayload;
  #pagesOfThisRun = 0;
  #filesOfThisRun = 0;

  constructor(crawler: Crawler, { quiet, canResume }: { quiet: boolean; canResume: boolean }) {
    this.#quiet = quiet;
    this.#canResume = canResume;
    crawler.on('page:processed', ({ body }) => {
      this.#pagesOfThisRun++;
      if (body) this.#filesOfThisRun++;
    });
    crawler.on('crawl:completed', (completion) => (this.#completion = completion));
    crawler.on('page:error', (failure) => {
      this.#failures.push(failure);
      this.#startFailure ??= described(failure) + adviceOn(failure);
    });
    crawler.on('page:skipped', ({ url, reason }) => {
      this.#skipped.set(reason, (this.#skipped.get(reason) ?? 0) + 1);
      const advice = reason === 'scope' ? ' (see --scope, --include and --exclude)' : '';
      this.#startFailure ??= new SkippedError(reason, url).message + advice;
    });
    if (quiet) return;
    crawler.on('crawl:warning', (warning) => {
      this.#progress.log(printable(`Warning: ${described(warning)}`));
    });
    crawler.on('host:waiting', (wait) => {
      const notice = waitNotice(wait);
      if (notice) this.#progress.log(notice);
    });
    crawler.on('crawl:started', ({ resumed }) => {
      if (resumed)
        this.#progress.log(`Continuing after ${counted(crawler.counts.processed, 'page')}`);
      this.#progress.update(() => {
        const { processed, queued, failed } = crawler.counts;
        return `${counted(processed, 'page')}, ${queued} queued, ${failed} failed`;
      });
    });
  }

  /** The failures of the whole crawl that a later run would try again. */
  get passingFailures(): number {
    return this.#completion?.passingFailures ?? 0;
  }

  /** Prints the summary, or throws if the crawl ran to its end without a single page. */
  finish({ failsStrict }: { failsStrict?: boolean }): void {
    this.#progress.done();
    const completion = this.#completion;
    if (!completion) return;
    if (completion.totalPages === 0 && completion.endedBy !== 'stop' && !failsStrict) {
      const cause = this.#startFailure ?? 'an earlier run of this crawl found none';
      throw new CrawlerError('CRAWL_FAILED', `No page was crawled. ${cause}`);
    }
    const lines = [...this.#totals(completion), ...this.#brokenLinks(), ...this.#passingFailures()];
    // An exit status of 2 is never left without its cause.
    const quietLines = failsStrict ? this.#passingFailures() : [];
    const shown = [...(this.#quiet ? quietLines : lines), ...this.#ending(completion)];
    for (const line of shown) this.#progress.log(printable(line));
  }

  abandon(): void {
    this.#progress.done();
  }

  #totals({ totalPages, durationMs }: CrawlCompletedEventPayload): string[] {
    const seconds = (durationMs / 1000).toFixed(1);
    const inAll = totalPages === this.#pagesOfThisRun ? '' : ` (${totalPages} in the whole crawl)`;
    const skips = [...this.#skipped].map(([reason, count]) => `${count} ${skipWords[reason]}`);
    return [
      `Crawled ${counted(this.#pagesOfThisRun, 'page')} in ${seconds} s${inAll}.`,
      ...(this.#filesOfThisRun > 0
        ? [`Of these, ${counted(this.#filesOfThisRun, 'file')} of other types than HTML.`]
        : []),
      ...(skips.length > 0 ? [`Skipped: ${skips.join(', ')}.`] : []),
    ];
  }

  #brokenLinks(): string[] {
    const lines = this.#failures.filter(({ passing }) => !passing).map(failureLine);
    return lines.length === 0 ? [] : [`${counted(lines.length, 'broken link')}:`, ...lines];
  }

  #passingFailures(): string[] {
    const lines = this.#failures.filter(({ passing }) => passing).map(failureLine);
    const count = Math.max(lines.length, this.passingFailures);
    if (count === 0) return [];
    const advice = this.#canResume
      ? 'the same command tries'
      : 'a later run with --state would try';
    return [
      `${counted(count, 'passing failure')}, which ${advice} again${lines.length > 0 ? ':' : '.'}`,
      ...lines,
    ];
  }

  #ending({ endedBy }: CrawlCompletedEventPayload): string[] {
    switch (endedBy) {
      case 'MAX_PAGES':
        return ['The page limit ended the crawl; raise --pages to go further.'];
      case 'MAX_DEPTH':
        return ['The depth limit ended the crawl; raise --depth to go further.'];
      case 'stop':
        return [`Stopped early${this.#canResume ? '; the same command goes on from here' : ''}.`];
      default:
        return [];
    }
  }
}
