interface Watch {
  readonly listeners: Set<{ listener?: () => void }>;
  readonly notify: () => void;
}

const watches = new WeakMap<AbortSignal, Watch>();

function watch(signal: AbortSignal): Watch {
  const listeners = new Set<{ listener?: () => void }>();
  const created = { listeners, notify: () => listeners.forEach((held) => held.listener?.()) };
  watches.set(signal, created);
  signal.addEventListener('abort', created.notify);
  return created;
}

/**
 * Calls `listener` when the signal aborts, until the returned function is called. Any number of
 * waits can share a signal this way, without Node's warning about a listener leak.
 */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (!signal) return () => {};
  const { listeners, notify } = watches.get(signal) ?? watch(signal);
  const held: { listener?: () => void } = { listener };
  listeners.add(held);
  return () => {
    // A set's outgrown tables last until a full collection, and would keep each response alive.
    held.listener = undefined;
    if (!listeners.delete(held) || listeners.size > 0) return;
    watches.delete(signal);
    signal.removeEventListener('abort', notify);
  };
}
