const kept = new Map<() => unknown, { specimens: unknown }>();

/**
 * Calls `makeSpecimens` once, and keeps what it returns for good. That waits for the second call,
 * since a process that parses one page has no use for them.
 *
 * V8 forgets the shape of a class when a full collection finds no instance of it, and discards the
 * code optimised for that shape. Without a living specimen of each class, the first pages after
 * every such collection would parse several times more slowly.
 */
export function keepShapes(makeSpecimens: () => unknown): void {
  const state = kept.get(makeSpecimens);
  if (state === undefined) {
    kept.set(makeSpecimens, { specimens: undefined });
  } else if (state.specimens === undefined) {
    // Marked first, because making a specimen comes back here.
    state.specimens = null;
    state.specimens = makeSpecimens();
  }
}
