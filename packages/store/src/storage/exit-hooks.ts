interface ExitHooks {
  /** The event loop has run empty. This may start more work. */
  beforeExit(): void;
  /** The process is ending. Only synchronous work counts. */
  exit(): void;
}

const registered = new Set<ExitHooks>();

function beforeExit(): void {
  for (const hooks of registered) hooks.beforeExit();
}

function exit(): void {
  for (const hooks of registered) hooks.exit();
}

/** Calls the hooks until the returned function is called. All share one listener for each event. */
export function onExit(hooks: ExitHooks): () => void {
  if (registered.size === 0) process.on('beforeExit', beforeExit).on('exit', exit);
  registered.add(hooks);
  return () => {
    registered.delete(hooks);
    if (registered.size === 0) process.off('beforeExit', beforeExit).off('exit', exit);
  };
}
