import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { isWindows, removeFile, retryRename, syncFolderOf } from '../file/disk.js';
import type { Paths } from '../file/paths.js';
import { Runner, runSync, type Steps } from '../file/steps.js';
import { SharedTask, Turns } from '../tasks.js';
import { Entries } from './entries.js';
import { entriesLine, headerLine, saveLine } from './format.js';
import { JournalFile } from './journal-file.js';
import type { Recovered, Unsaved } from './recover.js';

/** How often a flush starts over because the journal is removed meanwhile. */
const WRITE_ATTEMPTS = 3;
const KEEPS_CHANGING = 'another program keeps changing it';

export interface JournalOwner {
  /** Throws unless this process owns the file. It may call `inherit` first. */
  secure(): void;
  /** Entries could not be written. It runs before anything else is tried. */
  onWriteFailure(error: unknown): void;
}

/** A new JSON file that holds the first `count` entries. */
interface Save {
  readonly count: number;
  readonly fingerprint: string;
  /** The fingerprint of the file that it replaces. */
  readonly from: string;
  /** Puts it in place. */
  rename(): void;
  /** Follows in the same step. */
  adopt(): void;
}

/** Keeps the entries on disk: it appends them, and writes the file anew when it is lost or outdated. */
export class Journal {
  readonly entries = new Entries();
  readonly #paths: Paths;
  readonly #owner: JournalOwner;
  readonly #turns = new Turns();
  readonly #runner = new Runner();
  readonly #syncing = new SharedTask(this.#turns, () => this.#runner.run(this.#flush()));
  #base = '';
  #merged: string | undefined;
  #mayBeSaved = false;
  #id: string | undefined;
  #file: JournalFile | undefined;
  /** Whether the file must be written anew before anything is added to it. */
  #isOutdated = false;
  /** Whether a name in the folder has changed since the folder was synced. */
  #isFolderStale = false;

  constructor(paths: Paths, owner: JournalOwner) {
    this.#paths = paths;
    this.#owner = owner;
  }

  get unsaved(): Unsaved {
    return { entries: this.entries.all, base: this.#base, mayBeSaved: this.#mayBeSaved };
  }

  /** Whether a save would have anything to do. */
  get isDirty(): boolean {
    return this.entries.all.length > 0 || this.#file !== undefined || this.#isFolderStale;
  }

  get isDurable(): boolean {
    return this.entries.unwrittenCount === 0 && !this.#isFolderStale;
  }

  /** Whether it is in the middle of a write, which `inherit` must not disturb. */
  get isBusy(): boolean {
    return this.#runner.isWaiting;
  }

  /**
   * Takes over what the disk holds, on opening or after another process has owned the file.
   * What that process took of the entries here is now in its journal or in the JSON file.
   */
  inherit(found: Recovered): void {
    const { entries } = this;
    if (this.#file?.isIntact) {
      this.#file.isShared = true;
      return;
    }
    const isDescendant = found.id !== undefined && found.id === this.#id;
    const taken = this.#file?.takenCount(isDescendant ? found.entries.length : undefined) ?? 0;
    const file = found.exists
      ? JournalFile.inherit(this.#paths.journal, found.entries.length)
      : undefined;
    this.#file?.close();
    this.#file = file;
    this.#isOutdated = file !== undefined || entries.writtenCount > 0;
    entries.replaceWritten(taken, found.entries);
    if (found.entries.length === 0) return;
    this.#base = found.base;
    this.#id = found.id;
    this.#mayBeSaved = found.mayBeSaved;
  }

  /** On opening: removes what an earlier owner left and no recovery can need. */
  removeLeftovers(): void {
    if (this.entries.all.length > 0) return;
    // The owner may have died before its rename was durable.
    this.#isFolderStale = this.#file !== undefined;
    runSync(this.#tidy());
  }

  /** Notes that the entries were applied to a file, for which those to come are made. */
  follow(fingerprint: string): void {
    if (this.entries.all.length === 0) {
      this.#isOutdated ||= this.#file !== undefined;
      this.#base = fingerprint;
    } else if (fingerprint !== this.#base && fingerprint !== this.#merged && !this.#mayBeSaved) {
      this.#isOutdated ||= this.#file !== undefined;
      this.#merged = fingerprint;
    }
  }

  /** Makes every entry durable. Callers that wait at the same time share one sync. */
  sync(): Promise<void> {
    return this.#syncing.run();
  }

  /** For a process that is exiting. */
  syncNow(): void {
    this.#runner.runLast(this.#flush());
  }

  /** Finishes what an earlier save left undone, and removes its temporary file. */
  tidy(): Promise<void> {
    return this.#take(this.#tidy());
  }

  /** Makes a new JSON file the base. After a crash at any point, each entry counts once. */
  commitSave(save: Save): Promise<void> {
    return this.#take(this.#commit(save));
  }

  /** Frees the descriptor, once nothing uses it. */
  close(): Promise<void> {
    return this.#turns.take(async () => this.closeSync());
  }

  closeSync(): void {
    this.#file?.close();
  }

  #take(steps: Steps): Promise<void> {
    return this.#turns.take(() => this.#runner.run(steps));
  }

  *#flush(): Steps {
    const { entries } = this;
    try {
      if (entries.all.length === 0) yield* this.#syncFolder();
      else yield* this.#write();
      entries.confirm();
    } catch (error) {
      if (entries.hasTransactionsInDoubt && this.#isFindable()) entries.confirm();
      this.#owner.onWriteFailure(error);
      throw error;
    }
  }

  *#write(): Steps {
    for (let attempt = 0; attempt < WRITE_ATTEMPTS; attempt++) {
      yield* this.#prepare();
      yield* this.#append();
      // What was written counts only if it went into the journal that the next owner will find.
      this.#owner.secure();
      if (this.#isInPlace()) return;
    }
    throw new Error(KEEPS_CHANGING);
  }

  /** After a failure: whether the next owner would find the entries that were written before it. */
  #isFindable(): boolean {
    try {
      this.#owner.secure();
      return this.#isInPlace() && !this.#isFolderStale;
    } catch {
      return false;
    }
  }

  #isInPlace(): boolean {
    return !this.#isOutdated && (this.#file?.isIntact ?? true);
  }

  /** Makes sure that the file is this process's to write, and holds just the written entries. */
  *#prepare(): Steps {
    this.#owner.secure();
    this.#isOutdated = !this.#isInPlace();
    yield* this.#renew();
  }

  *#append(): Steps {
    const { entries } = this;
    for (const wanted = entries.all.length; entries.writtenCount < wanted;) {
      if (!this.#file) {
        this.#file = this.#createFile();
        this.#id = randomBytes(8).toString('hex');
        this.#isFolderStale = true;
      }
      const file = this.#file;
      const batch = entries.batch(entries.writtenCount, wanted);
      try {
        yield* file.write((file.length === 0 ? this.#header(file) : '') + entriesLine(batch));
        yield* this.#syncFolder();
      } catch (error) {
        // Otherwise a crash could bring back a transaction that was rejected.
        yield* quietly(file.trim());
        throw error;
      }
      file.keep();
      entries.markWritten(batch.length);
    }
  }

  *#tidy(): Steps {
    yield* this.#prepare();
    // The temporary file must outlive any record of a save that never happened.
    if (this.#file) yield* this.#file.trim();
    if (this.entries.all.length === 0 && this.#file) {
      this.#isOutdated = true;
      yield* this.#renew();
    }
    this.#owner.secure();
    removeFile(this.#paths.temporary);
    removeFile(this.#paths.abandoned);
  }

  *#commit(save: Save): Steps {
    yield* this.#prepare();
    const { entries } = this;
    const file = this.#file;
    const unsaved = Math.max(entries.writtenCount - save.count, 0);
    let isRenamed = false;
    try {
      if (file?.length)
        yield* file.write(saveLine({ saved: save.fingerprint, from: save.from, unsaved }));
      yield* retryRename(() => {
        this.#owner.secure();
        save.rename();
        isRenamed = true;
        file?.keep();
        entries.dropSaved(save.count);
        this.#base = save.fingerprint;
        this.#merged = undefined;
        this.#mayBeSaved = false;
        this.#isOutdated ||= file !== undefined;
        this.#isFolderStale = true;
        save.adopt();
      });
    } finally {
      if (!isRenamed && file) yield* quietly(file.trim());
    }
    yield* this.#renew();
  }

  *#syncFolder(): Steps {
    if (!this.#isFolderStale) return;
    yield* syncFolderOf(this.#paths.journal);
    this.#isFolderStale = false;
  }

  /** Replaces an outdated file by one with the written entries, or removes it if there are none. */
  *#renew(): Steps {
    // The rename of a save must be durable before the entries that it replaces go.
    yield* this.#syncFolder();
    for (let attempt = 0; this.#isOutdated; attempt++) {
      if (attempt === WRITE_ATTEMPTS) throw new Error(KEEPS_CHANGING);
      this.#owner.secure();
      if (this.entries.writtenCount > 0) {
        yield* this.#rewrite();
      } else {
        removeFile(this.#paths.journal);
        this.#swap(undefined);
      }
    }
    yield* this.#syncFolder();
  }

  /** The file stays outdated if another process takes its entries or the new file away meanwhile. */
  *#rewrite(): Steps {
    const { entries } = this;
    const { journal, journalTemporary } = this.#paths;
    const next = this.#createFile(journalTemporary);
    this.#id ??= randomBytes(8).toString('hex');
    try {
      for (let count = 0; count < entries.writtenCount;) {
        const batch = entries.batch(count, entries.writtenCount);
        yield* next.write((count === 0 ? this.#header(next) : '') + entriesLine(batch));
        next.keep();
        count += batch.length;
      }
      yield* retryRename(() => {
        // If this takes the lock back, it also removes the new file, which is then outdated.
        this.#owner.secure();
        if (!next.isAt(journalTemporary)) return;
        // Windows does not replace a file that is open.
        if (isWindows()) this.#file?.close();
        fs.renameSync(journalTemporary, journal);
        this.#swap(next);
        this.#isFolderStale = true;
      });
    } finally {
      if (this.#file !== next) next.discard(journalTemporary);
    }
  }

  #swap(file: JournalFile | undefined): void {
    this.#file?.retire();
    this.#file = file;
    this.#isOutdated = false;
  }

  #createFile(temporary?: string): JournalFile {
    const { file, journal } = this.#paths;
    return JournalFile.create(journal, fs.statSync(file, { throwIfNoEntry: false }), temporary);
  }

  #header(file: JournalFile): string {
    // A journal that may be outdated stays a copy, wherever it is written.
    const home = this.#mayBeSaved ? '' : file.home;
    return headerLine({ base: this.#base, merged: this.#merged, id: this.#id, home });
  }
}

/** For cleaning up after a failure, whose own error is the one to report. */
function* quietly(steps: Steps): Steps {
  try {
    yield* steps;
  } catch {
    // It is tried again before the next write.
  }
}
