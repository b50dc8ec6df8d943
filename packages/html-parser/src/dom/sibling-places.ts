// The place of a node among its siblings, for `:nth-child()` and its kin and for the order of nodes.

import type { ChildNode, ParentNode } from './types.js';

const SHORT_WALK = 16;
/** Numbering a parent's children costs about as much as this many walks over them. */
const WALKS_BEFORE_NUMBERING = 16;

/** Siblings are counted together if this gives them the same key. */
export type GroupOf = (node: ChildNode) => unknown;

type Places = Map<ChildNode, [place: number, group: { size: number }]>;

/** For the children of one parent: their places, or until then how many long walks were taken. */
export type Numberings = Map<GroupOf, Places | number>;

/** Where numberings are kept for as long as they hold. */
export interface NumberingKeeper {
  numberingsOf(parent: ParentNode): Numberings;
}

function numberChildren(parent: ParentNode, groupOf: GroupOf): Places {
  const groups = new Map<unknown, { size: number }>();
  const places: Places = new Map();
  for (let node = parent.firstChild; node !== null; node = node.nextSibling) {
    const key = groupOf(node);
    let group = groups.get(key);
    if (group === undefined) groups.set(key, (group = { size: 0 }));
    places.set(node, [++group.size, group]);
  }
  return places;
}

/** Counts a long walk, and gives the places once they are worth working out. */
function placesIn(parent: ParentNode, groupOf: GroupOf, keeper: NumberingKeeper): Places | null {
  const numberings = keeper.numberingsOf(parent);
  let known = numberings.get(groupOf) ?? 0;
  if (typeof known === 'number') {
    known = known < WALKS_BEFORE_NUMBERING ? known + 1 : numberChildren(parent, groupOf);
    numberings.set(groupOf, known);
  }
  return typeof known === 'number' ? null : known;
}

/** The place of a node in its group, from 1. Counting may stop once it is past `highest`. */
export function placeOf(
  node: ChildNode,
  groupOf: GroupOf,
  keeper: NumberingKeeper,
  fromEnd = false,
  highest = Infinity,
): number {
  const key = groupOf(node);
  let place = 1;
  let sibling: ChildNode | null = node;
  for (let steps = 0; place <= highest; steps++) {
    sibling = fromEnd ? sibling.nextSibling : sibling.previousSibling;
    if (sibling === null) break;
    const known = steps === SHORT_WALK && placesIn(node.parentNode!, groupOf, keeper)?.get(node);
    if (known) return fromEnd ? known[1].size + 1 - known[0] : known[0];
    if (groupOf(sibling) === key) place++;
  }
  return place;
}
