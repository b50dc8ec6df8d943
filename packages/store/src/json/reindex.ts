import { allocateOffsets, KEYS, type Indexes, type ItemIndex } from './item-index.js';
import { NameTable } from './name-table.js';
import type { PatchList } from './patch-list.js';

/** How many items are handled between two pauses: a millisecond or two of work. */
const SLICE = 1 << 16;

/** The indexes of a patched text, made from the old ones. It yields wherever it may pause. */
export function* reindex(indexes: Indexes, patches: PatchList): Generator<void, Indexes> {
  const next: Indexes = new Map();
  let work = 0;
  for (const [start, index] of [...indexes]) {
    const first = patches.firstAfter(start);
    const nextPatchStart = patches.startOf(first);
    if (nextPatchStart <= start) continue;
    const isTouched = nextPatchStart < start + index.length;
    next.set(
      start + patches.shiftBefore(first),
      isTouched ? yield* patch(index, start, patches) : index,
    );
    work += isTouched ? index.offsets.length : 1;
    if (work >= SLICE) {
      work = 0;
      yield;
    }
  }
  return next;
}

/** What the patches did to a container's items. `removed` has old numbers, and the others new ones. */
interface Outcome {
  count: number;
  readonly removed: number[];
  readonly changed: number[];
  readonly added: number[];
}

function* patch(index: ItemIndex, start: number, patches: PatchList): Generator<void, ItemIndex> {
  const shift = patches.shiftBefore(patches.firstAfter(start));
  const last = patches.firstAfter(start + index.length - 1);
  const length = index.length + patches.shiftBefore(last) - shift;
  const additions = patches.newItems.get(start) ?? [];
  const old = index.offsets;
  const offsets = allocateOffsets(old.length + additions.length, length);
  const outcome: Outcome = { count: 0, removed: [], changed: [], added: [] };
  // A member's key never changes, but what names an element may.
  const hasElementNames = index.tables.size > 0 && !index.tables.has(KEYS);
  const oldTables = [...index.tables];
  const keep = (from: number, to: number) => {
    let number = patches.firstAfter(start + old[from]);
    for (let item = from; item < to; item++) {
      const position = start + old[item];
      while (patches.endOf(number) <= position) number++;
      const patchStart = patches.startOf(number);
      if (patchStart <= position && patches.isRemoval(number)) {
        outcome.removed.push(item);
        continue;
      }
      const end = start + (item + 1 < old.length ? old[item + 1] : index.length);
      if (hasElementNames && patchStart < end) outcome.changed.push(outcome.count);
      offsets[outcome.count++] = old[item] + patches.shiftBefore(number) - shift;
    }
  };
  for (let from = 0; from < old.length; from += SLICE) {
    if (from > 0) yield;
    keep(from, Math.min(from + SLICE, old.length));
  }
  for (const position of additions) {
    outcome.added.push(outcome.count);
    offsets[outcome.count++] = position - start - shift;
  }

  const tables = new Map<string, NameTable>();
  for (const [label, table] of oldTables) tables.set(label, yield* patchTable(table, outcome));
  return { length, offsets: offsets.subarray(0, outcome.count), tables };
}

function* patchTable(old: NameTable, outcome: Outcome): Generator<void, NameTable> {
  const { count, removed, changed, added } = outcome;
  const unread = renumber(old.unread, removed).concat(changed, added);
  let table = old.share();
  if (removed.length > 0 || added.length > 0) {
    table = new NameTable(new Int32Array(count));
    let from = 0;
    for (const [skipped, to] of [...removed, old.hashes.length].entries()) {
      if (to > from) table.hashes.set(old.hashes.subarray(from, to), from - skipped);
      from = to + 1;
    }
    while (!table.build(SLICE)) yield;
  }
  table.unread = unread.sort((a, b) => a - b).filter((item, at) => item !== unread[at - 1]);
  return table;
}

/** The new numbers of the items that stay. Both lists are in order. */
function renumber(items: readonly number[], removed: readonly number[]): number[] {
  let skipped = 0;
  return items.flatMap((item) => {
    while (removed[skipped] < item) skipped++;
    return removed[skipped] === item ? [] : item - skipped;
  });
}
