const kept = new Map<() => unknown, unknown>();

/**
 * Calls `makeSpecimens` once, and keeps what it returns for good.
 *
 * V8 forgets the shape of a class when a full collection finds no instance of it, and discards the
 * code optimised for that shape. Without a living specimen of each class, the first pages after
 * every such collection would parse several times more slowly.
 */
export function keepShapes(makeSpecimens: () => unknown): void {
  if (kept.has(makeSpecimens)) return;
  // Marked first, because making a specimen comes back here.
  kept.set(makeSpecimens, null);
  kept.set(makeSpecimens, makeSpecimens());
}
