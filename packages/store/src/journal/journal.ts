import fs from 'node:fs';
import { removeFile, retryRename, syncFolderOf, syncFolderOfSync } from '../file/disk.js';
import type { Paths } from '../file/paths.js';
import { SharedTask, Turns } from '../tasks.js';
import { entriesLine, headerLine, saveLine } from './format.js';
import { JournalFile } from './journal-file.js';
import type { Recovered } from './recover.js';

/** A record must be read back as one string. */
const MAX_RECORD_LENGTH = 64 * 1024 * 1024;

/** The entries that the JSON file does not hold yet: all in memory, and the flushed ones on disk. */
export class Journal {
  readonly #paths: Paths;
  readonly #turns = new Turns();
  readonly #syncing = new SharedTask(this.#turns, () => this.#writePending());
  #base: string;
  #entries: string[];
  #bytes = 0;
  /** How many of the entries are on disk. */
  #durable: number;
  #file: JournalFile | undefined;
  /** Whether the file still lists entries that were saved. */
  #isOutdated = false;
  /** Whether a name in the folder has changed since the folder was synced. */
  #isFolderStale = false;

  constructor(paths: Paths, { base, entries, length }: Recovered) {
    this.#paths = paths;
    this.#base = base;
    this.#entries = entries;
    this.#durable = entries.length;
    this.#countBytes();
    if (entries.length === 0) return;
    this.#file = new JournalFile(paths.journal, length);
    this.#isFolderStale = true;
  }

  /** The fingerprint of the file that the entries were made for. */
  get base(): string {
    return this.#base;
  }

  get entries(): readonly string[] {
    return this.#entries;
  }

  get bytes(): number {
    return this.#bytes;
  }

  /** Whether a save would have anything to do. */
  get isDirty(): boolean {
    return this.#entries.length > 0 || this.#file !== undefined || this.#isFolderStale;
  }

  get isDurable(): boolean {
    return this.#durable === this.#entries.length && !this.#isFolderStale;
  }

  add(entry: string): void {
    this.#entries.push(entry);
    this.#bytes += Buffer.byteLength(entry);
  }

  /** Notes that the entries to come are made for another file, if there are none so far. */
  follow(fingerprint: string): void {
    if (!this.isDirty) this.#base = fingerprint;
  }

  /** Makes every entry durable. Callers that wait at the same time share one sync. */
  sync(): Promise<void> {
    return this.#syncing.run();
  }

  /** For a process that is exiting. It writes over a record whose sync is still under way. */
  syncNow(): void {
    while (this.#durable < this.#entries.length) {
      const { file, lines, count } = this.#nextRecord();
      file.appendSync(lines);
      this.#durable += count;
    }
    if (this.#isFolderStale) syncFolderOfSync(this.#paths.journal);
  }

  /** Removes the temporary file, which must outlive any record of a save that never happened. */
  discardSave(): Promise<void> {
    return this.#turns.take(async () => {
      await this.#file?.trim();
      removeFile(this.#paths.temporary);
    });
  }

  /**
   * Makes a file with the first `count` entries the new base. `rename` puts it in place, and
   * `adopt` follows in the same step. After a crash at any point, each entry counts once.
   */
  commitSave(save: {
    count: number;
    fingerprint: string;
    rename(): void;
    adopt(): void;
  }): Promise<void> {
    return this.#turns.take(async () => {
      const file = this.#file;
      const length = file?.length ?? 0;
      const unsaved = Math.max(this.#durable - save.count, 0);
      let isRenamed = false;
      try {
        if (length > 0) await file?.append(saveLine({ saved: save.fingerprint, unsaved }));
        await retryRename(() => {
          save.rename();
          isRenamed = true;
          this.#base = save.fingerprint;
          this.#entries = this.#entries.slice(save.count);
          this.#durable = unsaved;
          this.#countBytes();
          this.#isOutdated = file !== undefined;
          this.#isFolderStale = true;
          save.adopt();
        });
      } finally {
        if (!isRenamed) file?.shorten(length);
      }
      await this.#settle();
    });
  }

  /** Finishes what a save that failed after its rename left undone. */
  settle(): Promise<void> {
    return this.#turns.take(() => this.#settle());
  }

  /** Frees the descriptor, once nothing uses it. */
  close(): Promise<void> {
    return this.#turns.take(async () => this.#file?.close());
  }

  async #writePending(): Promise<void> {
    for (const wanted = this.#entries.length; this.#durable < wanted;) {
      const { file, lines, count } = this.#nextRecord();
      await file.append(lines, () => (this.#durable += count));
    }
    await this.#syncFolder();
  }

  #nextRecord(): { file: JournalFile; lines: string; count: number } {
    if (!this.#file) {
      this.#file = this.#createFile(this.#paths.journal);
      this.#isFolderStale = true;
    }
    const entries = this.#batchFrom(this.#durable, this.#entries.length);
    const header = this.#file.length === 0 ? headerLine(this.#base) : '';
    return { file: this.#file, lines: header + entriesLine(entries), count: entries.length };
  }

  #batchFrom(first: number, limit: number): string[] {
    let end = first + 1;
    for (let length = this.#entries[first].length; end < limit; end++) {
      length += this.#entries[end].length;
      if (length > MAX_RECORD_LENGTH) break;
    }
    return this.#entries.slice(first, end);
  }

  #createFile(path: string): JournalFile {
    return JournalFile.create(path, fs.statSync(this.#paths.file, { throwIfNoEntry: false }));
  }

  async #syncFolder(): Promise<void> {
    if (!this.#isFolderStale) return;
    await syncFolderOf(this.#paths.journal);
    this.#isFolderStale = false;
  }

  async #settle(): Promise<void> {
    // The rename must be durable before the entries that it replaces go.
    await this.#syncFolder();
    if (!this.#isOutdated) return;
    this.#file?.close();
    if (this.#durable > 0) {
      await this.#rewrite();
    } else {
      removeFile(this.#paths.journal);
      this.#file = undefined;
    }
    this.#isOutdated = false;
    await this.#syncFolder();
  }

  /** Replaces the file by one with only the entries that were flushed during the save. */
  async #rewrite(): Promise<void> {
    const { journal, journalTemporary: temporary } = this.#paths;
    const next = this.#createFile(temporary);
    try {
      for (let written = 0; written < this.#durable;) {
        const entries = this.#batchFrom(written, this.#durable);
        await next.append((written === 0 ? headerLine(this.#base) : '') + entriesLine(entries));
        written += entries.length;
      }
      next.close();
      await retryRename(() => {
        fs.renameSync(temporary, journal);
        this.#file = new JournalFile(journal, next.length);
        this.#isFolderStale = true;
      });
    } finally {
      next.close();
      removeFile(temporary);
    }
  }

  #countBytes(): void {
    this.#bytes = this.#entries.reduce((sum, entry) => sum + Buffer.byteLength(entry), 0);
  }
}
