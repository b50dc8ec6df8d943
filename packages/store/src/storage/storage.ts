import fs from 'node:fs';
import { replay } from '../document/changes.js';
import type { Document } from '../document/document.js';
import { diskError, fileError, isStoreError, type StoreError } from '../errors.js';
import { Editor, type Backing } from '../fields/editor.js';
import { changedError } from '../file/data-file.js';
import { isWindows, stampOf } from '../file/disk.js';
import { realPathOf, type Paths } from '../file/paths.js';
import { scanFile, type Version } from '../file/scan-file.js';
import { splice } from '../file/splice.js';
import type { Journal } from '../journal/journal.js';
import type { Settings } from '../options.js';
import { SharedTask, Turns } from '../tasks.js';
import { documentOf, merge, open, type Merged } from './open.js';

/** How often a save starts over because the file is edited meanwhile. */
const SAVE_ATTEMPTS = 3;

interface StorageListener {
  onRecord(): void;
  onSave(): void;
  onReload(dropped: string[][]): void;
}

/** Keeps a document, its file and its journal in step. The caller holds the lock. */
export class Storage implements Backing {
  readonly editor: Editor;
  readonly journal: Journal;
  isClosed = false;
  readonly #paths: Paths;
  readonly #settings: Settings;
  readonly #listener: StorageListener;
  readonly #saving = new SharedTask(new Turns(), () => this.#save());
  #version: Version;
  #document: Document;
  #isFresh = false;
  #isReleased = false;
  /** Why the file with this stamp cannot be taken in, so that it is not scanned over and over. */
  #refusal: { stamp: string; error: StoreError } | undefined;
  /** The closing of earlier versions. */
  #retiring: Promise<unknown> = Promise.resolve();

  constructor(
    paths: Paths,
    initial: string | undefined,
    settings: Settings,
    listener: StorageListener,
  ) {
    const { journal, version, document, dropped } = open(paths, initial, settings);
    this.#paths = paths;
    this.#settings = settings;
    this.#listener = listener;
    this.#version = version;
    this.#document = document;
    this.journal = journal;
    this.editor = new Editor(this, settings);
    if (version.fingerprint !== journal.base) listener.onReload(dropped);
  }

  get document(): Document {
    return this.#document;
  }

  record(entry: string): void {
    this.journal.add(entry);
    this.#listener.onRecord();
  }

  sync(): Promise<void> {
    if (this.#isReleased) {
      if (this.journal.isDurable) return Promise.resolve();
      const reason = 'was closed with updates that could not be written; call close() again';
      return Promise.reject(fileError('STORE_CLOSED', this.#paths.file, reason));
    }
    return this.journal.sync().catch((error: unknown) => {
      throw diskError(error, this.#paths.journal);
    });
  }

  /** Looks at the file once in each synchronous run. */
  refresh(): void {
    if (!this.#isFresh && !this.isClosed) this.#lookForEdit();
  }

  reload(): void {
    if (!this.isClosed) return this.#load();
    throw fileError('STORE_CLOSED', this.#paths.file, 'has changed since the database was closed');
  }

  save(): Promise<void> {
    return this.#saving.run();
  }

  /** Frees the values that were last used at `time` or before. */
  forget(time: number): void {
    this.#document.forget(time);
    this.#version.source.forgetBlocks();
  }

  /** Frees every descriptor. Values can still be read. */
  async release(): Promise<void> {
    this.#isReleased = true;
    await Promise.all([this.#version.source.close(), this.#retiring, this.journal.close()]);
  }

  #lookForEdit(): void {
    this.#isFresh = true;
    void Promise.resolve().then(() => (this.#isFresh = false));
    try {
      if (this.#wasEdited()) this.#load();
    } catch {
      // The version in use stays good for as long as its bytes can be read. A save reports this.
    }
  }

  #wasEdited(): boolean {
    return !this.#version.source.hasStamp(stampOf(this.#paths.file));
  }

  #load(): void {
    this.editor.drain();
    const stamp = stampOf(this.#paths.file);
    if (this.#refusal?.stamp === stamp) throw this.#refusal.error;
    let merged: Merged;
    try {
      const version = scanFile(this.#paths.file, this.#settings.maxDepth);
      this.journal.follow(version.fingerprint);
      merged = merge(version, this.journal, this.#paths, this.#settings);
    } catch (cause) {
      const error = diskError(cause, this.#paths.file);
      if (error.code !== 'STORE_IO') this.#refusal = { stamp, error };
      throw error;
    }
    const isEdit = merged.version.fingerprint !== this.#version.fingerprint;
    this.#use(merged.version, merged.document);
    if (isEdit) this.#listener.onReload(merged.dropped);
  }

  #use(version: Version, document: Document): void {
    const closing = this.#version.source.close();
    this.#retiring = this.#retiring.then(() => closing);
    this.#version = version;
    this.#document = document;
    this.#refusal = undefined;
  }

  async #save(): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      try {
        this.editor.drain();
        if (!this.journal.isDirty) return;
        if (this.journal.entries.length === 0) return await this.journal.settle();
        await this.journal.discardSave();
        if (attempt > 1 || this.#wasEdited()) this.#load();
        await this.#rewrite();
        return this.#listener.onSave();
      } catch (error) {
        // A temporary file that stays is removed by the next save.
        await this.journal.discardSave().catch(() => {});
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
    this.editor.drain();
    const old = this.#version;
    const count = this.journal.entries.length;
    const next = await splice(old, this.#document.patches(), temporary);
    await this.journal.commitSave({
      count,
      fingerprint: next.fingerprint,
      rename: () => {
        this.editor.drain();
        if (this.#version !== old || this.#wasEdited()) throw changedError(file);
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
      replay(document, this.journal.entries, false);
      this.#use(next, document);
    } catch (error) {
      next.source.closeSync();
      throw error;
    }
  }
}
