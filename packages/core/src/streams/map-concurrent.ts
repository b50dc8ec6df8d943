import { check } from '../options/option-checks.js';
import { warnOfUnknownOptions } from '../options/option-names.js';
import { onAbort } from '../time/abort.js';

/** The options of `mapConcurrent`. */
export interface MapConcurrentOptions {
  /** The most items that are being worked on, or whose results wait to be taken. */
  concurrency: number;
  /** Whether results keep the order of the source. Default: true. */
  ordered?: boolean;
  /** Stops the work, and makes the loop throw the signal's reason. */
  signal?: AbortSignal;
}

/**
 * Maps several items at once, and reads the source no faster than the results are taken.
 * A failure, an abort or leaving the loop aborts the signal that `map` is given.
 *
 * @example
 * for await (const page of mapConcurrent(urls, download, { concurrency: 8 })) save(page);
 */
export async function* mapConcurrent<Item, Result>(
  source: Iterable<Item> | AsyncIterable<Item>,
  map: (item: Item, index: number, signal: AbortSignal) => Result | Promise<Result>,
  options: MapConcurrentOptions,
): AsyncGenerator<Result, void, undefined> {
  warnOfUnknownOptions('mapConcurrent', options, ['concurrency', 'ordered', 'signal']);
  const { concurrency, ordered = true, signal } = options;
  check.number('concurrency', concurrency, { min: 1 });
  signal?.throwIfAborted();
  const stop = new AbortController();
  const results = new Map<number, Result>();
  let started = 0;
  let finished = 0;
  let taken = 0;
  let sourceEnded = false;
  let failure: { reason: unknown } | undefined;
  let wakeReader = (): void => {};
  let wakeFeeder = (): void => {};

  function fail(reason: unknown): void {
    failure ??= { reason };
    stop.abort(reason);
    wakeReader();
    wakeFeeder();
  }

  async function work(item: Item, index: number): Promise<void> {
    const result = await map(item, index, stop.signal);
    results.set(ordered ? index : finished++, result);
    wakeReader();
  }

  async function feed(): Promise<void> {
    for await (const item of source) {
      if (failure) return;
      work(item, started++).catch(fail);
      while (started - taken >= concurrency && !failure) {
        await new Promise<void>((resolve) => (wakeFeeder = resolve));
      }
      if (failure) return;
    }
    sourceEnded = true;
    wakeReader();
  }

  const stopWatching = onAbort(signal, () => fail(signal?.reason));
  feed().catch(fail);
  try {
    while (!sourceEnded || taken < started) {
      if (failure) throw failure.reason;
      if (!results.has(taken)) {
        await new Promise<void>((resolve) => (wakeReader = resolve));
        continue;
      }
      const result = results.get(taken) as Result;
      results.delete(taken++);
      wakeFeeder();
      yield result;
    }
  } finally {
    stopWatching();
    if (!sourceEnded || taken < started) fail(undefined);
  }
}
