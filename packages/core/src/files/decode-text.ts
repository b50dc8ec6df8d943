import { TextDecoder } from 'node:util';
import { SkeinError } from '../errors.js';

/**
 * The kind of UTF-16 that a text's first two bytes show, if any. Without a byte order mark, the
 * zero byte of a first ASCII character gives it away.
 */
export function detectUtf16([first, second]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return undefined;
}

function decoderFor(start: Uint8Array): TextDecoder {
  return new TextDecoder(detectUtf16(start), { fatal: true });
}

function badEncoding(name: string, where = ''): SkeinError {
  const message = `${name} is neither UTF-8 nor UTF-16${where}; save it as UTF-8`;
  return new SkeinError('TEXT_BAD_ENCODING', message);
}

/** Decodes UTF-8 or UTF-16, with or without a byte order mark. `name` is for the error. */
export function decodeText(bytes: Uint8Array, name = 'The text'): string {
  const text = new TextDecoder(detectUtf16(bytes)).decode(bytes);
  const suspect = text.indexOf('\uFFFD');
  try {
    // The replacement character may really be in the text.
    if (suspect >= 0) decoderFor(bytes).decode(bytes);
  } catch {
    throw badEncoding(name, ` (line ${text.slice(0, suspect).split('\n').length})`);
  }
  if (text.includes('\0')) throw badEncoding(name);
  return text;
}

/** `decodeText` for a stream. */
export async function* decodeChunks(source: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let held: Uint8Array = new Uint8Array();
  const decode = (bytes: Uint8Array, stream: boolean): string => {
    try {
      return (decoder ??= decoderFor(bytes)).decode(bytes, { stream });
    } catch {
      throw badEncoding('The text');
    }
  };
  for await (const chunk of source) {
    held = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    if (!decoder && held.length < 2) continue;
    yield decode(held, true);
    held = new Uint8Array();
  }
  yield decode(held, false);
}
