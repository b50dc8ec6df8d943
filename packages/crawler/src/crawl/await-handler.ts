import { onAbort } from '@skein/core';

const GRACE_MS = 5000;

/**
 * Waits for what `onPage` gave. Once the crawl has stopped it waits only for a while, since the
 * handler may hang, or may itself be waiting for the stop.
 */
export async function awaitHandler(work: unknown, signal: AbortSignal): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  let stopWatching = (): void => {};
  try {
    await new Promise((resolve, reject) => {
      const giveUpSoon = (): void => void (timer = setTimeout(reject, GRACE_MS, signal.reason));
      if (signal.aborted) giveUpSoon();
      else stopWatching = onAbort(signal, giveUpSoon);
      Promise.resolve(work).then(resolve, reject);
    });
  } finally {
    stopWatching();
    clearTimeout(timer);
  }
}
