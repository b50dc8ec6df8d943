// Keeps the arrays that `childNodes` and `children` gave out in step with the tree.
//
// A change in the middle of an array moves all that follows, so many of them in a long array would
// take quadratic time. Such an array is put to sleep instead: it keeps its length but holds only
// holes, and its prototype is a proxy. That finds an item by walking the tree, and fills the array
// again once walking costs more, or for any other use.

import type { ChildNode, ParentNode } from './types.js';

const LONG_LIST = 256;
/** Filling a list again costs about as much as this many changes. */
const CHANGES_BEFORE_SLEEP = 32;

/** How to go through the children that one kind of list holds. */
export interface ListKind {
  first(parent: ParentNode): ChildNode | null;
  next(item: ChildNode): ChildNode | null;
  previous(item: ChildNode): ChildNode | null;
}

class Sleeper {
  readonly #list: ChildNode[];
  readonly #parent: ParentNode;
  readonly #kind: ListKind;
  #steps = 0;
  /** The item before the one that was last read. Changes just after it leave its index alone. */
  #anchor: ChildNode | null = null;
  #anchorIndex = -1;
  #lastRead: ChildNode | null = null;

  constructor(list: ChildNode[], parent: ParentNode, kind: ListKind) {
    this.#list = list;
    this.#parent = parent;
    this.#kind = kind;
    const { length } = list;
    list.length = 0;
    list.length = length;
    const handler: ProxyHandler<unknown[]> = {
      get: (_, key) =>
        typeof key === 'string' && /^\d+$/.test(key)
          ? this.#itemAt(Number(key))
          : Reflect.get(this.wake(), key),
      has: (_, key) => key in this.wake(),
    };
    Object.setPrototypeOf(list, new Proxy(Array.prototype, handler));
  }

  wake(): ChildNode[] {
    const list = Object.setPrototypeOf(this.#list, Array.prototype) as ChildNode[];
    list.length = 0;
    for (let item = this.#after(null); item !== null; item = this.#after(item)) list.push(item);
    stateOf(list).sleeper = null;
    return list;
  }

  added(item: ChildNode): void {
    this.#list.length++;
    const near = this.#after(this.#anchor);
    if (item !== near && (near === null || item !== this.#after(near))) this.#forgetAnchor();
  }

  removed(item: ChildNode): void {
    if (item !== this.#lastRead) this.#forgetAnchor();
    this.#lastRead = null;
    if (--this.#list.length < LONG_LIST) this.wake();
  }

  #after(item: ChildNode | null): ChildNode | null {
    return item === null ? this.#kind.first(this.#parent) : this.#kind.next(item);
  }

  #forgetAnchor(): void {
    this.#anchor = null;
    this.#anchorIndex = -1;
  }

  #itemAt(index: number): ChildNode | undefined {
    const { length } = this.#list;
    if (index >= length) return undefined;
    if (index < this.#anchorIndex - index) this.#forgetAnchor();
    this.#steps += Math.abs(index - this.#anchorIndex);
    if (this.#steps >= 2 * length) return this.wake()[index];
    for (; this.#anchorIndex >= index; this.#anchorIndex--) {
      this.#anchor = this.#kind.previous(this.#anchor!);
    }
    for (; this.#anchorIndex < index - 1; this.#anchorIndex++) {
      this.#anchor = this.#after(this.#anchor);
    }
    return (this.#lastRead = this.#after(this.#anchor))!;
  }
}

interface ListState {
  changes: number;
  /** The count of changes when the list was last handed out. */
  handedOutAt: number;
  sleeper: Sleeper | null;
}

/** Only long lists that have been changed in the middle have one. */
const states = new WeakMap<ChildNode[], ListState>();

function stateOf(list: ChildNode[]): ListState {
  if (!states.has(list)) states.set(list, { changes: 0, handedOutAt: -Infinity, sleeper: null });
  return states.get(list)!;
}

/** Counts a change, and gives the sleeper that is to deal with it, if there is one by now. */
function sleeperFor(
  list: ChildNode[],
  isAtEnd: () => boolean,
  parent: ParentNode,
  kind: ListKind,
): Sleeper | null {
  if (list.length < LONG_LIST || (!states.get(list)?.sleeper && isAtEnd())) return null;
  const state = stateOf(list);
  if (++state.changes % CHANGES_BEFORE_SLEEP === 0)
    state.sleeper ??= new Sleeper(list, parent, kind);
  return state.sleeper;
}

/** The list with its items in place, unless a loop is asking for it between all its changes. */
export function handOut<Item extends ChildNode>(list: Item[]): Item[] {
  const state = list.length < LONG_LIST ? undefined : states.get(list);
  if (state === undefined) return list;
  const isInLoop = state.changes - state.handedOutAt < CHANGES_BEFORE_SLEEP;
  state.handedOutAt = state.changes;
  if (!isInLoop) state.sleeper?.wake();
  return list;
}

/** Call it once `item` stands before `next` in the tree. */
export function addToList(
  list: ChildNode[],
  item: ChildNode,
  next: ChildNode | null,
  parent: ParentNode,
  kind: ListKind,
): void {
  const sleeper = sleeperFor(list, () => next === null, parent, kind);
  if (sleeper !== null) sleeper.added(item);
  else if (next === null) list.push(item);
  else list.splice(list.indexOf(next), 0, item);
}

/** Call it once `item` has left the tree. */
export function removeFromList(
  list: ChildNode[],
  item: ChildNode,
  parent: ParentNode,
  kind: ListKind,
): void {
  const isLast = () => list[list.length - 1] === item;
  const sleeper = sleeperFor(list, isLast, parent, kind);
  if (sleeper !== null) sleeper.removed(item);
  else if (isLast()) list.pop();
  else list.splice(list.indexOf(item), 1);
}
