import fs from 'node:fs';
import { dirname } from 'node:path';
import { diskError, type StoreError } from '../errors.js';
import type { Editor } from '../fields/editor.js';
import { isMountPoint, mountedError } from '../file/access.js';
import { createFolders } from '../file/create-file.js';
import { stampOf } from '../file/disk.js';
import { Lock } from '../file/lock.js';
import type { Paths } from '../file/paths.js';
import { missingError, type Version } from '../file/scan-file.js';
import { textOf } from '../json/source.js';
import type { Settings } from '../options.js';
import { BackgroundJob, every } from '../tasks.js';
import { onExit } from './exit-hooks.js';
import type { Session, SessionListener } from './session.js';
import { Storage } from './storage.js';

/** How long a change waits for a flush that nobody asked for. */
const FLUSH_DELAY_MS = 400;
/** How often a journal that nothing is added to is looked at, in case it was removed. */
const JOURNAL_CHECK_SECONDS = 2;

/** The time for which a file is owned: its lock, the work in the background, and the end of both. */
export class OwnerSession implements Session {
  readonly backing: Storage;
  readonly #paths: Paths;
  readonly #settings: Settings;
  readonly #listener: SessionListener;
  readonly #lock: Lock;
  readonly #saver: BackgroundJob;
  readonly #flusher: BackgroundJob;
  readonly #timers: (NodeJS.Timeout | undefined)[];
  readonly #removeExitHooks: () => void;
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
    if (isMountPoint(paths.file)) throw mountedError(paths.file);
    this.#lock = new Lock(paths);
    this.#lock.acquire();
    try {
      this.backing = new Storage(paths, this.#lock, initial, settings, {
        ...listener,
        onRecord: () => this.#onRecord(),
      });
    } catch (error) {
      this.#lock.release();
      throw error;
    }
    const onError = (error: unknown) => listener.onError(diskError(error, paths.file));
    this.#saver = new BackgroundJob(() => this.#saveWhileFull(), onError);
    this.#flusher = new BackgroundJob(() => this.backing.journal.sync(), onError);
    this.#timers = [
      every(settings.saveTime, () => this.#saver.start()),
      every(JOURNAL_CHECK_SECONDS, () => this.backing.journal.isDirty && this.#flusher.start()),
    ];
    this.#removeExitHooks = onExit({
      beforeExit: () => this.#beforeExit(),
      exit: () => this.#exit(),
    });
  }

  get editor(): Editor {
    return this.backing.editor;
  }

  get version(): Version {
    return this.backing.version;
  }

  outsideText(): string {
    return textOf(this.version);
  }

  save(): Promise<void> {
    return this.backing.isClosed ? this.close() : this.backing.save();
  }

  /** Gives the file up even if the save fails. Another call then tries the save again. */
  close(): Promise<void> {
    return (this.#closing ??= this.#close().catch((error: unknown) => {
      this.#closing = undefined;
      throw diskError(error, this.#paths.file);
    }));
  }

  async #close(): Promise<void> {
    const storage = this.backing;
    if (this.#abandoned) this.#resume(this.#abandoned);
    storage.isClosed = true;
    for (const timer of this.#timers) clearInterval(timer);
    this.#saver.stop();
    this.#flusher.stop();
    try {
      await storage.save();
    } catch (error) {
      // There may be room for the journal where there is none for a copy of the file.
      await storage.journal.sync().catch(() => {});
      this.#abandoned = { error: diskError(error, this.#paths.file), stamp: this.#stamp() };
      throw error;
    } finally {
      await storage.release().finally(() => {
        this.#removeExitHooks();
        this.#lock.release();
      });
    }
  }

  /** Takes the file back, unless another owner has dealt with the journal since. */
  #resume({ error, stamp }: { error: StoreError; stamp: string }): void {
    this.#lock.acquire();
    if (this.#stamp() === stamp) return this.backing.resume();
    this.#lock.release();
    throw error;
  }

  /** Differs from any other if the lock is lost, as the journal may then be another owner's. */
  #stamp(): string {
    return this.#lock.isHeld ? stampOf(this.#paths.journal) : 'lost';
  }

  #onRecord(): void {
    this.#hasTriedAtExit = false;
    if (this.#isJournalFull()) this.#saver.start();
    this.#flusher.startIn(FLUSH_DELAY_MS);
  }

  #isJournalFull(): boolean {
    return this.backing.journal.entries.all.bytes > this.#settings.maxJournalBytes;
  }

  async #saveWhileFull(): Promise<void> {
    do await this.backing.save();
    while (this.#isJournalFull() && !this.backing.isClosed);
  }

  #beforeExit(): void {
    if (this.#hasTriedAtExit || !this.backing.journal.isDirty || this.backing.isClosed) return;
    this.#hasTriedAtExit = true;
    this.backing.save().catch((error: StoreError) => this.#listener.onError(error));
  }

  #exit(): void {
    try {
      this.editor.drain();
      this.backing.journal.syncNow();
    } catch (error) {
      this.#listener.onError(diskError(error, this.#paths.journal));
    } finally {
      this.#lock.release();
    }
  }
}
