import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '@skein/core';
import { StarDDB } from '@skein/store';
import { OcppError } from '../errors.js';
import type { Announcer } from '../ocpp16/reporting/events.js';
import type { Saver } from '../ocpp16/saver.js';
import {
  closeCutTransactions,
  fieldsOf,
  restore,
  STATE_VERSION,
  type SavedState,
  type StatefulParts,
} from './saved-state.js';

/** How much metering a killed process may lose when it has nothing else to save. */
const CHECKPOINT_MS = 10_000;
const REWRITE_S = 60;

function fileNameOf(evseId: string): string {
  const escape = (character: string): string =>
    Buffer.from(character).toString('hex').replace(/../g, '%$&');
  return `${evseId.replace(/[^\w-]/gu, escape)}.json`;
}

/** Keeps a station's state in a store, and writes only what has changed. */
export class StateFile implements Saver {
  readonly #folder: string;
  readonly #path: string;
  readonly #events: Announcer;
  /** The JSON of each field, as it was last written. */
  readonly #written = new Map<string, string>();
  #parts!: StatefulParts;
  #store!: StarDDB<SavedState>;
  #checkpoint: NodeJS.Timeout | undefined;
  /** The keys of the local list that are to be written, or all of it. */
  #listChanges: Set<string> | 'all' = new Set();
  #writtenListVersion = 0;
  #writtenHead = 0;
  #writtenTail = 0;
  #writtenFailedSends = 0;
  #scheduled: Promise<void> | undefined;
  #flushed = Promise.resolve();
  #isOpen = false;

  constructor(folder: string, evseId: string, events: Announcer) {
    this.#folder = folder;
    this.#path = join(folder, fileNameOf(evseId));
    this.#events = events;
  }

  /** Opens the file, puts the parts in the state that it holds, and keeps theirs from now on. */
  load(parts: StatefulParts): void {
    const { model, reporter } = (this.#parts = parts);
    const { evseId } = model;
    let store;
    try {
      // The file holds keys and passwords.
      mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
      // An emptied file must not pass for a new station, whose meters would run backwards.
      const initial = existsSync(this.#path) ? null : { version: STATE_VERSION, evseId, queue: {} };
      store = new StarDDB<SavedState>(this.#path, REWRITE_S, initial);
      const saved = store.snapshot();
      restore(parts, saved);
      if (saved.version !== STATE_VERSION || !saved.localList) this.#listChanges = 'all';
      store.addField('version', STATE_VERSION);
      model.tags.onListChange = (key) => {
        if (key === undefined) this.#listChanges = 'all';
        else if (this.#listChanges !== 'all') this.#listChanges.add(key);
      };
      this.#writtenHead = reporter.queue.head;
      this.#writtenTail = reporter.queue.tail;
      closeCutTransactions(parts, saved.savedAt);
    } catch (cause) {
      store?.close().catch(() => {});
      throw this.#failure('open', cause);
    }
    this.#store = store.on('error', (cause) => this.#events.warn(this.#failure('write', cause)));
    this.#isOpen = true;
    this.#checkpoint = setInterval(() => model.charging && this.save(), CHECKPOINT_MS).unref();
  }

  save(): void {
    void this.whenSaved();
  }

  whenSaved(): Promise<void> {
    return (this.#scheduled ??= Promise.resolve().then(() => {
      if (this.#isOpen) this.#write();
      this.#scheduled = undefined;
      return this.#flushed;
    }));
  }

  async close(): Promise<void> {
    clearInterval(this.#checkpoint);
    this.#write();
    this.#isOpen = false;
    try {
      await this.#store.close();
    } catch (cause) {
      throw this.#failure('write', cause);
    }
  }

  #write(): void {
    const warn = (cause: unknown): void => this.#events.warn(this.#failure('write', cause));
    try {
      const now = this.#parts.model.catchUp();
      if (![this.#writeFields(), this.#writeList(), this.#writeQueue()].includes(true)) return;
      this.#store.addField('savedAt', now);
      this.#flushed = this.#store.flush().catch(warn);
    } catch (cause) {
      warn(cause);
    }
  }

  #writeFields(): boolean {
    let changed = false;
    for (const [name, value] of Object.entries(fieldsOf(this.#parts))) {
      const json = JSON.stringify(value);
      if (json === this.#written.get(name)) continue;
      this.#store.addField(name, JSON.parse(json));
      this.#written.set(name, json);
      changed = true;
    }
    return changed;
  }

  #writeList(): boolean {
    const { list, listVersion } = this.#parts.model.tags;
    const changes = this.#listChanges;
    if (changes === 'all') {
      this.#put(['localList'], { version: listVersion, entries: Object.fromEntries(list ?? []) });
    } else {
      if (changes.size === 0 && listVersion === this.#writtenListVersion) return false;
      for (const key of changes) {
        const entry = list?.get(key);
        if (entry) this.#put(['localList', 'entries', key], entry);
        else this.#store.removeField(['localList', 'entries', key]);
      }
      this.#store.addField(['localList', 'version'], listVersion);
    }
    this.#listChanges = new Set();
    this.#writtenListVersion = listVersion;
    return true;
  }

  #writeQueue(): boolean {
    const { head, tail, messages } = this.#parts.reporter.queue;
    const failedSends = messages.at(0)?.failedSends ?? 0;
    if (
      head === this.#writtenHead &&
      tail === this.#writtenTail &&
      failedSends === this.#writtenFailedSends
    )
      return false;
    const put = (number: number): void =>
      this.#put(['queue', String(number)], {
        ...messages.at(number - head),
        transaction: undefined,
      });
    for (let number = this.#writtenHead; number < head; number++)
      this.#store.removeField(['queue', String(number)]);
    if (failedSends > 0) put(head);
    for (let number = Math.max(this.#writtenTail, head); number < tail; number++) put(number);
    [this.#writtenHead, this.#writtenTail, this.#writtenFailedSends] = [head, tail, failedSends];
    return true;
  }

  /** The store takes strict JSON, in which no field is `undefined`. */
  #put(path: string[], value: object): void {
    this.#store.addField(path, JSON.parse(JSON.stringify(value)));
  }

  #failure(verb: string, cause: unknown): OcppError {
    return new OcppError(
      'OCPP_STATE_FAILED',
      `Cannot ${verb} the state in ${this.#path}: ${messageOf(cause)}`,
      { cause },
    );
  }
}
