import { COMPACT, formatLike, type Layout } from '../json/layout.js';
import type { PatchSink } from '../json/patch-list.js';
import { StringSource, type Span } from '../json/source.js';
import { isContainer } from '../json/tokens.js';
import { Node } from './node.js';
import { bareText, patch, render } from './patches.js';
import { Edits, type Edit } from './edits.js';
import { NameMap } from './name-map.js';

// Past either limit, all that can be read again is dropped. With more nodes than this, those of a
// long read outlive the young generation, and collecting them costs more than reading them did.
const MAX_CACHED_NODES = 8192;
const MAX_CACHED_LENGTH = 32 * 1024 * 1024;
/**
 * Past this many nodes with changes, the small ones among them are folded into bare text. With
 * more, they outlive the young generation too.
 */
const MAX_PINNED_NODES = 256;
/** A longer run of changes in `atomically` is folded too, at the price of taking it back. */
const MAX_UNDO_STEPS = 512;
/** Longer text would take more memory than the nodes that it stands for. */
const MAX_FOLDED_LENGTH = 1024;

/** A JSON object or array, and the changes to it that its text does not hold yet. */
export class Document {
  root: Node;
  /** Whether `atomically` could not take its changes back. The document must then be made anew. */
  isSpoiled = false;
  /** The root as the text has it, even if another has replaced it. */
  readonly #original: Node;
  /** The nodes that hold cached children or text. */
  #holders: Node[] = [];
  #cachedNodes = 0;
  #cachedLength = 0;
  /** The nodes that became edits since the last fold. */
  #pinned: Node[] = [];
  /** While `atomically` runs: how to take back each change. */
  #undo: (() => void)[] | undefined;
  #depth = 0;
  #foldCount = 0;

  /** `layout` serves where the text shows none of its own. */
  constructor(root: Span, layout: Layout = COMPACT) {
    this.root = this.#original = Node.root(root, layout);
  }

  /** Whether it is time to `fold`. */
  get isCrowded(): boolean {
    if (this.#undo) return this.#depth === 1 && this.#undo.length > MAX_UNDO_STEPS;
    return this.#pinned.length > MAX_PINNED_NODES;
  }

  /** The root, for a new way down. Nodes from before may be forgotten, and must not be changed. */
  enter(): Node {
    if (this.#cachedNodes > MAX_CACHED_NODES || this.#cachedLength > MAX_CACHED_LENGTH) {
      this.forget(Infinity);
    }
    return this.root;
  }

  /** The node at a path through objects, which `lastKey` continues if it is given. */
  find(keyPath: readonly string[], lastKey?: string): Node | undefined {
    let node: Node | undefined = this.enter();
    for (let at = 0; node && at < keyPath.length; at++) node = this.member(node, keyPath[at]);
    return node && lastKey !== undefined ? this.member(node, lastKey) : node;
  }

  /** The value of a key, if `node` is an object that has it. */
  member(node: Node, key: string): Node | undefined {
    const cached = node.cached?.get(key);
    if (cached || !node.isObject) return cached;
    const slot = node.slotOfKey(key);
    return slot < 0 ? undefined : this.#load(node, slot, key);
  }

  /** The element in a slot that was not removed. */
  element(array: Node, slot: number): Node {
    return array.cached?.get(slot) ?? this.#load(array, slot, slot);
  }

  /** The current JSON of a node. A leaf's text stays in memory for the next read. */
  jsonOf(node: Node): string {
    node.usedAt = Date.now();
    if (node.json === undefined && !node.isObject && !node.edits?.size) {
      node.json = node.read();
      this.#cachedLength += node.json.length;
      this.#holders.push(node);
    }
    return render(node);
  }

  /** Gives `sink` the patches that bring the text up to date. */
  patch(sink: PatchSink): void {
    if (this.root === this.#original) return patch(this.root, sink);
    const { span, layout } = this.#original;
    sink.add(span.start, span.end, formatLike(span, render(this.root), layout));
  }

  /** Gives a node a new value in the same place, and returns the node that holds it. */
  replace(old: Node, json: string): Node {
    const { parent, slot, name } = old;
    const node = new Node(parent, slot, name, new StringSource(json), old.item);
    node.isNew = true;
    if (node.isObject === old.isObject) node.view = old.view;
    if (parent) {
      this.#change(parent, slot, name, node, json.length - old.weight);
      this.#pinned.push(node);
    } else {
      this.root = node;
      this.#undo?.push(() => (this.root = old));
    }
    return node;
  }

  /** Like `replace`, for a caller that needs no node. A scalar is its own bare text. */
  set(old: Node, json: string): void {
    const { parent, slot, name } = old;
    if (!parent || isContainer(json.charCodeAt(0))) this.replace(old, json);
    else this.#change(parent, slot, name, json, json.length - old.weight);
  }

  /** Adds an element to an array, or a key that it does not have to an object. Gives its slot. */
  append(parent: Node, json: string, key?: string): number {
    const slot = parent.appendSlot(key);
    this.#change(parent, slot, key ?? slot, json, json.length + (key?.length ?? 0));
    return slot;
  }

  remove({ parent, slot, name }: Node): void {
    if (!parent) return;
    const slots = [slot];
    // Duplicates go too: an earlier one would bring the key back.
    if (typeof name === 'string' && slot < parent.items.count) {
      for (let at = slot; (at = parent.items.find(name, at)) >= 0;) slots.unshift(at);
    }
    for (const at of slots) this.#change(parent, at, name, null, 0);
  }

  /** Keeps a node and its ancestors in memory, and notes that `growth` units were put into it. */
  pin(node: Node, growth = 0): void {
    for (let parent; (parent = node.parent); node = parent) {
      node.growth += growth;
      markUnread(parent, node.slot);
      if (parent.edits?.get(node.slot) === node) continue;
      (parent.edits ??= new Edits()).set(node.slot, node);
      this.#pinned.push(node);
    }
  }

  /**
   * Replaces the small nodes that hold changes by their bare text, which takes a twentieth of the
   * memory. No queue may wait on a node, and none may be changed afterwards.
   */
  fold(): void {
    this.#foldCount++;
    this.#undo?.splice(0);
    this.forget(Infinity);
    const parents = new Set<Node>();
    for (const node of this.#pinned) {
      const parent = node.parent!;
      const goesWithParent = parent.parent && parent.weight <= MAX_FOLDED_LENGTH;
      if (goesWithParent || node.weight > MAX_FOLDED_LENGTH) continue;
      parents.add(parent);
      if (parent.edits?.get(node.slot) === node)
        parent.setEdit(node.slot, node.name, bareText(node));
    }
    for (const { edits } of parents) edits?.pack();
    this.#pinned = [];
  }

  /** Frees what can be read again, and was last used at `time` or before. */
  forget(time: number): void {
    // Children come after their parents, so going backwards sees whether any of them stay.
    const kept = this.#holders.reverse().filter((node) => !release(node, time));
    this.#holders = kept.reverse();
    if (kept.length === 0) this.#cachedNodes = this.#cachedLength = 0;
  }

  /** Runs `change`, and takes back all that it did if it throws. Calls may nest. */
  atomically<Result>(change: () => Result): Result {
    const outer = this.#undo;
    const undo = (this.#undo ??= []);
    const { length } = undo;
    const foldCount = this.#foldCount;
    this.#depth++;
    try {
      return change();
    } catch (error) {
      while (undo.length > length) undo.pop()?.();
      this.isSpoiled ||= this.#foldCount !== foldCount;
      throw error;
    } finally {
      this.#undo = outer;
      this.#depth--;
    }
  }

  #change(
    parent: Node,
    slot: number,
    name: string | number,
    edit: Edit<Node>,
    growth: number,
  ): void {
    if (this.#undo) {
      const before = slot < parent.items.count ? undefined : null;
      const old = parent.edits?.get(slot) ?? before;
      this.#undo.push(() => this.#apply(parent, slot, name, old, -growth));
    }
    this.#apply(parent, slot, name, edit, growth);
  }

  #apply(
    parent: Node,
    slot: number,
    name: string | number,
    edit: Edit<Node> | undefined,
    growth: number,
  ) {
    parent.setEdit(slot, name, edit);
    markUnread(parent, slot);
    this.pin(parent, growth);
  }

  #load(parent: Node, slot: number, name: string | number): Node {
    let node = parent.edits?.get(slot);
    if (!(node instanceof Node)) {
      const item = slot < parent.items.count ? parent.items.at(slot) : undefined;
      node = new Node(parent, slot, name, node == null ? item! : new StringSource(node), item);
      node.isNew = !item;
    }
    if (!parent.cached) this.#holders.push(parent);
    (parent.cached ??= new NameMap()).set(name, node);
    this.#cachedNodes++;
    return node;
  }
}

function markUnread({ renamed }: Node, slot: number): void {
  if (renamed) for (const { unread } of renamed.values()) unread.add(slot);
}

/** Frees what a node holds that was last used at `time` or before. Says whether that was all. */
function release(node: Node, time: number): boolean {
  if (node.usedAt <= time) node.json = undefined;
  const isInUse = (child: Node) => child.usedAt > time || child.cached !== undefined;
  if (time < Infinity && node.cached?.keepIf(isInUse)) return false;
  node.cached = undefined;
  return node.json === undefined;
}
