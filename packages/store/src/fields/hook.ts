import { inspect } from 'node:util';
import type { Node } from '../document/node.js';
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
export type Hook<T> = [T] extends [readonly unknown[]]
  ? FieldOf<T>
  : [keyof T] extends [never]
    ? { readonly [key: string]: UntypedHook }
    : { readonly [Key in keyof T]: HookValue<T[Key]> };

/** A value that may or may not be an object, such as `User | null`, is a subtree or a field. */
type HookValue<T> = unknown extends T
  ? UntypedHook
  : SubtreeOf<T> | Extract<T, undefined> | ([Leaf<T>] extends [never] ? never : FieldOf<T>);

type SubtreeOf<T, Objects = Exclude<Extract<T, object>, readonly unknown[]>> = [Objects] extends [
  never,
]
  ? never
  : Hook<Objects>;

type Leaf<T> = Exclude<T, object | undefined> | Extract<T, readonly unknown[]>;

/** Initial data of `[]` says nothing about the elements. */
type FieldOf<T, Value = Exclude<T, undefined>> = StarDDBField<
  [Value] extends [never[]] ? unknown[] : Value
>;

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
    return node && (node.view ?? viewOf(this.#editor, [...this.#keyPath, key], node));
  }

  has(key: string | symbol): key is string {
    if (typeof key !== 'string') return false;
    return this.#editor.read((document) => {
      const node = document.find(this.#keyPath);
      return node?.isObject === true && node.slotOfKey(key) >= 0;
    });
  }

  keys(): string[] {
    return this.#editor.read((document) => {
      const node = document.find(this.#keyPath);
      return node?.isObject ? node.keys() : [];
    });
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

/** A live view of what is at a path: an object in which every key is data, or else a field. */
export function viewOf(editor: Editor, keyPath: readonly string[], node: Node): object {
  if (!node.isObject) node.usedAt = Date.now();
  return (node.view = node.isObject
    ? new Proxy(new Branch(editor, keyPath), traps)
    : new StarDDBField(new Address(editor, keyPath)));
}
