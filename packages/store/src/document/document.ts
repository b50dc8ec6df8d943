import { crc32 } from 'node:zlib';
import { compact } from '../json/layout.js';
import { StringSource, type Span } from '../json/source.js';
import { Node } from './node.js';
import { render } from './patches.js';

// Past either limit, all that can be read again is dropped. With more nodes than this, those of a
// long read outlive the young generation, and collecting them costs more than reading them did.
const MAX_CACHED_NODES = 8192;
const MAX_CACHED_LENGTH = 32 * 1024 * 1024;
/** A longer value is not read for its digest, so that replacing or removing it stays cheap. */
const MAX_DIGESTED_LENGTH = 1024 * 1024;

/** Identifies a value: a checksum, -1 for no value, or `null` for one too large to tell. */
export type Digest = number | null;
export const ABSENT = -1;

export function digestOf(node: Node | undefined): Digest {
  if (!node) return ABSENT;
  if (node.span.end - node.span.start > MAX_DIGESTED_LENGTH) return null;
  const json = render(node);
  return crc32(/^[[{]/.test(json) ? compact(json) : json);
}

/** A JSON object and the changes to it that its text does not hold yet. */
export class Document {
  readonly root: Node;
  #cachedNodes = 0;
  #cachedLength = 0;
  #addedCount = 0;
  /** While `atomically` runs: how to take back each change. */
  #undo: (() => void)[] | undefined;

  constructor(root: Span) {
    this.root = new Node(undefined, '', root, undefined);
  }

  /** The node at a path, which `lastKey` continues if it is given. */
  find(keyPath: readonly string[], lastKey?: string): Node | undefined {
    this.#limitCache();
    let node: Node | undefined = this.root;
    for (let at = 0; node && at < keyPath.length; at++) node = this.#child(node, keyPath[at]);
    return node && lastKey !== undefined ? this.#child(node, lastKey) : node;
  }

  /** Follows a path as far as it exists. */
  walk(keyPath: readonly string[]): { node: Node; reached: number } {
    this.#limitCache();
    let node = this.root;
    let reached = 0;
    for (let child; reached < keyPath.length; node = child, reached++) {
      child = this.#child(node, keyPath[reached]);
      if (!child) break;
    }
    return { node, reached };
  }

  has(keyPath: readonly string[]): boolean {
    const key = keyPath.at(-1);
    if (key === undefined) return true;
    const parent = this.find(keyPath.slice(0, -1));
    if (!parent?.isObject) return false;
    return parent.loaded(key) !== undefined || parent.memberNumber(key) >= 0;
  }

  keys(keyPath: readonly string[]): string[] {
    const node = this.find(keyPath);
    return node?.isObject ? node.keys() : [];
  }

  /** The current JSON of a node. A leaf's text stays in memory for the next read. */
  jsonOf(node: Node): string {
    node.usedAt = Date.now();
    if (node.isObject) return render(node);
    if (node.json === undefined) {
      node.json = node.read();
      this.#cachedLength += node.json.length;
    }
    if (!node.pushed?.length) return node.json;
    const head = node.json.slice(0, -1);
    return `${head}${/^\[\s*$/.test(head) ? '' : ','}${node.pushed.join()}]`;
  }

  /** Gives a node a new value in the same place, and returns the node that holds it. */
  replace(old: Node, json: string): Node {
    const node = new Node(old.parent, old.key, new StringSource(json), old.member);
    node.order = old.order;
    if (node.isObject === old.isObject) node.view = old.view;
    node.pin();
    this.#undo?.push(() => old.pin());
    return node;
  }

  /** Adds a key that `parent` does not have. */
  add(parent: Node, key: string, json: string): void {
    const node = new Node(parent, key, new StringSource(json), undefined);
    node.order = ++this.#addedCount;
    node.pin();
    this.#undo?.push(() => parent.changed?.delete(key));
  }

  remove(node: Node): void {
    const { parent, key, member } = node;
    if (!parent) return;
    parent.pin();
    parent.cached?.delete(key);
    parent.changed?.delete(key);
    if (member) (parent.removed ??= new Set()).add(key);
    this.#undo?.push(() => {
      if (member) parent.removed?.delete(key);
      node.pin();
    });
  }

  push(array: Node, elements: readonly string[]): void {
    const pushed = (array.pushed ??= []);
    const { length } = pushed;
    for (const element of elements) pushed.push(element);
    array.pin();
    this.#undo?.push(() => (pushed.length = length));
  }

  /** Runs `change`, and takes back all that it did if it throws. Calls may nest. */
  atomically<Result>(change: () => Result): Result {
    const outer = this.#undo;
    const undo = (this.#undo ??= []);
    const { length } = undo;
    try {
      return change();
    } catch (error) {
      while (undo.length > length) undo.pop()?.();
      throw error;
    } finally {
      this.#undo = outer;
    }
  }

  #limitCache(): void {
    if (this.#cachedNodes <= MAX_CACHED_NODES && this.#cachedLength <= MAX_CACHED_LENGTH) return;
    this.root.forget(Infinity);
    this.#cachedNodes = 0;
    this.#cachedLength = 0;
  }

  #child(parent: Node, key: string): Node | undefined {
    return parent.loaded(key) ?? (parent.isObject ? this.#load(parent, key) : undefined);
  }

  #load(parent: Node, key: string): Node | undefined {
    const number = parent.memberNumber(key);
    if (number < 0) return undefined;
    const member = parent.members.at(number);
    const node = new Node(parent, key, member, member);
    (parent.cached ??= new Map()).set(key, node);
    this.#cachedNodes++;
    return node;
  }
}
