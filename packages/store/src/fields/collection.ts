import type { Document } from '../document/document.js';
import { ById, idOfJson, nameAt } from '../document/lookup.js';
import type { Node } from '../document/node.js';
import { render } from '../document/patches.js';
import { checkRoom, findRecord, follow, nodeAt, type Place } from '../document/places.js';
import { typeNameOf } from '../document/update-queue.js';
import { fieldError } from '../errors.js';
import { describe, isPlainObject } from '../json/encode.js';
import { restoreLongIntegers } from '../json/long-integers.js';
import { checkArgument } from '../options.js';
import { Cursor } from './cursor.js';
import type { Editor } from './editor.js';

/** What names a record. Give an integer past 2^53 as a `bigint`, or as a string of its digits. */
export type RecordId = string | number | bigint;

/** The options of `StarDDB.collection`. */
export interface CollectionOptions<Item = Record<string, unknown>> {
  /** The property that holds each record's id. Default: `'id'`. */
  key?: keyof Item & string;
}

/**
 * An array of records, read and changed one record at a time. Changes apply at once, and every
 * record that it gives is a copy.
 *
 * @example
 * const posts = db.collection('posts');
 * posts.insert({ id: 1, title: 'Draft' });
 * posts.update(1, { title: 'Final' });
 * await db.flush();
 */
export interface Collection<Item = Record<string, unknown>> extends Iterable<Item> {
  /** How many elements the array has. */
  readonly size: number;
  /** The record with an id. The number 1 and the string `'1'` are different ids. */
  get(id: RecordId): Item | undefined;
  /** Whether a record has this id. */
  has(id: RecordId): boolean;
  /** Adds a record at the end. It must have an id that no other has. A missing array is created. */
  insert(record: Item): Item;
  /**
   * Sets the given properties of a record, and removes those that are given as `undefined`.
   * Gives the record as it is now, or `undefined` if there is none with this id.
   */
  update(id: RecordId, changes: Partial<Item>): Item | undefined;
  /** Removes the record with an id, and says whether there was one. */
  remove(id: RecordId): boolean;
  /** The first record that passes a test. */
  find(test: (record: Item, index: number) => unknown): Item | undefined;
  /** All records that pass a test. */
  filter(test: (record: Item, index: number) => unknown): Item[];
  /** Goes through the records in order, with one in memory at a time. Changes may go on meanwhile. */
  [Symbol.iterator](): IterableIterator<Item>;
}

/** A collection holds only a path, so it is never out of date. */
export class ArrayCollection<Item> implements Collection<Item> {
  readonly #editor: Editor;
  readonly #keyPath: readonly string[];
  readonly #naming: ById;

  constructor(editor: Editor, keyPath: readonly string[], key: string) {
    this.#editor = editor;
    this.#keyPath = keyPath;
    this.#naming = new ById(key);
    editor.idKeys.add(key);
    this.#read(() => {});
  }

  get size(): number {
    return this.#read((array) => array?.length ?? 0);
  }

  get(id: RecordId): Item | undefined {
    return this.#readRecord(id, (record) => record && this.#copyOf(record));
  }

  has(id: RecordId): boolean {
    return this.#readRecord(id, (record) => record !== undefined);
  }

  insert(record: Item): Item {
    checkArgument('A record', record, isPlainObject(record), 'a plain object');
    const { key } = this.#naming;
    const id = this.#idOf((record as Record<string, unknown>)[key], `A record's ${key}`);
    const json = this.#jsonOf(record as Record<string, unknown>);
    this.#editor.write((document) => {
      const place = this.#placeOf(document, id);
      if (nodeAt(place)) {
        throw fieldError('STORE_DUPLICATE_ID', this.#keyPath, `a record already has ${key} ${id}`);
      }
      this.#editor.putAt(place, json);
    });
    return this.#parse(json, () => id);
  }

  update(id: RecordId, changes: Partial<Item>): Item | undefined {
    const name = this.#idOf(id);
    checkArgument('The changes', changes, isPlainObject(changes), 'a plain object');
    return this.#editor.write((document) => {
      const place = this.#placeOf(document, name);
      const record = nodeAt(place);
      if (!record) return undefined;
      for (const [key, value] of Object.entries(changes)) {
        if (key === this.#naming.key) this.#checkSameId(name, value);
        else this.#setProperty(document, place, key, value);
      }
      return this.#copyOf(record);
    });
  }

  remove(id: RecordId): boolean {
    const name = this.#idOf(id);
    return this.#editor.write((document) => this.#editor.removeAt(this.#placeOf(document, name)));
  }

  find(test: (record: Item, index: number) => unknown): Item | undefined {
    const [first] = this.#passing(test);
    return first;
  }

  filter(test: (record: Item, index: number) => unknown): Item[] {
    return [...this.#passing(test)];
  }

  *[Symbol.iterator](): IterableIterator<Item> {
    const cursor = new Cursor(this.#naming);
    const readNext = (array: Node | undefined, document: Document) => {
      const json = array && cursor.next(document, array);
      return json === undefined ? undefined : this.#parse(json, () => cursor.id);
    };
    for (let record; (record = this.#read(readNext)) !== undefined;) yield record;
  }

  *#passing(test: (record: Item, index: number) => unknown): Generator<Item> {
    checkArgument('The test', test, typeof test === 'function', 'a function');
    let index = 0;
    for (const record of this) if (test(record, index++)) yield record;
  }

  #read<Result>(use: (array: Node | undefined, document: Document) => Result): Result {
    this.#editor.drain();
    return this.#editor.read((document) => use(nodeAt(this.#follow(document)), document));
  }

  #readRecord<Result>(id: RecordId, use: (record: Node | undefined) => Result): Result {
    const step = [this.#naming.key, this.#idOf(id)] as const;
    return this.#read((array, document) => use(array && findRecord(document, array, step)));
  }

  /** The place of the array. It may be missing, but nothing else may be there or in its way. */
  #follow(document: Document): Place {
    const place = follow(document, this.#keyPath);
    const { node } = place;
    checkRoom(place);
    if (nodeAt(place) ? node.isArray : node.isObject) return place;
    const reason = `a collection needs an array, but this is ${typeNameOf(node.opener)}`;
    throw fieldError('STORE_WRONG_TYPE', node.keyPath, reason);
  }

  #placeOf(document: Document, id: string): Place {
    const step = [this.#naming.key, id] as const;
    const outer = this.#editor.anchor(this.#follow(document));
    const array = nodeAt(outer);
    const record = array && findRecord(document, array, step);
    const path = [...outer.path, step];
    return record ? { path, node: record, reached: path.length } : { ...outer, path };
  }

  #setProperty(document: Document, record: Place, key: string, value: unknown): void {
    const old = document.member(record.node, key);
    const path = [...record.path, key];
    const place = old ? { path, node: old, reached: path.length } : { ...record, path };
    if (value === undefined) return void this.#editor.removeAt(place);
    const keyPath = [...record.node.keyPath, key];
    const json = this.#editor.encode(value, keyPath);
    if (!old) return this.#editor.putAt(place, json);
    // Callers often pass a whole copy back. What they did not change keeps its bytes.
    const oldJson = render(old);
    if (JSON.stringify(JSON.parse(oldJson)) === json) return;
    this.#editor.putAt(place, restoreLongIntegers(json, oldJson, keyPath));
  }

  #checkSameId(id: string, value: unknown): void {
    if (value === undefined || this.#idOf(value) === id) return;
    const reason = `update cannot change the ${this.#naming.key} ${id}; remove and insert the record`;
    throw fieldError('STORE_INVALID_ARGUMENT', this.#keyPath, reason);
  }

  #idOf(id: unknown, what = 'An id'): string {
    if (typeof id === 'bigint') return String(id);
    checkArgument(what, id, typeof id === 'string' || Number.isFinite(id), 'a string or a number');
    if (typeof id === 'number' && Math.abs(id) > Number.MAX_SAFE_INTEGER) {
      const reason = `the id ${describe(id)} may be rounded; give it as a bigint or a string of digits`;
      throw fieldError('STORE_INEXACT', this.#keyPath, reason);
    }
    return idOfJson(JSON.stringify(id))!;
  }

  /** The id alone may be a `bigint`, which is written as a number. */
  #jsonOf(record: Record<string, unknown>): string {
    const { key } = this.#naming;
    const keyPath = [...this.#keyPath, String(this.size)];
    if (typeof record[key] !== 'bigint') return this.#editor.encode(record, keyPath);
    const members = Object.entries(record).map(([name, value]) => {
      const json = name === key ? String(value) : this.#editor.encode(value, [...keyPath, name]);
      return `${JSON.stringify(name)}:${json}`;
    });
    return `{${members.join()}}`;
  }

  #copyOf(record: Node): Item {
    return this.#parse(render(record), () => nameAt(record.parent!, record.slot, this.#naming));
  }

  /** An id that a number cannot hold is given as its digits, so that it finds its record again. */
  #parse(json: string, exactId: () => string | undefined): Item {
    const record = JSON.parse(json) as Record<string, unknown> | null;
    const id = record?.[this.#naming.key];
    if (record && typeof id === 'number' && Math.abs(id) > Number.MAX_SAFE_INTEGER) {
      record[this.#naming.key] = exactId();
    }
    return record as Item;
  }
}
