import { inspect } from 'node:util';
import { fieldError } from '../errors.js';
import type { Editor } from './editor.js';
import { Address, StarDDBField } from './field.js';

/** The data of a database whose shape is not given. */
export type Untyped = Record<string, unknown>;

/** Part of an untyped hook, which may be used as a field or as an object. */
export type UntypedHook = StarDDBField<unknown> & { readonly [key: string]: UntypedHook };

/**
 * Data of type `T` as `db()` shows it: objects stay objects, and all else is a field.
 * An object with no known keys, such as initial data of `{}`, is untyped.
 */
export type Hook<T> = [keyof T] extends [never]
  ? { readonly [key: string]: UntypedHook }
  : { readonly [Key in keyof T]: HookValue<T[Key]> };

type HookValue<T> = unknown extends T
  ? UntypedHook
  : [Exclude<T, undefined>] extends [readonly unknown[]]
    ? StarDDBField<Exclude<T, undefined>> | Extract<T, undefined>
    : [Exclude<T, undefined>] extends [object]
      ? Hook<Exclude<T, undefined>> | Extract<T, undefined>
      : StarDDBField<Exclude<T, undefined>> | Extract<T, undefined>;

/** The target of the proxy for one object. It holds only a path, so it is never out of date. */
class Branch {
  readonly #editor: Editor;
  readonly #keyPath: readonly string[];

  constructor(editor: Editor, keyPath: readonly string[]) {
    this.#editor = editor;
    this.#keyPath = keyPath;
  }

  child(key: string): object | undefined {
    const node = this.#editor.find(this.#keyPath, key);
    if (!node || node.view) return node?.view;
    const keyPath = [...this.#keyPath, key];
    node.usedAt = Date.now();
    return (node.view = node.isObject
      ? createHook(this.#editor, keyPath)
      : new StarDDBField(new Address(this.#editor, keyPath)));
  }

  has(key: string | symbol): key is string {
    if (typeof key !== 'string') return false;
    return this.#editor.read((document) => {
      const node = document.find(this.#keyPath);
      return node?.isObject === true && node.slotOfKey(key) >= 0;
    });
  }

  keys(): string[] {
    return this.#editor.keys(this.#keyPath);
  }

  refuse(key: string | symbol, advice: string): never {
    const reason = `the hook cannot be changed directly; use ${advice}`;
    throw fieldError('STORE_INVALID_ARGUMENT', [...this.#keyPath, String(key)], reason);
  }

  // Node looks this up on the target, and calls it on the proxy.
  [inspect.custom](): object {
    return { ...this };
  }
}

const refuseAssignment = (branch: Branch, key: string | symbol) =>
  branch.refuse(key, "addField or the field's update");

const traps: ProxyHandler<Branch> = {
  get: (branch, key) => (typeof key === 'string' ? branch.child(key) : undefined),
  has: (branch, key) => branch.has(key),
  ownKeys: (branch) => branch.keys(),
  // An accessor, so that listing the keys makes no fields.
  getOwnPropertyDescriptor: (branch, key) =>
    branch.has(key)
      ? { get: () => branch.child(key), enumerable: true, configurable: true }
      : undefined,
  getPrototypeOf: () => null,
  set: refuseAssignment,
  defineProperty: refuseAssignment,
  deleteProperty: (branch, key) => branch.refuse(key, 'removeField'),
  setPrototypeOf: () => false,
  preventExtensions: () => false,
};

/** A live view of the object at a path, in which every key is data. */
export function createHook(editor: Editor, keyPath: readonly string[]): object {
  return new Proxy(new Branch(editor, keyPath), traps);
}
