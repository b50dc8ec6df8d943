import type { IURLHandler } from './interfaces.js';

const users = new WeakMap<IURLHandler, number>();

export function isInUse(handler: IURLHandler): boolean {
  return (users.get(handler) ?? 0) > 0;
}

/** Runs a crawl with a handler, which is closed when the last crawl that shares it is over. */
export async function using(handler: IURLHandler, crawl: () => Promise<void>): Promise<void> {
  users.set(handler, (users.get(handler) ?? 0) + 1);
  try {
    await crawl();
  } finally {
    users.set(handler, (users.get(handler) ?? 1) - 1);
    if (!isInUse(handler)) await handler.close?.();
  }
}
