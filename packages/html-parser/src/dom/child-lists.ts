// Keeps the arrays that `childNodes` and `children` gave out in step with the tree.
//
// A change in the middle of an array moves all that follows, so many of them in a long array would
// take quadratic time. Such an array is put to sleep instead: it keeps its length but holds only
// holes, and its prototype is a proxy, which fills it again when anything reads one of them.

import type { ParentNode } from './types.js';

const LONG_LIST = 256;
/** Filling a list again costs about as much as this many changes. */
const CHANGES_BEFORE_SLEEP = 32;

type Collect<Item> = (parent: ParentNode) => Item[];

const changeCounts = new WeakMap<unknown[], number>();

function isAsleep(list: unknown[]): boolean {
  return list.length > 0 && !Object.hasOwn(list, 0);
}

function sleep<Item>(list: Item[], length: number, collect: () => Item[]): void {
  function wake(): Item[] {
    Object.setPrototypeOf(list, Array.prototype);
    list.length = 0;
    for (const item of collect()) list.push(item);
    return list;
  }
  list.length = 0;
  list.length = length;
  const waker = new Proxy(Array.prototype, {
    get: (_, key) => Reflect.get(wake(), key),
    has: (_, key) => key in wake(),
  });
  Object.setPrototypeOf(list, waker);
}

/** Counts a change in the middle, and says whether it is the one to put the list to sleep. */
function isWornOut(list: unknown[]): boolean {
  if (list.length < LONG_LIST) return false;
  const count = ((changeCounts.get(list) ?? 0) + 1) % CHANGES_BEFORE_SLEEP;
  changeCounts.set(list, count);
  return count === 0;
}

/** The list, with its items in place. */
export function awake<Item>(list: Item[]): Item[] {
  if (list.length >= 1) void list[0];
  return list;
}

/** Call it once `item` stands before `next` in the tree. */
export function addToList<Item>(
  list: Item[],
  item: Item,
  next: Item | null,
  parent: ParentNode,
  collect: Collect<Item>,
): void {
  if (isAsleep(list)) list.length++;
  else if (next === null) list.push(item);
  else if (isWornOut(list)) sleep(list, list.length + 1, () => collect(parent));
  else list.splice(list.indexOf(next), 0, item);
}

/** Call it once `item` has left the tree. */
export function removeFromList<Item>(
  list: Item[],
  item: Item,
  parent: ParentNode,
  collect: Collect<Item>,
): void {
  if (isAsleep(list)) {
    if (--list.length === 0) Object.setPrototypeOf(list, Array.prototype);
  } else if (list[list.length - 1] === item) list.pop();
  else if (list[0] === item) list.shift();
  else if (isWornOut(list)) sleep(list, list.length - 1, () => collect(parent));
  else list.splice(list.indexOf(item), 1);
}
