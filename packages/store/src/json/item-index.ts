import type { NameTable } from './name-table.js';

/** A container of this many units keeps its index; a smaller one is gone through when needed. */
export const MIN_INDEXED_LENGTH = 8 * 1024;
/** The name of an object's one table. */
export const KEYS = 'keys';

export type Offsets = Uint32Array | Float64Array;

/** Where the items of a container are: the members of an object, or the elements of an array. */
export interface ItemIndex {
  /** The length of the container's text. */
  readonly length: number;
  /** Where each item starts, counted from the opening bracket, in file order. */
  readonly offsets: Offsets;
  /** A table for each way in which the items were looked up. */
  readonly tables: Map<string, NameTable>;
}

/** The indexes of a text's large containers, by their positions. */
export type Indexes = Map<number, ItemIndex>;

export function allocateOffsets(count: number, containerLength: number): Offsets {
  return containerLength < 2 ** 32 ? new Uint32Array(count) : new Float64Array(count);
}
