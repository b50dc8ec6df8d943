import { on } from 'node:events';
import type { Readable } from 'node:stream';
import { canonicalUrl } from '../urls.js';

/** Each address that a detector pushes, once. */
export async function* detectedUrls(
  detector: Readable,
  { keyOf, keepsRoutes }: { keyOf(url: string): string; keepsRoutes: boolean },
  signal: AbortSignal,
): AsyncGenerator<string> {
  if (detector.errored) throw detector.errored;
  if (detector.destroyed) return;
  const seen = new Set<string>();
  // Iterating over the stream itself would run the chunks of a byte stream together.
  const chunks = on(detector, 'data', { close: ['end', 'close'], highWaterMark: 64, signal });
  detector.resume();
  for await (const [chunk] of chunks) {
    const text = String(chunk instanceof Uint8Array ? Buffer.from(chunk) : chunk);
    for (const line of text.split(/[\r\n]+/)) {
      const url = canonicalUrl(line, undefined, keepsRoutes);
      const key = url ? keyOf(url) : line.trim();
      if (!key || seen.has(key)) continue;
      seen.add(key);
      yield url ?? key;
    }
  }
}
