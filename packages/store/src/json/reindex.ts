import { allocateOffsets, hashKey, MemberIndex } from './member-index.js';
import type { Patch } from './patch.js';

/** How many members are handled between two pauses: a millisecond or two of work. */
const SLICE = 1 << 16;

type Indexes = Map<number, MemberIndex>;

/** Tells where the positions of a text are once it is patched. */
export class Shifts {
  readonly patches: readonly Patch[];
  /** How much the patches before each one add to the length; last, how much all of them add. */
  readonly before: Float64Array;

  constructor(patches: readonly Patch[], measure: (text: string) => number) {
    this.patches = patches;
    this.before = new Float64Array(patches.length + 1);
    patches.forEach(({ start, end, text }, number) => {
      this.before[number + 1] = this.before[number] + measure(text) - (end - start);
    });
  }

  /** The number of the first patch that ends after `position`. */
  firstAfter(position: number): number {
    let low = 0;
    for (let high = this.patches.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.patches[middle].end > position) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

/** The indexes of a patched text, made from the old ones. It yields wherever it may pause. */
export function* reindex(indexes: Indexes, shifts: Shifts): Generator<void, Indexes> {
  const next: Indexes = new Map();
  let work = 0;
  for (const [start, index] of [...indexes]) {
    const first = shifts.firstAfter(start);
    const nextPatchStart = shifts.patches[first]?.start ?? Infinity;
    if (nextPatchStart <= start) continue;
    const isTouched = nextPatchStart < start + index.length;
    next.set(start + shifts.before[first], isTouched ? yield* patch(index, start, shifts) : index);
    work += isTouched ? index.offsets.length : 1;
    if (work >= SLICE) {
      work = 0;
      yield;
    }
  }
  return next;
}

function* patch(index: MemberIndex, start: number, shifts: Shifts): Generator<void, MemberIndex> {
  const { patches, before } = shifts;
  const first = shifts.firstAfter(start);
  const last = shifts.firstAfter(start + index.length - 1);
  const length = index.length + before[last] - before[first];
  const additions: number[] = [];
  for (let number = first; number < last; number++) {
    if (patches[number].adds?.object === start) additions.push(number);
  }

  const oldCount = index.offsets.length;
  const offsets = allocateOffsets(oldCount + additions.length, length);
  let hashes = index.hashes;
  const ownHashes = () => {
    if (hashes !== index.hashes) return;
    hashes = new Int32Array(offsets.length);
    hashes.set(index.hashes);
  };
  let count = 0;
  const keep = (from: number, to: number) => {
    let number = shifts.firstAfter(start + index.offsets[from]);
    for (let member = from; member < to; member++) {
      const position = start + index.offsets[member];
      while (number < last && patches[number].end <= position) number++;
      if (number < last && patches[number].start <= position) {
        ownHashes();
        continue;
      }
      if (count < member) hashes[count] = hashes[member];
      offsets[count++] = position - start + before[number] - before[first];
    }
  };
  for (let from = 0; from < oldCount; from += SLICE) {
    if (from > 0) yield;
    keep(from, Math.min(from + SLICE, oldCount));
  }

  for (const number of additions) {
    const { key, lead } = patches[number].adds!;
    ownHashes();
    hashes[count] = hashKey(key);
    offsets[count++] = patches[number].start + lead - start + before[number] - before[first];
  }
  if (hashes === index.hashes) return index.moved(length, offsets);
  const next = new MemberIndex(length, offsets.subarray(0, count), hashes.subarray(0, count));
  while (!next.build(SLICE)) yield;
  return next;
}
