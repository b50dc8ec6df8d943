import { HtmlParserError, kindOf } from '../errors.js';
import { bytesOf } from './bytes.js';
import type { HtmlInput } from './input-stream.js';
import { type FetchResponse, isResponse } from './response.js';

type Step = { done?: boolean; value?: HtmlInput };

interface WebStream {
  getReader(): { read(): Promise<Step>; cancel(): Promise<void>; releaseLock(): void };
}

/** A Node.js stream, a web stream, a `Response` of `fetch`, or any iterable of chunks. */
export type HtmlSource = AsyncIterable<HtmlInput> | Iterable<HtmlInput> | WebStream | FetchResponse;

interface Reader {
  read(): Step | Promise<Step>;
  /** Gives the source up before its end. */
  cancel(): unknown;
  release?(): void;
}

function readerOf(source: HtmlSource): Reader {
  if (typeof source === 'string' || bytesOf(source)) return readerOf([source as HtmlInput]);
  if (isResponse(source)) {
    if (!source.bodyUsed) return readerOf((source.body as HtmlSource | null) ?? []);
    throw new HtmlParserError('HTML_INVALID_INPUT', 'The body of this response was already read');
  }
  const { getReader, destroy } = Object(source) as Partial<WebStream> & { destroy?(): void };
  // Not every browser can iterate a web stream.
  if (typeof getReader === 'function') {
    const reader = getReader.call(source);
    return {
      read: () => reader.read(),
      cancel: () => reader.cancel(),
      release: () => reader.releaseLock(),
    };
  }
  const iterate = Object(source)[Symbol.asyncIterator] ?? Object(source)[Symbol.iterator];
  if (typeof iterate !== 'function') {
    const message = `Expected a stream or an iterable of chunks, not ${kindOf(source)}`;
    throw new HtmlParserError('HTML_INVALID_INPUT', message);
  }
  const iterator: AsyncIterator<HtmlInput> = iterate.call(source);
  return {
    read: () => iterator.next(),
    cancel() {
      // A Node.js stream's iterator would not return before the read that it waits for.
      destroy?.call(source);
      return iterator.return?.();
    },
  };
}

/** Reads a source to its end. If `consume` throws or the signal aborts, the source is closed. */
export async function forEachChunk(
  source: HtmlSource,
  consume: (chunk: HtmlInput) => void,
  signal?: AbortSignal,
): Promise<void> {
  const reader = readerOf(source);
  let stopWaiting: ((reason: unknown) => void) | undefined;
  const onAbort = () => stopWaiting?.(signal?.reason);
  signal?.addEventListener('abort', onAbort);
  try {
    for (;;) {
      signal?.throwIfAborted();
      const { done, value } = await new Promise<Step>((resolve, reject) => {
        stopWaiting = reject;
        Promise.resolve(reader.read()).then(resolve, reject);
      });
      if (done) return;
      consume(value!);
    }
  } catch (error) {
    // The first error is the one to report, and a stalled source must not hold it up.
    new Promise((resolve) => resolve(reader.cancel())).catch(() => {});
    throw error;
  } finally {
    signal?.removeEventListener('abort', onAbort);
    reader.release?.();
  }
}
