import { inspect } from 'node:util';
import type { Arithmetic } from '../document/arithmetic.js';
import { Document } from '../document/document.js';
import type { Operation, UpdateQueue } from '../document/update-queue.js';
import { encode, type JsonValue } from '../json/encode.js';
import { StringSource } from '../json/source.js';
import { Char } from '../json/tokens.js';
import { checkArgument, checkCount, DEFAULTS } from '../options.js';
import { Editor } from './editor.js';

/** What an operation takes on a field that holds a `Value`. */
export type Operand<Value, Name extends Operation> = Name extends Arithmetic
  ? unknown extends Value
    ? number
    : Value extends number
      ? number
      : never
  : Name extends 'push'
    ? unknown extends Value
      ? unknown
      : Value extends readonly (infer Element)[]
        ? Element
        : never
    : Value;

/** Where a field's value lives. The hook passes one to the constructor in place of a value. */
export class Address {
  readonly editor: Editor;
  readonly keyPath: readonly string[];

  constructor(editor: Editor, keyPath: readonly string[]) {
    this.editor = editor;
    this.keyPath = keyPath;
  }
}

/** A field outside any database is the one member of a document in memory. */
function addressInMemory(value: unknown, maxQueueSize: number): Address {
  const keyPath = ['value'];
  const maxDepth = DEFAULTS.maxDepth + keyPath.length;
  const backing = {
    document: new Document(
      new StringSource(`{"value":${encode(value, keyPath, DEFAULTS.maxDepth)}}`),
    ),
    checkWritable() {},
    refresh() {},
    reload() {},
    rebuild() {},
    record() {},
    async commit() {},
    async sync() {},
  };
  checkCount('maxQueueSize', maxQueueSize);
  return new Address(new Editor(backing, { maxDepth, maxQueueSize }), keyPath);
}

/**
 * One value and its queue of updates: a leaf of a database, or a field on its own in memory.
 *
 * @example
 * const field = new StarDDBField(2);
 * field.update('mult', 5);
 * await field.flush();
 * field.value; // 10
 */
export class StarDDBField<Value = JsonValue> {
  readonly #editor: Editor;
  readonly #keyPath: readonly string[];
  /** Whether an object at its path may be its own value, and not a subtree that took its place. */
  #ownsObject: boolean;
  #queue: UpdateQueue | undefined;

  /**
   * @param value The first value. Default: `null`.
   * @param maxQueueSize How many updates may wait before `update` throws. Default: 10,000.
   */
  constructor(value?: Value, maxQueueSize: number = DEFAULTS.maxQueueSize) {
    const address = value instanceof Address ? value : addressInMemory(value ?? null, maxQueueSize);
    this.#editor = address.editor;
    this.#keyPath = address.keyPath;
    this.#ownsObject = address !== value;
  }

  /**
   * A copy of the value, without the updates that still wait: to compute a new value from the old
   * one, use `modify`. Assigning applies at once.
   */
  get value(): Value {
    return this.#editor.valueAt(this.#keyPath) as Value;
  }

  set value(value: Value) {
    this.#editor.drain();
    this.update('set', value);
    this.#editor.drain();
  }

  /** Queues an operation. One that is refused throws here, and changes nothing. */
  update<Name extends Operation>(method: Name, value: Operand<Value, Name>): void {
    if (this.#editor.append(this.#queue, method, value)) return;
    this.#keep(this.#editor.update(this.#keyPath, method, value, this.#ownsObject));
  }

  /**
   * Queues a change that is computed from the value that the queue will leave. `change` runs at
   * once, on a copy. It returns the new value, or changes an array in place and returns nothing.
   *
   * @example
   * tags.modify((list) => list.filter((tag) => tag !== 'old'));
   */
  modify(change: (value: Value) => Value | void): void {
    checkArgument('The change', change, typeof change === 'function', 'a function');
    const untyped = change as (value: unknown) => unknown;
    this.#keep(this.#editor.modify(this.#keyPath, untyped, this.#ownsObject));
  }

  /** Resolves when the queued updates are applied and, in a database, durable. */
  flush(): Promise<void> {
    return this.#editor.flush();
  }

  /** Frees the value if the file has it and it was not read for this long. Says if it is gone. */
  dropIfUnused(thresholdMs: number): boolean {
    return this.#editor.read((document) => {
      const node = document.find(this.#keyPath);
      if (!node?.isInFile || Date.now() - node.usedAt < thresholdMs) return false;
      node.json = undefined;
      return true;
    });
  }

  /** Lets `JSON.stringify` write a field, or a part of the hook, as plain data. */
  toJSON(): Value {
    return this.value;
  }

  #keep(queue: UpdateQueue): void {
    this.#queue = queue;
    this.#ownsObject ||= queue.opener === Char.OpenBrace;
  }
}

// Outside the class, so that the public types do not depend on this symbol.
Object.defineProperty(StarDDBField.prototype, inspect.custom, {
  value(this: StarDDBField, _depth: number, options: object) {
    return `StarDDBField(${inspect(this.value, options)})`;
  },
});
