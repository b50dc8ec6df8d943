import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import type { Change } from '../document/changes.js';
import { fillDefaults } from '../document/defaults.js';
import type { Document } from '../document/document.js';
import { replay, type Dropped } from '../document/replay.js';
import { diskError, fileError, isStoreError, type StoreError } from '../errors.js';
import { Editor, type Backing } from '../fields/editor.js';
import { isWriteProtected, protectedError } from '../file/access.js';
import { writeInitialFile } from '../file/create-file.js';
import { changedError } from '../file/data-file.js';
import { isWindows, stampOf } from '../file/disk.js';
import type { Lock } from '../file/lock.js';
import { realPathOf, type Paths } from '../file/paths.js';
import { fingerprintOf, isBlank, scanFile, type Version } from '../file/scan-file.js';
import { splice } from '../file/splice.js';
import { Journal } from '../journal/journal.js';
import { readJournal, recover, stopEarlierOwner } from '../journal/recover.js';
import type { Settings } from '../options.js';
import { OncePerRun, SharedTask, Turns } from '../tasks.js';
import {
  applyUnsaved,
  conflict,
  documentOf,
  merge,
  mergeJournal,
  patchesOf,
  showPaths,
} from './merge.js';

/** How often a save starts over because the file is edited meanwhile. */
const SAVE_ATTEMPTS = 3;
/** How often the lock is asked for while a transaction is in doubt. */
const DOUBT_RETRY_MS = 50;

interface StorageListener {
  onRecord(): void;
  onSave(): void;
  /** Another file or journal was taken in. */
  onReload(dropped: string[][]): void;
  onError(error: StoreError): void;
}

/** Keeps a document, its file and its journal in step, for the owner of the lock. */
export class Storage implements Backing {
  readonly editor: Editor;
  readonly journal: Journal;
  isClosed = false;
  readonly #paths: Paths;
  readonly #lock: Lock;
  readonly #settings: Settings;
  readonly #listener: StorageListener;
  readonly #saving = new SharedTask(new Turns(), () => this.#save());
  readonly #looking = new OncePerRun(() => this.#lookForEdit());
  #version: Version;
  #document: Document;
  #isWriteProtected: boolean;
  #isReleased = false;
  /** Whether the lock was lost, and what another owner may have left is not taken over yet. */
  #wasDisplaced = false;
  /** Whether the document is no longer the file plus the entries. */
  #isOutdated = false;
  /** Why the file with this stamp cannot be taken in, so that it is not scanned over and over. */
  #refusal: { stamp: string; error: StoreError } | undefined;
  /** The last failure that cost updates which no transaction had made. */
  #loss: StoreError | undefined;
  /** The closing of earlier versions. */
  #retiring: Promise<unknown> = Promise.resolve();

  /** Opens the file, or creates it from `initial`, and recovers what was left unsaved. */
  constructor(
    paths: Paths,
    lock: Lock,
    initial: string | undefined,
    settings: Settings,
    listener: StorageListener,
  ) {
    this.#paths = paths;
    this.#lock = lock;
    this.#settings = settings;
    this.#listener = listener;
    this.editor = new Editor(this, settings);
    this.journal = new Journal(paths, {
      secure: () => this.#secure(),
      onWriteFailure: (error) => this.#takeBackTransactions(diskError(error, paths.journal)),
    });
    stopEarlierOwner(paths);
    if (initial) createIfWanted(paths, initial, settings);
    this.#isWriteProtected = isWriteProtected(paths.file);
    const version = (this.#version = scanFile(paths.file, settings.maxDepth));
    try {
      const text = readJournal(paths);
      const { found, document, dropped } = mergeJournal(version, text, paths, settings);
      this.journal.inherit(found);
      this.journal.removeLeftovers();
      this.journal.follow(version.fingerprint);
      this.#document = document;
      this.#fillDefaults();
      if (version.fingerprint !== found.base) listener.onReload(dropped);
    } catch (error) {
      version.source.closeSync();
      this.journal.closeSync();
      throw error;
    }
  }

  get document(): Document {
    return this.#document;
  }

  get version(): Version {
    return this.#version;
  }

  checkWritable(): void {
    if (this.isClosed) throw fileError('STORE_CLOSED', this.#paths.file, 'is closed');
    if ((this.#isWriteProtected &&= isWriteProtected(this.#paths.file))) {
      throw protectedError(this.#paths.file);
    }
  }

  record(entry: string): void {
    this.journal.entries.add(entry);
    this.#listener.onRecord();
  }

  commit(entry: string): Promise<void> {
    const committed = this.journal.entries.addTransaction(entry);
    void this.#settleTransactions();
    this.#listener.onRecord();
    return committed;
  }

  async sync(): Promise<void> {
    if (this.#isReleased) {
      if (this.journal.isDurable) return;
      const reason = 'was closed with updates that could not be written; call close() again';
      throw fileError('STORE_CLOSED', this.#paths.file, reason);
    }
    const loss = this.#loss;
    try {
      await this.journal.sync();
    } catch (error) {
      throw diskError(error, this.#paths.journal);
    }
    if (this.#loss && this.#loss !== loss) throw this.#loss;
  }

  /** Looks at the file once in each synchronous run. */
  refresh(): void {
    if (!this.isClosed) this.#looking.run();
  }

  reload(): void {
    if (!this.isClosed) return this.#load();
    throw fileError('STORE_CLOSED', this.#paths.file, 'has changed since the database was closed');
  }

  /** Gives the entries that no longer fit. If the file cannot be read, the next look loads it. */
  rebuild(): Dropped | undefined {
    try {
      if (this.#isOutdated) return undefined;
      const { document, dropped } = applyUnsaved(
        this.#version,
        this.journal.unsaved,
        this.#settings,
      );
      this.#document = document;
      return dropped;
    } catch {
      this.#isOutdated = true;
      return undefined;
    }
  }

  save(): Promise<void> {
    return this.#saving.run();
  }

  /** Notes that the lock was given up for a while, in which another process may have had the file. */
  resume(): void {
    this.#wasDisplaced = true;
  }

  /** Frees every descriptor. Values can still be read. */
  async release(): Promise<void> {
    this.#isReleased = true;
    await Promise.all([this.#version.source.close(), this.#retiring, this.journal.close()]);
    if (!this.journal.entries.hasTransactionsInDoubt) return;
    const reason = 'was closed before it was known whether this transaction is stored';
    this.journal.entries.giveUp(fileError('STORE_CLOSED', this.#paths.file, reason));
  }

  /**
   * A transaction that was written just as another process took the file may or may not be in that
   * one's journal. It can be neither confirmed nor taken back until the lock is regained.
   */
  async #settleTransactions(): Promise<void> {
    do {
      // A failure reaches each transaction through its own promise.
      await this.journal.sync().catch(() => {});
      if (!this.journal.entries.hasTransactionsInDoubt) return;
      await setTimeout(DOUBT_RETRY_MS);
    } while (!this.#isReleased);
  }

  #fillDefaults(): void {
    const { defaults } = this.#settings;
    if (!defaults || !fillDefaults(this.#document, defaults)) return;
    this.checkWritable();
    this.journal.entries.add(JSON.stringify([['defaults', [], null, defaults] satisfies Change]));
  }

  /** Makes sure of the lock. If it was lost, another owner may have saved or added entries. */
  #secure(): void {
    if (!this.#wasDisplaced && this.#lock.isHeld) return;
    const paths = this.#paths;
    this.#wasDisplaced = true;
    if (this.journal.isBusy) throw changedError(paths.file);
    if (!this.#lock.isHeld) this.#lock.regain();
    stopEarlierOwner(paths);
    const fingerprint = fingerprintOf(paths.file);
    this.journal.inherit(recover(paths, fingerprint, readJournal(paths)));
    if (fingerprint && this.journal.entries.all.length > 0) this.journal.follow(fingerprint);
    this.#wasDisplaced = false;
    this.#isOutdated = true;
    this.#refusal = undefined;
  }

  #lookForEdit(): void {
    try {
      if (this.#isStale()) this.#load();
    } catch {
      // The version in use stays good for as long as its bytes can be read. A save reports this.
    }
  }

  #isStale(): boolean {
    return this.#isOutdated || !this.#version.source.hasStamp(stampOf(this.#paths.file));
  }

  #load(): void {
    const paths = this.#paths;
    this.editor.drain();
    const stamp = stampOf(paths.file);
    if (this.#refusal?.stamp === stamp) throw this.#refusal.error;
    let version: Version | undefined;
    try {
      this.#secure();
      version = scanFile(paths.file, this.#settings.maxDepth);
      // Whoever wrote this file has taken the lock first, if it was another owner.
      if (!this.#lock.isHeld) throw changedError(paths.file);
      const { document, dropped } = merge(version, this.journal.unsaved, paths, this.#settings);
      const isEdit = version.fingerprint !== this.#version.fingerprint;
      this.journal.follow(version.fingerprint);
      this.#isWriteProtected = isWriteProtected(paths.file);
      this.#use(version, document);
      if (isEdit) this.#listener.onReload(dropped.keyPaths);
    } catch (cause) {
      version?.source.closeSync();
      const error = diskError(cause, paths.file);
      const mayPass = ['STORE_IO', 'STORE_LOCKED', 'STORE_FILE_CHANGED'].includes(error.code);
      if (!mayPass) this.#refusal = { stamp, error };
      throw error;
    }
  }

  #use(version: Version, document: Document): void {
    const closing = this.#version.source.close();
    this.#retiring = this.#retiring.then(() => closing);
    this.#version = version;
    this.#document = document;
    this.#isOutdated = false;
    this.#refusal = undefined;
  }

  /** A rejected transaction must not stay, or its caller would apply it twice by trying again. */
  #takeBackTransactions(error: StoreError): void {
    const { entries } = this.journal;
    if (!entries.hasUnwrittenTransactions) return;
    this.editor.drain();
    entries.takeBackTransactions(error);
    const dropped = this.rebuild();
    if (!dropped) return;
    const count = entries.all.length;
    entries.dropUnwritten(dropped.entries);
    if (entries.all.length === count) return;
    const reason = `lost updates that built on a rejected transaction: ${showPaths(dropped.keyPaths)}`;
    this.#loss = fileError(error.code, this.#paths.file, reason);
    this.#listener.onError(this.#loss);
  }

  async #save(): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      try {
        this.editor.drain();
        if (!this.journal.isDirty) return;
        await this.journal.tidy();
        if (this.journal.entries.all.length === 0) return;
        if (attempt > 1 || this.#isStale()) this.#load();
        await this.#rewrite();
        return this.#listener.onSave();
      } catch (error) {
        // A temporary file that stays is removed by the next save.
        await this.journal.tidy().catch(() => {});
        if (isStoreError(error, 'STORE_FILE_CHANGED') && attempt < SAVE_ATTEMPTS) continue;
        throw diskError(error, this.#paths.file);
      }
    }
  }

  async #rewrite(): Promise<void> {
    const { given, file, temporary } = this.#paths;
    if (realPathOf(given) !== file) {
      const reason = `no longer leads to ${file}, which has the unsaved updates in its journal`;
      throw fileError('STORE_CONFLICT', given, `${reason}. Restore the link, or open that file`);
    }
    if (isWriteProtected(file)) throw protectedError(file);
    this.editor.drain();
    const old = this.#version;
    const document = this.#document;
    const count = this.journal.entries.all.length;
    const { next, stamp } = await splice(old, patchesOf(document, old), temporary);
    await this.journal.commitSave({
      count,
      fingerprint: next.fingerprint,
      from: old.fingerprint,
      rename: () => {
        this.editor.drain();
        const isCurrent = this.#document === document && !this.#isStale();
        if (!isCurrent || stampOf(temporary) !== stamp) throw changedError(file);
        // Windows does not replace a file that is open.
        if (isWindows()) old.source.closeSync();
        fs.renameSync(temporary, file);
      },
      adopt: () => this.#adopt(next),
    });
  }

  /** If this fails, the old document stays right, and the new file is taken in like an edit. */
  #adopt(next: Version): void {
    try {
      next.source.open();
      const document = documentOf(next, this.#settings);
      replay(document, this.journal.entries.all);
      this.#use(next, document);
    } catch (error) {
      next.source.closeSync();
      throw error;
    }
  }
}

function createIfWanted(paths: Paths, initial: string, { overwrite, onConflict }: Settings): void {
  if (!overwrite && !isBlank(paths.file)) return;
  if (isWriteProtected(paths.file)) throw protectedError(paths.file);
  const hasUpdates = !overwrite && recover(paths, undefined, readJournal(paths)).entries.length > 0;
  if (hasUpdates && onConflict === 'refuse') {
    throw conflict(paths, 'was removed or emptied while it had unsaved updates');
  }
  writeInitialFile(paths, initial, hasUpdates && onConflict === 'keepUpdates');
}
