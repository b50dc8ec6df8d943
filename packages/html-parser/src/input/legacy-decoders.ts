/**
 * A `TextDecoder` that follows the Encoding Standard, which that of Node.js does not for legacy
 * encodings. It is loaded on first use; `tsup.config.ts` says how.
 */
export function legacyDecoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  // In a browser's build this module is empty, and the browser's own decoder serves.
  const library: Partial<typeof globalThis> = require('@exodus/bytes/encoding.js');
  return new (library.TextDecoder ?? TextDecoder)(encoding, { ignoreBOM: true });
}
