import { fieldError } from '../errors.js';
import { MAX_VALUE_LENGTH } from '../json/encode.js';
import { Items, type Item } from '../json/items.js';
import { COMPACT, itemLayout, type Layout } from '../json/layout.js';
import { StringSource, type Span } from '../json/source.js';
import { Char } from '../json/tokens.js';
import { Edits, type Edit } from './edits.js';
import type { NameMap } from './name-map.js';
import { Positions } from './positions.js';

/** What a container has gained and lost, beyond new values in its slots. */
class Shape {
  appendedCount = 0;
  /** Of an object: the key of each appended slot, and the latest slot of each such key. */
  readonly keys: string[] = [];
  readonly slots = new Map<string, number>();
  /** Of an array with removals. */
  positions: Positions | undefined;
}

/** The elements of an array that are not where the table of its text has them, by their names. */
export interface Renamed {
  readonly slots: Map<string, number[]>;
  /** The slots that have changed since their names were read. */
  readonly unread: Set<number>;
}

/**
 * One value of the document: the place of its text, and what has changed in it since.
 * Nodes are made on demand, and one without changes can be forgotten at any time.
 *
 * The items of a container have slots, numbers that no change moves: first those of its text,
 * then those that were appended.
 */
export class Node {
  readonly parent: Node | undefined;
  readonly slot: number;
  /** What its parent caches it by: its key in an object, or its slot in an array. */
  readonly name: string | number;
  readonly span: Span;
  /** Its place in the parent's text. An appended node has none; a changed one differs from `span`. */
  readonly item: Item | undefined;
  /** The first unit of its text, which tells its type. */
  readonly opener: number;
  /** Whether its text is the compact JSON of a new value, which is yet to be laid out. */
  isNew = false;
  /** By how much its text has grown, at any depth. Removals do not count. */
  growth = 0;
  usedAt = 0;
  /** What the hook shows for it. */
  view: object | undefined;
  /** Of a leaf: the text of its span, while that is in memory. */
  json: string | undefined;
  /** The children that were looked up. They may be forgotten. */
  cached: NameMap<Node> | undefined;
  /** The slots that are appended or may hold changes. */
  edits: Edits<Node> | undefined;
  /** Of an array: an entry for each way in which its elements were looked up. */
  renamed: Map<string, Renamed> | undefined;
  #shape: Shape | undefined;
  #items: Items | undefined;
  #layout: Layout | undefined;

  constructor(
    parent: Node | undefined,
    slot: number,
    name: string | number,
    span: Span,
    item?: Item,
  ) {
    this.parent = parent;
    this.slot = slot;
    this.name = name;
    this.span = span;
    this.item = item;
    this.opener = span.source.unitAt(span.start);
  }

  static root(span: Span, layout: Layout): Node {
    const root = new Node(undefined, 0, '', span);
    root.#layout = layout;
    return root;
  }

  get isObject(): boolean {
    return this.opener === Char.OpenBrace;
  }

  get isArray(): boolean {
    return this.opener === Char.OpenBracket;
  }

  /** Whether the file holds all of its text. */
  get isInFile(): boolean {
    return !(this.span.source instanceof StringSource) && !this.edits?.size;
  }

  /** About how long its text is, changes included. */
  get weight(): number {
    return this.span.end - this.span.start + Math.max(this.growth, 0);
  }

  get items(): Items {
    return (this.#items ??= new Items(this.span));
  }

  /** How its own text is written. Finding that out reads the file. */
  get layout(): Layout {
    if (this.isNew) return COMPACT;
    return (this.#layout ??= itemLayout(this.item!, this.parent!.layout));
  }

  get slotCount(): number {
    return this.items.count + (this.#shape?.appendedCount ?? 0);
  }

  /** Of an array: how many elements it has. */
  get length(): number {
    return this.slotCount - (this.#shape?.positions?.removedCount ?? 0);
  }

  get keyPath(): string[] {
    const { parent, name, slot } = this;
    if (!parent) return [];
    return [...parent.keyPath, typeof name === 'string' ? name : String(parent.indexOf(slot))];
  }

  isRemoved(slot: number): boolean {
    return this.edits?.get(slot) === null;
  }

  /** Of an object: the slot that gives `key` its value, or -1. */
  slotOfKey(key: string): number {
    const slot = this.#shape?.slots.get(key) ?? this.items.find(key);
    return this.isRemoved(slot) ? -1 : slot;
  }

  /** Of an array: the slot of the element at an index that it has. */
  slotOfIndex(index: number): number {
    return this.#shape?.positions?.slotOf(index) ?? index;
  }

  indexOf(slot: number): number {
    return this.#shape?.positions?.indexOf(slot) ?? slot;
  }

  keyAt(slot: number): string {
    const { items } = this;
    return slot < items.count ? items.keyAt(slot) : this.#shape!.keys[slot - items.count];
  }

  /** Each key once, in the place of its first member. */
  keys(): string[] {
    const { items, slotCount } = this;
    const keys: string[] = [];
    for (let slot = 0; slot < slotCount; slot++) {
      if (this.isRemoved(slot)) continue;
      const key = this.keyAt(slot);
      if (slot >= items.count || !items.isDuplicate(slot, key)) keys.push(key);
    }
    return keys;
  }

  /** Makes a slot at the end, with a key if this is an object. It counts once it has an edit. */
  appendSlot(key: string | undefined): number {
    const slot = this.slotCount;
    const shape = (this.#shape ??= new Shape());
    shape.appendedCount++;
    if (key !== undefined) shape.keys.push(key);
    return slot;
  }

  /** Changes a slot; `undefined` gives it the value of the text again. */
  setEdit(slot: number, name: string | number, edit: Edit<Node> | undefined): void {
    const edits = (this.edits ??= new Edits());
    if (typeof name === 'string') {
      if (edit !== null && this.#shape) this.#setSlotOfKey(name, slot);
    } else if ((edit === null) !== this.isRemoved(slot)) {
      const shape = (this.#shape ??= new Shape());
      shape.positions ??= new Positions((slot) => this.isRemoved(slot));
      shape.positions.count(slot, edit === null ? 1 : -1);
    }
    edits.set(slot, edit);
    this.cached?.set(name, edit instanceof Node ? edit : undefined);
  }

  /** Part of its text, which must fit into a string. */
  read(start = this.span.start, end = this.span.end): string {
    if (this.span.end - this.span.start > 2 * MAX_VALUE_LENGTH - 1024) {
      throw fieldError('STORE_TOO_LARGE', this.keyPath, 'the value is too large to read at once');
    }
    return this.span.source.slice(start, end);
  }

  #setSlotOfKey(key: string, slot: number): void {
    if (slot < this.items.count) this.#shape!.slots.delete(key);
    else this.#shape!.slots.set(key, slot);
  }
}
