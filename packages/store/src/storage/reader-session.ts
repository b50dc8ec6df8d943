import { fillDefaults } from '../document/defaults.js';
import { Document } from '../document/document.js';
import { render } from '../document/patches.js';
import { diskError, fileError, type StoreError } from '../errors.js';
import { Editor, type Backing } from '../fields/editor.js';
import { changedError } from '../file/data-file.js';
import { isWindows, stampOf } from '../file/disk.js';
import type { Paths } from '../file/paths.js';
import { isBlank, scanFile, type Version } from '../file/scan-file.js';
import { readJournal } from '../journal/recover.js';
import { StringSource } from '../json/source.js';
import type { Settings } from '../options.js';
import { OncePerRun } from '../tasks.js';
import { mergeJournal } from './merge.js';
import type { Session, SessionListener } from './session.js';

/** How often a reading starts over because the owner saves at that very moment. */
const READ_ATTEMPTS = 20;

/** A view of the file and its journal that takes no lock, writes nothing, and follows the owner. */
export class ReaderSession implements Session, Backing {
  readonly editor: Editor;
  readonly backing = this;
  version: Version | undefined;
  document!: Document;
  readonly #paths: Paths;
  readonly #initial: string | undefined;
  readonly #settings: Settings;
  readonly #listener: SessionListener;
  readonly #looking = new OncePerRun(() => this.#lookForChange());
  /** Those of the file and the journal when they were last read, or found unreadable. */
  #stamps = '';
  #isClosed = false;

  constructor(
    paths: Paths,
    initial: string | undefined,
    settings: Settings,
    listener: SessionListener,
  ) {
    this.#paths = paths;
    this.#initial = initial;
    this.#settings = settings;
    this.#listener = listener;
    this.editor = new Editor(this, settings);
    this.#load(false);
  }

  checkWritable(): never {
    throw this.#refusal();
  }

  refresh(): void {
    if (!this.#isClosed) this.#looking.run();
  }

  reload(): void {
    if (!this.#isClosed) return this.#listener.onReload(this.#load(false));
    throw fileError('STORE_CLOSED', this.#paths.file, 'has changed since the database was closed');
  }

  rebuild(): void {}

  record(): never {
    throw this.#refusal();
  }

  commit(): never {
    throw this.#refusal();
  }

  async sync(): Promise<void> {}

  async save(): Promise<void> {}

  outsideText(): string {
    return render(this.document.root);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.version?.source.close();
  }

  #refusal(): StoreError {
    return fileError('STORE_READ_ONLY', this.#paths.file, 'was opened with readOnly');
  }

  #currentStamps(): string {
    return `${stampOf(this.#paths.file)}, ${stampOf(this.#paths.journal)}`;
  }

  #lookForChange(): void {
    try {
      if (this.#currentStamps() !== this.#stamps) this.#listener.onReload(this.#load(true));
    } catch (error) {
      // What was read before stays in use, for as long as its bytes can be read.
      this.#listener.onError(diskError(error, this.#paths.file));
    }
  }

  /** Reads a file and a journal that were on the disk together. Gives what lost to an edit. */
  #load(mayKeepFile: boolean): string[][] {
    const paths = this.#paths;
    for (let attempt = 0; attempt < READ_ATTEMPTS; attempt++) {
      this.#stamps = this.#currentStamps();
      if (this.#initial && !this.version && isBlank(paths.file)) {
        this.#use(undefined, new Document(new StringSource(this.#initial.trimEnd())));
        return [];
      }
      const stamp = stampOf(paths.file);
      const text = readJournal(paths);
      const kept = mayKeepFile && this.version?.source.hasStamp(stamp) ? this.version : undefined;
      const version = kept ?? scanFile(paths.file, this.#settings.maxDepth);
      try {
        if (!(kept ? stampOf(paths.file) === stamp : version.source.hasStamp(stamp))) continue;
        const { document, dropped } = mergeJournal(version, text, paths, this.#settings);
        this.#use(version, document);
        return dropped;
      } finally {
        // Windows would not let the owner replace a file that is held open.
        if (version !== this.version || isWindows()) version.source.closeSync();
      }
    }
    this.#stamps = '';
    throw changedError(paths.file);
  }

  #use(version: Version | undefined, document: Document): void {
    const { defaults } = this.#settings;
    if (defaults) fillDefaults(document, defaults);
    if (version !== this.version) this.version?.source.closeSync();
    this.version = version;
    this.document = document;
  }
}
