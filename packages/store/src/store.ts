import { EventEmitter } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { types } from 'node:util';
import { diskError, isStoreError, StoreError } from './errors.js';
import { Announcer, type StoreEvents } from './events.js';
import { ArrayCollection, type Collection, type CollectionOptions } from './fields/collection.js';
import type { Editor } from './fields/editor.js';
import { viewOf, type Hook, type Untyped } from './fields/hook.js';
import { locate, type Paths } from './file/paths.js';
import { encode, isPlainObject } from './json/encode.js';
import { fieldKeysOf, keysOf, type KeyPath, type ValueAt } from './key-path.js';
import {
  checkArgument,
  checkOptions,
  DEFAULTS,
  resolveSettings,
  type OpenOptions,
  type Settings,
  type StoreOptions,
} from './options.js';
import { backUp } from './storage/backup.js';
import { OwnerSession } from './storage/owner-session.js';
import { ReaderSession } from './storage/reader-session.js';
import type { Session } from './storage/session.js';
import { Watcher } from './storage/watcher.js';
import { every } from './tasks.js';

const LOCK_TIMEOUT_MS = 30_000;
const LOCK_POLL_MS = 50;

/** The records of an array. One that says nothing about them, such as `[]`, takes any. */
type RecordOf<List> =
  NonNullable<List> extends readonly (infer Item)[]
    ? [Item] extends [never]
      ? Untyped
      : Item
    : Untyped;

/** `Given`, if the caller has named that type. The index keeps it from being inferred. */
type GivenOr<Given, Other> = [Given, Other][[Given] extends [never] ? 1 : 0];

/**
 * A JSON file that is read on demand and updated through a journal.
 *
 * @example
 * const db = new StarDDB('data.json', 5, { player: { health: 100 } });
 * db.db().player.health.update('sub', 30);
 * await db.flush(); // survives a crash from here on
 * await db.close();
 */
export class StarDDB<T extends object = Untyped> extends EventEmitter<StoreEvents> {
  readonly #paths: Paths;
  readonly #settings: Settings;
  readonly #session: Session;
  readonly #editor: Editor;
  readonly #announcer = new Announcer(this);
  readonly #watcher: Watcher | undefined;
  readonly #cacheTimer: NodeJS.Timeout | undefined;
  #hook: { view: Hook<T>; isObject: boolean } | undefined;

  /**
   * Opens a file at once, and throws if another process has it open. `StarDDB.open` waits instead.
   *
   * @param database The path of the file.
   * @param saveTime Seconds between background saves; 0 or `Infinity` for none. Default: 5.
   * @param databaseHook The data for a missing or empty file. Default: `null`, the file must exist.
   */
  constructor(
    database: string | URL,
    saveTime?: number,
    databaseHook: T | null = null,
    options: StoreOptions = {},
  ) {
    super();
    const path = pathOf('database', database);
    const settings = (this.#settings = resolveSettings(saveTime, options ?? {}));
    const initial = initialText(databaseHook, settings);
    try {
      this.#paths = locate(path, settings.safeRoot);
      this.#session = this.#startSession(initial);
    } catch (error) {
      throw diskError(error, path);
    }
    this.#editor = this.#session.editor;
    this.#editor.listener = {
      isListening: () => this.listenerCount('change') > 0,
      onChange: (keyPath) => this.#announcer.change(keyPath),
    };
    if (settings.watch) this.#watcher = new Watcher(this.#session);
    this.#cacheTimer = every(Math.max(settings.cacheThreshold / 2, 0.005), () => this.#forget());
  }

  /**
   * Opens a file, and waits its turn if another process has it open.
   *
   * @example
   * await using db = await StarDDB.open('count.json', { initialData: { n: 0 } });
   * db.db().n.update('add', 1);
   */
  static async open<T extends object = Untyped>(
    database: string | URL,
    options: OpenOptions<T> = {},
  ): Promise<StarDDB<T>> {
    const known = Object.keys(DEFAULTS);
    checkOptions('StarDDB.open', options, [...known, 'initialData', 'lockTimeoutMs', 'signal']);
    const { initialData, signal } = options;
    const timeoutMs = options.lockTimeoutMs ?? LOCK_TIMEOUT_MS;
    const isTime = typeof timeoutMs === 'number' && timeoutMs >= 0;
    checkArgument('lockTimeoutMs', timeoutMs, isTime, 'milliseconds, from 0 up');
    const rest = Object.fromEntries(
      Object.entries(options).filter(([name]) => known.includes(name)),
    );
    for (const deadline = performance.now() + timeoutMs; ;) {
      signal?.throwIfAborted();
      try {
        return new this<T>(database, undefined, initialData, rest);
      } catch (error) {
        if (!isStoreError(error, 'STORE_LOCKED') || performance.now() >= deadline) throw error;
      }
      // At random, so that those who wait do not all come back together.
      await setTimeout(Math.random() * LOCK_POLL_MS);
    }
  }

  /** The data as live, nested objects whose leaves, arrays included, are `StarDDBField`s. */
  db(): Hook<T> {
    const { root } = this.#session.backing.document;
    if (this.#hook?.isObject !== root.isObject) {
      this.#hook = { view: viewOf(this.#editor, [], root) as Hook<T>, isObject: root.isObject };
    }
    return this.#hook.view;
  }

  /**
   * The array of records at a key path, to be read and changed by id. `[]` is the path of a file
   * that is an array at the top.
   *
   * @example
   * const users = db.collection('users', { key: 'email' });
   * users.update('ada@example.com', { admin: true });
   */
  collection<Item extends object = never, const Path extends KeyPath = KeyPath>(
    keyPath: Path,
    options?: CollectionOptions<GivenOr<Item, RecordOf<ValueAt<T, Path>>>>,
  ): Collection<GivenOr<Item, RecordOf<ValueAt<T, Path>>>>;
  collection(keyPath: KeyPath, options: { key?: string } = {}): Collection<unknown> {
    checkOptions('collection', options, ['key']);
    const { key = 'id' } = options;
    checkArgument('key', key, typeof key === 'string', 'the name of a property');
    return new ArrayCollection(this.#editor, keysOf(keyPath), key);
  }

  /**
   * Stores a value at once. It creates the objects on the path, and replaces a scalar that is in
   * the way. In an array, the path must name an index that exists.
   */
  addField(keyPath: KeyPath, value: unknown): void {
    this.#editor.put(fieldKeysOf(keyPath), value);
  }

  /** Removes a field, a subtree or an element at once, and says whether there was one. */
  removeField(keyPath: KeyPath): boolean {
    return this.#editor.remove(fieldKeysOf(keyPath));
  }

  /** Whether there is a field, a subtree or an element at a path. */
  has(keyPath: KeyPath): boolean {
    return this.#editor.has(keysOf(keyPath));
  }

  /** The keys of the object at a path, in file order. Anything else has none. */
  keys(keyPath: KeyPath = []): string[] {
    return this.#editor.keys(keysOf(keyPath));
  }

  /** A plain copy of all data, or of what is at a path, with the queued updates applied. */
  snapshot(): T;
  snapshot<Value = unknown>(keyPath: KeyPath): Value | undefined;
  snapshot(keyPath: KeyPath = []): unknown {
    return this.#editor.snapshot(keysOf(keyPath));
  }

  /**
   * Runs a synchronous function at once. Its changes are applied, and survive a crash, all or not
   * at all. Resolves with its result when they are durable. If it rejects, because the function
   * throws or the disk fails, they are taken back.
   *
   * @example
   * await db.transaction(({ ada, bob }) => {
   *   ada.coins.update('sub', 5);
   *   bob.coins.update('add', 5);
   * });
   */
  async transaction<Result>(change: (hook: Hook<T>) => Result): Promise<Result> {
    checkArgument('A transaction', change, typeof change === 'function', 'a function');
    const mustNotWait = () =>
      new StoreError(
        'STORE_INVALID_ARGUMENT',
        'A transaction must be synchronous; await before it',
      );
    if (types.isAsyncFunction(change)) throw mustNotWait();
    return this.#editor.transact(() => {
      const result = change(this.db());
      if (types.isPromise(result)) throw mustNotWait();
      return result;
    });
  }

  /** Resolves when every change so far is applied, and would survive a crash or a power loss. */
  flush(): Promise<void> {
    return this.#editor.flush();
  }

  /** Writes every change so far into the JSON file. Updates may go on meanwhile. */
  save(): Promise<void> {
    return this.#session.save();
  }

  /**
   * Writes a copy of the data as it is now, unsaved changes included, as one JSON file. It replaces
   * an earlier copy all at once. Updates may go on meanwhile.
   */
  async backup(path: string | URL): Promise<void> {
    const target = pathOf('path', path);
    try {
      await backUp(this.#session, this.#paths, locate(target, this.#settings.safeRoot));
    } catch (error) {
      throw diskError(error, target);
    }
  }

  /** Saves, and gives up the file. Afterwards values can be read, but not changed. */
  close(): Promise<void> {
    clearInterval(this.#cacheTimer);
    this.#watcher?.stop();
    return this.#session.close();
  }

  /** Closes the database at the end of the block of an `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #startSession(initial: string | undefined): Session {
    const announcer = this.#announcer;
    const Kind = this.#settings.readOnly ? ReaderSession : OwnerSession;
    return new Kind(this.#paths, initial, this.#settings, {
      onError: (error) => announcer.error(error),
      onSave: () => {
        this.#watcher?.remember();
        announcer.save();
      },
      onReload: (dropped) => {
        announcer.reload(dropped);
        announcer.outsideChange(this.#watcher?.changes() ?? []);
      },
    });
  }

  #forget(): void {
    const { backing, version } = this.#session;
    backing.document.forget(Date.now() - this.#settings.cacheThreshold * 1000);
    version?.source.forgetBlocks();
  }
}

function pathOf(name: string, file: string | URL): string {
  const path = file instanceof URL ? fileURLToPath(file) : file;
  checkArgument(name, path, typeof path === 'string' && path !== '', 'the path of a file');
  return path;
}

/** The text of a new file. Without initial data, defaults are enough to start one. */
function initialText(given: unknown, settings: Settings): string | undefined {
  const data = given ?? settings.defaults ?? null;
  const isValid = data === null ? !settings.overwrite : isPlainObject(data) || Array.isArray(data);
  checkArgument('The initial data', data, isValid, 'a plain object or an array');
  return data === null ? undefined : `${encode(data, [], settings.maxDepth, settings.indent)}\n`;
}
