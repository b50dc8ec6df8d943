import { concatBytes, NO_BYTES } from './bytes.js';
import { legacyDecoderFor } from './legacy-decoders.js';

/** Decodes the next bytes of a stream, keeping those of a character that is cut short. */
export type ChunkDecoder = (bytes: Uint8Array, isLast: boolean) => string;

/** No decoder drops a byte order mark, since it may begin in the middle of a page. */
export function chunkDecoderFor(encoding: string): ChunkDecoder {
  if (encoding === 'utf-8') return utf8Decoder();
  if (encoding === 'replacement') return replacementDecoder();
  const decoder = legacyDecoderFor(encoding);
  return (bytes, isLast) => decoder.decode(bytes, { stream: !isLast });
}

/** Cuts between characters itself, because `stream: true` takes a much slower path in Node.js. */
function utf8Decoder(): ChunkDecoder {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let unfinished = NO_BYTES;
  return (chunk, isLast) => {
    const bytes = unfinished.length === 0 ? chunk : concatBytes([unfinished, chunk]);
    const end = isLast ? bytes.length : endOfWholeCharacters(bytes);
    unfinished = end === bytes.length ? NO_BYTES : new Uint8Array(bytes.subarray(end));
    return decoder.decode(bytes.subarray(0, end));
  };
}

function endOfWholeCharacters(bytes: Uint8Array): number {
  for (let present = 1; present <= 3 && present <= bytes.length; present++) {
    const byte = bytes[bytes.length - present];
    if (byte < 0xc0) continue;
    const needed = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2;
    return present < needed ? bytes.length - present : bytes.length;
  }
  return bytes.length;
}

function replacementDecoder(): ChunkDecoder {
  let done = false;
  return (bytes) => {
    if (done || bytes.length === 0) return '';
    done = true;
    return '\uFFFD';
  };
}
