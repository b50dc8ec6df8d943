import { createHash } from 'node:crypto';

/** Numbers from 0 up to 1 that depend on `key` alone: a Weyl sequence through an integer mixer. */
export function seededRandom(key: string): () => number {
  let state = createHash('sha256').update(key).digest().readInt32LE();
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
}
