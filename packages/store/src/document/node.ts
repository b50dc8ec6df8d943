import { fieldError } from '../errors.js';
import { MAX_VALUE_LENGTH } from '../json/encode.js';
import { Members, type Member } from '../json/members.js';
import { StringSource, type Span } from '../json/source.js';
import { Char } from '../json/tokens.js';

/**
 * One value of the document: the place of its text, and what has changed in it since.
 * Nodes are made on demand, and one without changes can be forgotten at any time.
 */
export class Node {
  readonly parent: Node | undefined;
  readonly key: string;
  readonly span: Span;
  /** Its place in the parent's text. An added node has none; a replaced one differs from `span`. */
  readonly member: Member | undefined;
  /** The first unit of its text, which tells its type. */
  readonly opener: number;
  /** Sorts the nodes that were added to one parent. */
  order = 0;
  usedAt = 0;
  /** What the hook shows for it. */
  view: object | undefined;
  /** Of a leaf: its text without `pushed`, while that is in memory. */
  json: string | undefined;
  /** Of an array: the JSON of the elements that follow those in its text. */
  pushed: string[] | undefined;
  /** Of an object: the children that may be forgotten. */
  cached: Map<string, Node> | undefined;
  /** Of an object: the children that are new, or may hold changes. */
  changed: Map<string, Node> | undefined;
  /** Of an object: the keys whose members in its text no longer count. */
  removed: Set<string> | undefined;
  #members: Members | undefined;

  constructor(parent: Node | undefined, key: string, span: Span, member: Member | undefined) {
    this.parent = parent;
    this.key = key;
    this.span = span;
    this.member = member;
    this.opener = span.source.unitAt(span.start);
  }

  get isObject(): boolean {
    return this.opener === Char.OpenBrace;
  }

  /** Whether the file holds its text, and no push waits to be saved. */
  get isInFile(): boolean {
    return !(this.span.source instanceof StringSource) && !this.pushed?.length;
  }

  get members(): Members {
    return (this.#members ??= new Members(this.span));
  }

  get keyPath(): string[] {
    return this.parent ? [...this.parent.keyPath, this.key] : [];
  }

  /** The child, if it is in memory. */
  loaded(key: string): Node | undefined {
    return this.changed?.get(key) ?? this.cached?.get(key);
  }

  /** The number of the member that gives `key` its value, or -1. */
  memberNumber(key: string): number {
    return this.removed?.has(key) ? -1 : this.members.find(key);
  }

  keys(): string[] {
    const { removed } = this;
    const keys = this.members.keys();
    const kept = removed ? keys.filter((key) => !removed.has(key)) : keys;
    return kept.concat(this.added().map((child) => child.key));
  }

  added(): Node[] {
    const added = [...(this.changed?.values() ?? [])].filter((child) => !child.member);
    return added.sort((a, b) => a.order - b.order);
  }

  /** Keeps this node and its ancestors in memory until the next save. */
  pin(): void {
    const { parent, key } = this;
    if (!parent || parent.changed?.get(key) === this) return;
    parent.cached?.delete(key);
    (parent.changed ??= new Map()).set(key, this);
    parent.pin();
  }

  /** Part of its text, which must fit into a string. */
  read(start = this.span.start, end = this.span.end): string {
    if (this.span.end - this.span.start > 2 * MAX_VALUE_LENGTH - 1024) {
      throw fieldError('STORE_TOO_LARGE', this.keyPath, 'the value is too large to read at once');
    }
    return this.span.source.slice(start, end);
  }

  /** Frees what was last used at `time` or before, and says whether the node itself is that old. */
  forget(time: number): boolean {
    for (const child of this.changed?.values() ?? []) child.forget(time);
    if (time === Infinity) this.cached = undefined;
    for (const [key, child] of this.cached ?? []) {
      if (child.forget(time)) this.cached?.delete(key);
    }
    if (this.usedAt > time || this.cached?.size) return false;
    this.json = undefined;
    this.cached = undefined;
    return true;
  }
}
