import { chmodSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, messageOf } from '@skein/core';
import { StarDDB } from '@skein/store';
import { CrawlerError } from '../errors.js';
import type { CrawlNotes } from '../notes.js';
import type { CrawlPlan } from './frontier.js';
import type { Journal } from './scheduler.js';
import { checkSameStarts, type StartsSummary, summarizeStarts } from './starts.js';
import { appendRecord, changesOf, type StateRecord } from './state-records.js';
import type { Change } from './url-table.js';

/** Version 1 is a part of this one: it has no notes, and fewer kinds of record. */
const FORMAT_VERSION = 2;
const FILE_NAME = 'frontier.json';

interface StoredCrawl {
  version: number;
  starts: StartsSummary;
  /** All URLs of depth 1 are in the log. */
  seeded: boolean;
  /** Numbered batches. A field for each URL would cost the store several times the memory. */
  log: Record<string, StateRecord[]>;
  /** Each as JSON. */
  notes: Record<string, string>;
}

function makePrivate(path: string): void {
  try {
    chmodSync(path, 0o600);
  } catch (error) {
    // Only its owner may change a file's mode, and some file systems have no modes.
    if (!['EPERM', 'ENOTSUP', 'ENOSYS', 'ENOENT'].includes(codeOf(error) ?? '')) throw error;
  }
}

/** A crawl's URLs and notes in `frontier.json`, through the store's journal. */
export class StateFile implements Journal {
  readonly #folder: string;
  readonly #starts: StartsSummary;
  readonly #store: StarDDB<StoredCrawl>;
  readonly #notes: CrawlNotes | undefined;
  #isOwn = false;
  #batch: StateRecord[] = [];
  #lastBatch = 0;

  constructor(folder: string, { starts, notes }: CrawlPlan) {
    this.#notes = notes;
    this.#folder = folder;
    this.#starts = summarizeStarts(starts);
    const path = join(folder, FILE_NAME);
    // An emptied file is damage. Given initial data, the store would start it over.
    const initial = existsSync(path)
      ? null
      : { version: FORMAT_VERSION, starts: this.#starts, seeded: false, log: {}, notes: {} };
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
  *read(): Generator<[key: string, change: Change]> {
    this.#checkOwner();
    try {
      for (const number of this.#store.keys('log').sort((a, b) => Number(a) - Number(b))) {
        this.#lastBatch = Number(number);
        const batch = this.#store.snapshot<StateRecord[]>(['log', number]) ?? [];
        for (const record of batch) yield* changesOf(record);
      }
      this.#takeOver();
      const notes = this.#store.snapshot<StoredCrawl['notes']>('notes') ?? {};
      for (const [name, text] of Object.entries(notes)) this.#notes?.stored(name, text);
      this.#isOwn = true;
    } catch (cause) {
      throw this.#unusable(cause);
    }
  }

  write(key: string, change: Change): void {
    appendRecord(this.#batch, key, change);
  }

  markSeeded(): Promise<void> {
    this.#store.addField('seeded', true);
    return this.flush();
  }

  async flush(): Promise<void> {
    try {
      // The notes go first: a page must not be done without the cookie that it set.
      for (const [name, text] of this.#notes?.unsaved ?? []) {
        this.#store.addField(['notes', name], text);
        this.#notes?.stored(name, text);
      }
      if (this.#batch.length > 0)
        this.#store.addField(['log', `${++this.#lastBatch}`], this.#batch);
      this.#batch = [];
      await this.#store.flush();
    } catch (cause) {
      throw this.#unusable(cause);
    }
  }

  async close(): Promise<void> {
    try {
      if (this.#isOwn) await this.flush();
    } finally {
      await this.#store.close().catch((cause) => Promise.reject(this.#unusable(cause)));
    }
  }

  /** Makes the state private, as it will hold cookies and logins, and of the current format. */
  #takeOver(): void {
    // The store gives each new journal and copy the mode of the file.
    for (const entry of readdirSync(this.#folder, { withFileTypes: true })) {
      const isState = entry.isFile() && entry.name.startsWith(FILE_NAME);
      if (isState) makePrivate(join(this.#folder, entry.name));
    }
    if (this.#store.snapshot('version') === FORMAT_VERSION) return;
    this.#store.addField('notes', {});
    this.#store.addField('version', FORMAT_VERSION);
  }

  #checkOwner(): void {
    const what = `The state in ${this.#folder}`;
    const version = this.#store.snapshot('version');
    const starts = this.#store.snapshot<StartsSummary>('starts');
    if (typeof version === 'number' && version > FORMAT_VERSION) {
      const message = `${what} has format ${version}, which needs a newer release of the crawler`;
      throw new CrawlerError('CRAWL_STATE_VERSION', message);
    }
    if ((version !== 1 && version !== FORMAT_VERSION) || !starts) {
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
