const BLOCK = 256;

/** Turns the slots of an array into the indexes that its elements have after removals, and back. */
export class Positions {
  removedCount = 0;
  readonly #isRemoved: (slot: number) => boolean;
  /** How many slots are removed in each block, so that only one block is gone through. */
  readonly #removedByBlock: number[] = [];

  constructor(isRemoved: (slot: number) => boolean) {
    this.#isRemoved = isRemoved;
  }

  /** Notes that a slot was removed (1) or brought back (-1). */
  count(slot: number, change: 1 | -1): void {
    const block = Math.floor(slot / BLOCK);
    while (this.#removedByBlock.length <= block) this.#removedByBlock.push(0);
    this.#removedByBlock[block] += change;
    this.removedCount += change;
  }

  indexOf(slot: number): number {
    const block = Math.floor(slot / BLOCK);
    const blocks = this.#removedByBlock;
    let index = slot;
    for (let at = Math.min(block, blocks.length) - 1; at >= 0; at--) index -= blocks[at];
    for (let at = block * BLOCK; at < slot; at++) if (this.#isRemoved(at)) index--;
    return index;
  }

  slotOf(index: number): number {
    let slot = 0;
    for (const removed of this.#removedByBlock) {
      if (index < BLOCK - removed) {
        while (this.#isRemoved(slot) || index-- > 0) slot++;
        return slot;
      }
      index -= BLOCK - removed;
      slot += BLOCK;
    }
    return slot + index;
  }
}
