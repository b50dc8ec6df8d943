import { onAbort } from './abort.js';

/** The longest wait of a timer. Past this, `setTimeout` fires at once. */
export const longestTimerMs = 2 ** 31 - 1;

/** Waits for at least `ms`, or rejects with the reason of the first signal that aborts. */
export async function sleep(ms: number, ...signals: (AbortSignal | undefined)[]): Promise<void> {
  for (const signal of signals) signal?.throwIfAborted();
  const end = performance.now() + ms;
  let timer: NodeJS.Timeout | undefined;
  let stops: (() => void)[] = [];
  try {
    await new Promise<void>((resolve, reject) => {
      // Timers can fire a millisecond early.
      const wait = (leftMs: number): void => {
        timer = setTimeout(wake, Math.min(Math.ceil(leftMs), longestTimerMs));
      };
      const wake = (): void => {
        const leftMs = end - performance.now();
        if (leftMs > 0) wait(leftMs);
        else resolve();
      };
      stops = signals.map((signal) => onAbort(signal, () => reject(signal?.reason)));
      wait(Math.max(0, ms));
    });
  } finally {
    clearTimeout(timer);
    for (const stop of stops) stop();
  }
}
