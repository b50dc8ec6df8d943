import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, messageOf } from '@skein/core';
import { StarDDB } from '@skein/store';
import { CrawlerError } from '../errors.js';
import type { UrlState } from './ledger.js';
import type { Journal } from './scheduler.js';
import { checkSameStarts, type StartsSummary, summarizeStarts } from './starts.js';
import { appendRecord, changesOf, type StateRecord } from './state-records.js';

const FORMAT_VERSION = 1;

interface StoredCrawl {
  version: number;
  starts: StartsSummary;
  /** All URLs of depth 1 are in the log. */
  seeded: boolean;
  /** Numbered batches. A field for each URL would cost the store several times the memory. */
  log: Record<string, StateRecord[]>;
}

/** A crawl's URLs in `frontier.json`, through the store's journal. */
export class StateFile implements Journal {
  readonly #folder: string;
  readonly #starts: StartsSummary;
  readonly #store: StarDDB<StoredCrawl>;
  #batch: StateRecord[] = [];
  #lastBatch = 0;

  constructor(folder: string, starts: readonly string[]) {
    this.#folder = folder;
    this.#starts = summarizeStarts(starts);
    const path = join(folder, 'frontier.json');
    // An emptied file is damage. Given initial data, the store would start it over.
    const initial = existsSync(path)
      ? null
      : { version: FORMAT_VERSION, starts: this.#starts, seeded: false, log: {} };
    try {
      this.#store = new StarDDB(path, 0, initial, { indent: 0 });
    } catch (cause) {
      throw this.#unusable(cause);
    }
    // A save that failed is tried again, and the journal holds everything meanwhile.
    this.#store.on('error', () => {});
  }

  get isSeeded(): boolean {
    return this.#store.snapshot('seeded') === true;
  }

  /** Every stored change, oldest first. It throws if the state is of another crawl or format. */
  *read(): Generator<[url: string, state: UrlState]> {
    this.#checkOwner();
    try {
      for (const number of this.#store.keys('log').sort((a, b) => Number(a) - Number(b))) {
        this.#lastBatch = Number(number);
        const batch = this.#store.snapshot<StateRecord[]>(['log', number]) ?? [];
        for (const record of batch) yield* changesOf(record);
      }
    } catch (cause) {
      throw this.#unusable(cause);
    }
  }

  write(url: string, state: UrlState): void {
    appendRecord(this.#batch, url, state);
  }

  markSeeded(): Promise<void> {
    this.#store.addField('seeded', true);
    return this.flush();
  }

  async flush(): Promise<void> {
    try {
      if (this.#batch.length > 0)
        this.#store.addField(['log', `${++this.#lastBatch}`], this.#batch);
      this.#batch = [];
      await this.#store.flush();
    } catch (cause) {
      throw this.#unusable(cause);
    }
  }

  close(): Promise<void> {
    return this.#store.close().catch((cause) => Promise.reject(this.#unusable(cause)));
  }

  #checkOwner(): void {
    const what = `The state in ${this.#folder}`;
    const version = this.#store.snapshot('version');
    const starts = this.#store.snapshot<StartsSummary>('starts');
    if (typeof version === 'number' && version > FORMAT_VERSION) {
      const message = `${what} has format ${version}, which needs a newer release of the crawler`;
      throw new CrawlerError('CRAWL_STATE_VERSION', message);
    }
    if (version !== FORMAT_VERSION || !starts) {
      throw this.#unusable(new Error('its frontier.json is not that of a crawl'));
    }
    checkSameStarts(what, starts, this.#starts);
  }

  #unusable(cause: unknown): CrawlerError {
    if (codeOf(cause) === 'STORE_LOCKED') {
      const message = `The state in ${this.#folder} is in use by another crawl`;
      return new CrawlerError('CRAWL_STATE_LOCKED', message, { cause });
    }
    const message = `The state in ${this.#folder} cannot be used: ${messageOf(cause)}`;
    return new CrawlerError('CRAWL_STATE_UNUSABLE', message, { cause });
  }
}
