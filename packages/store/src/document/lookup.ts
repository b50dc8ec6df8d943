// Finds the elements of an array by their ids, or by their whole values.
import { canonicalScalar } from '../json/canonical.js';
import type { Naming } from '../json/items.js';
import { hashOf } from '../json/name-table.js';
import { StringSource, textOf, type Span } from '../json/source.js';
import {
  Char,
  isString,
  nextItem,
  skipSeparator,
  skipSpace,
  skipString,
  skipValue,
} from '../json/tokens.js';
import { digestOfJson, MAX_DIGESTED_LENGTH } from './digest.js';
import type { Node, Renamed } from './node.js';
import { render } from './patches.js';

/** Thousands of elements may be equal, and no change should go through them all. */
const MAX_NAMESAKES = 16;

/** Names elements by their digests. */
export const BY_VALUE: Naming = {
  label: 'value',
  nameOf: (element) =>
    element.end - element.start > 2 * MAX_DIGESTED_LENGTH
      ? undefined
      : digestOfJson(textOf(element)),
};

/**
 * The one spelling of a string or a number as an id. An integer past 2^53 has its digits, whether
 * or not they are in quotes, because a string is how JavaScript can pass them on.
 */
export function idOfJson(json: string): string | undefined {
  if (json.charCodeAt(0) > Char.Nine) return undefined;
  const id = canonicalScalar(json);
  const digits = id.length > 17 ? /^"(-?[1-9]\d+)"$/.exec(id)?.[1] : undefined;
  return digits && !Number.isSafeInteger(Number(digits)) ? digits : id;
}

/** Names records by the id under a key. */
export class ById implements Naming {
  readonly key: string;
  readonly label: string;

  constructor(key: string) {
    this.key = key;
    this.label = `id ${key}`;
  }

  nameOf({ source, start }: Span): string | undefined {
    if (source.unitAt(start) !== Char.OpenBrace) return undefined;
    for (let at = skipSpace(source, start + 1); source.unitAt(at) === Char.Quote;) {
      const valueStart = skipSeparator(source, skipString(source, at));
      const valueEnd = skipValue(source, valueStart);
      if (isString(source, at, this.key)) return idOfJson(source.slice(valueStart, valueEnd));
      at = nextItem(source, valueEnd);
    }
    return undefined;
  }
}

/** The current name of the element in a slot. */
export function nameAt(array: Node, slot: number, naming: Naming): string | undefined {
  const edit = array.edits?.get(slot);
  if (edit === null) return undefined;
  if (edit === undefined) return naming.nameOf(array.items.at(slot));
  if (typeof edit === 'string') return naming.nameOf(new StringSource(edit));
  if (!edit.edits?.size) return naming.nameOf(edit.span);
  if (!(naming instanceof ById)) return naming.nameOf(new StringSource(render(edit)));
  // A record may be large, so only its id is read.
  const idSlot = edit.isObject ? edit.slotOfKey(naming.key) : -1;
  if (idSlot < 0) return undefined;
  const id = edit.edits.get(idSlot) ?? textOf(edit.items.at(idSlot));
  return idOfJson(typeof id === 'string' ? id : render(id));
}

/** The slots of the first `limit` elements with a name, in order. */
export function slotsNamed(array: Node, naming: Naming, name: string, limit: number): number[] {
  const slots: number[] = [];
  for (const slot of candidatesFor(array, naming, name, Infinity).sort((a, b) => a - b)) {
    if (slot === slots.at(-1) || nameAt(array, slot, naming) !== name) continue;
    if (slots.push(slot) === limit) break;
  }
  return slots;
}

/** Whether only the element in a slot has its name. A name that many have had counts as shared. */
export function isUnique(array: Node, naming: Naming, name: string, slot: number): boolean {
  const candidates = candidatesFor(array, naming, name, MAX_NAMESAKES);
  if (candidates.length === MAX_NAMESAKES) return false;
  return candidates.every((other) => other === slot || nameAt(array, other, naming) !== name);
}

/** Up to `limit` slots whose elements have a name, or have had it. */
function candidatesFor(array: Node, naming: Naming, name: string, limit: number): number[] {
  const table = array.items.tableOf(naming);
  const candidates = renamedIn(array, naming)?.slots.get(name)?.slice(0, limit) ?? [];
  const hash = hashOf(name);
  let slot = table.previous(hash);
  for (; slot >= 0 && candidates.length < limit; slot = table.previous(hash, slot)) {
    candidates.push(slot);
  }
  return candidates;
}

/** Brings the names of the changed elements up to date. Outdated ones may stay. */
function renamedIn(array: Node, naming: Naming): Renamed | undefined {
  if (!array.edits) return undefined;
  let renamed = array.renamed?.get(naming.label);
  if (!renamed) {
    renamed = { slots: new Map(), unread: new Set(array.edits.slots()) };
    (array.renamed ??= new Map()).set(naming.label, renamed);
  }
  if (renamed.unread.size === 0) return renamed;
  const { hashes } = array.items.tableOf(naming);
  for (const slot of renamed.unread) {
    const name = nameAt(array, slot, naming);
    if (name === undefined || hashes[slot] === hashOf(name)) continue;
    const known = renamed.slots.get(name);
    if (known && known.length >= MAX_NAMESAKES) {
      known.push(slot);
    } else {
      const others = known?.filter((at) => at !== slot && !array.isRemoved(at));
      renamed.slots.set(name, others ? [...others, slot] : [slot]);
    }
  }
  renamed.unread.clear();
  return renamed;
}
