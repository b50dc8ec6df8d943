import { EventEmitter } from 'node:events';
import { fileURLToPath } from 'node:url';
import { types } from 'node:util';
import { diskError, StoreError } from './errors.js';
import type { Editor } from './fields/editor.js';
import { createHook, type Hook, type Untyped } from './fields/hook.js';
import { locate } from './file/paths.js';
import { encode, isPlainObject } from './json/encode.js';
import { checkArgument, resolveSettings, type Settings, type StoreOptions } from './options.js';
import { Session } from './storage/session.js';

/** Keys joined by dots, or a list of keys, which may then hold dots themselves. */
export type KeyPath = string | readonly (string | number)[];

export interface StoreEvents {
  /** A background save failed, and will be tried again. Without a listener, a process warning. */
  error: [error: StoreError];
  /** The file was written. */
  save: [];
  /** An outside edit was merged. `dropped` has the key paths of the updates that lost to it. */
  reload: [details: { dropped: string[][] }];
}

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
  readonly #session: Session;
  readonly #editor: Editor;
  readonly #hook: Hook<T>;
  #lastWarning: string | undefined;

  /**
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
    const path = database instanceof URL ? fileURLToPath(database) : database;
    checkArgument('database', path, typeof path === 'string' && path !== '', 'the path of a file');
    const settings = resolveSettings(saveTime, options);
    const initial = initialText(databaseHook, settings);
    try {
      this.#session = new Session(locate(path, settings.safeRoot), initial, settings, {
        onError: (error) => this.#report(error),
        // Later, so that no listener runs in the middle of a change or before it can be added.
        onSave: () => queueMicrotask(() => this.emit('save')),
        onReload: (dropped) => queueMicrotask(() => this.emit('reload', { dropped })),
      });
    } catch (error) {
      throw diskError(error, path);
    }
    this.#editor = this.#session.editor;
    this.#hook = createHook(this.#editor, []) as Hook<T>;
  }

  /** The data as live, nested objects whose leaves, arrays included, are `StarDDBField`s. */
  db(): Hook<T> {
    return this.#hook;
  }

  /** Stores a value at once. It creates the objects on the path, and replaces what is in the way. */
  addField(keyPath: KeyPath, value: unknown): void {
    this.#editor.put(fieldKeysOf(keyPath), value);
  }

  /** Removes a field or a subtree at once, and says whether there was one. */
  removeField(keyPath: KeyPath): boolean {
    return this.#editor.remove(fieldKeysOf(keyPath));
  }

  /** Whether there is a field or a subtree at a path. */
  has(keyPath: KeyPath): boolean {
    const keys = keysOf(keyPath);
    return this.#editor.read((document) => document.find(keys) !== undefined);
  }

  /** The keys of the object at a path, in file order. Anything else has none. */
  keys(keyPath: KeyPath = []): string[] {
    return this.#editor.keys(keysOf(keyPath));
  }

  /** A plain copy of all data, or of what is at a path, with the queued updates applied. */
  snapshot(): T;
  snapshot<Value = unknown>(keyPath: KeyPath): Value | undefined;
  snapshot(keyPath: KeyPath = []): unknown {
    this.#editor.drain();
    return this.#editor.valueAt(keysOf(keyPath));
  }

  /**
   * Runs a synchronous function at once. Its changes are applied, and survive a crash, all or not
   * at all: if it throws, they are taken back. Resolves with its result when they are durable.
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
    const result = this.#editor.transact(() => {
      const result = change(this.#hook);
      if (types.isPromise(result)) throw mustNotWait();
      return result;
    });
    await this.flush();
    return result;
  }

  /** Resolves when every change so far is applied, and would survive a crash or a power loss. */
  flush(): Promise<void> {
    return this.#editor.flush();
  }

  /** Writes every change so far into the JSON file. Updates may go on meanwhile. */
  save(): Promise<void> {
    return this.#session.save();
  }

  /** Saves, and gives up the file. Afterwards values can be read, but not changed. */
  close(): Promise<void> {
    return this.#session.close();
  }

  #report(error: StoreError): void {
    if (this.listenerCount('error') > 0) this.emit('error', error);
    else if (error.message !== this.#lastWarning) process.emitWarning(error);
    this.#lastWarning = error.message;
  }
}

function initialText(data: unknown, settings: Settings): string | undefined {
  const isValid = data === null ? !settings.overwrite : isPlainObject(data);
  checkArgument('The initial data', data, isValid, 'a plain object');
  return data === null ? undefined : `${encode(data, [], settings.maxDepth, settings.indent)}\n`;
}

function keysOf(keyPath: KeyPath): string[] {
  if (typeof keyPath === 'string') return keyPath.split('.');
  const isList =
    Array.isArray(keyPath) &&
    keyPath.every((key) => typeof key === 'string' || Number.isFinite(key));
  checkArgument('keyPath', keyPath, isList, 'a string, or an array of strings and numbers');
  return keyPath.map(String);
}

function fieldKeysOf(keyPath: KeyPath): string[] {
  const keys = keysOf(keyPath);
  if (keys.length > 0) return keys;
  throw new StoreError('STORE_INVALID_ARGUMENT', 'keyPath must have at least one key');
}
