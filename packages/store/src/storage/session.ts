import fs from 'node:fs';
import { dirname } from 'node:path';
import { diskError, type StoreError } from '../errors.js';
import type { Editor } from '../fields/editor.js';
import { createFolders } from '../file/create-file.js';
import { stampOf } from '../file/disk.js';
import { lock } from '../file/lock.js';
import type { Paths } from '../file/paths.js';
import { missingError } from '../file/scan-file.js';
import type { Settings } from '../options.js';
import { onExit } from './exit-hooks.js';
import { Storage } from './storage.js';

const RETRY_MS = 1000;
/** `setTimeout` treats a longer delay as none. */
const MAX_DELAY_MS = 2 ** 31 - 1;

interface SessionListener {
  onError(error: StoreError): void;
  onSave(): void;
  onReload(dropped: string[][]): void;
}

/** The time for which a file is owned: its lock, the work in the background, and the end of both. */
export class Session {
  readonly #paths: Paths;
  readonly #settings: Settings;
  readonly #listener: SessionListener;
  readonly #storage: Storage;
  readonly #timers: NodeJS.Timeout[] = [];
  readonly #removeExitHooks: () => void;
  #unlock: () => void;
  #isSavingInBackground = false;
  #retry: NodeJS.Timeout | undefined;
  /** Keeps a save that fails from holding up the exit for ever. */
  #hasTriedAtExit = false;
  #closing: Promise<void> | undefined;
  /** After a failed close: its error, and the journal as it was left. */
  #abandoned: { error: StoreError; stamp: string } | undefined;

  constructor(
    paths: Paths,
    initial: string | undefined,
    settings: Settings,
    listener: SessionListener,
  ) {
    this.#paths = paths;
    this.#settings = settings;
    this.#listener = listener;
    if (initial) createFolders(paths);
    else if (!fs.existsSync(dirname(paths.file))) throw missingError(paths.file);
    this.#unlock = lock(paths);
    try {
      this.#storage = new Storage(paths, initial, settings, {
        ...listener,
        onRecord: () => this.#onRecord(),
      });
    } catch (error) {
      this.#unlock();
      throw error;
    }
    const { saveTime, cacheThreshold } = settings;
    if (saveTime > 0) this.#every(saveTime, () => this.#saveInBackground());
    this.#every(Math.max(cacheThreshold / 2, 0.005), () => {
      this.#storage.forget(Date.now() - cacheThreshold * 1000);
    });
    this.#removeExitHooks = onExit({
      beforeExit: () => this.#beforeExit(),
      exit: () => this.#exit(),
    });
  }

  get editor(): Editor {
    return this.#storage.editor;
  }

  save(): Promise<void> {
    return this.#storage.isClosed ? this.close() : this.#storage.save();
  }

  /** Gives the file up even if the save fails. Another call then tries the save again. */
  close(): Promise<void> {
    return (this.#closing ??= this.#close().catch((error: unknown) => {
      this.#closing = undefined;
      throw diskError(error, this.#paths.file);
    }));
  }

  async #close(): Promise<void> {
    const storage = this.#storage;
    if (this.#abandoned) this.#resume(this.#abandoned);
    storage.isClosed = true;
    for (const timer of [...this.#timers, this.#retry]) clearTimeout(timer);
    try {
      await storage.save();
    } catch (error) {
      // There may be room for the journal where there is none for a copy of the file.
      await storage.journal.sync().catch(() => {});
      this.#abandoned = {
        error: diskError(error, this.#paths.file),
        stamp: stampOf(this.#paths.journal),
      };
      throw error;
    } finally {
      await storage.release().finally(() => {
        this.#removeExitHooks();
        this.#unlock();
      });
    }
  }

  /** Takes the file back, unless another owner has dealt with the journal since. */
  #resume({ error, stamp }: { error: StoreError; stamp: string }): void {
    this.#unlock = lock(this.#paths);
    if (stampOf(this.#paths.journal) === stamp) return;
    this.#unlock();
    throw error;
  }

  #every(seconds: number, job: () => void): void {
    if (seconds === Infinity) return;
    this.#timers.push(setInterval(job, Math.min(seconds * 1000, MAX_DELAY_MS)).unref());
  }

  #onRecord(): void {
    this.#hasTriedAtExit = false;
    if (this.#isJournalFull() && !this.#retry) this.#saveInBackground();
  }

  #isJournalFull(): boolean {
    return this.#storage.journal.bytes > this.#settings.maxJournalBytes;
  }

  #saveInBackground(): void {
    if (this.#isSavingInBackground || this.#storage.isClosed) return;
    this.#isSavingInBackground = true;
    clearTimeout(this.#retry);
    this.#retry = undefined;
    this.#storage.save().then(
      () => {
        this.#isSavingInBackground = false;
        if (this.#isJournalFull()) this.#saveInBackground();
      },
      (error: StoreError) => {
        this.#isSavingInBackground = false;
        this.#retry = setTimeout(() => this.#saveInBackground(), RETRY_MS).unref();
        this.#listener.onError(error);
      },
    );
  }

  #beforeExit(): void {
    if (this.#hasTriedAtExit || !this.#storage.journal.isDirty) return;
    this.#hasTriedAtExit = true;
    this.#saveInBackground();
  }

  #exit(): void {
    try {
      this.editor.drain();
      this.#storage.journal.syncNow();
    } catch (error) {
      this.#listener.onError(diskError(error, this.#paths.journal));
    } finally {
      this.#unlock();
    }
  }
}
