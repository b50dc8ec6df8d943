import { pipeline, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate, createInflateRaw } from 'node:zlib';
import { codeOf, messageOf } from '../errors.js';
import { HttpError } from './http-error.js';
import { joined } from './response-head.js';
import type { ResponseHead } from './types.js';

export const acceptEncoding = 'gzip, deflate, br';
const MAX_LAYERS = 3;
const CHUNK_SIZE = 64 * 1024;

/** RFC 1950: the method is 8, and the two bytes are a multiple of 31. */
function hasZlibHeader([method, flags]: Buffer): boolean {
  return (method & 0x0f) === 8 && (method * 256 + flags) % 31 === 0;
}

const decoders = new Map<string, (start: Buffer) => Transform>([
  ['gzip', () => createGunzip({ chunkSize: CHUNK_SIZE })],
  ['x-gzip', () => createGunzip({ chunkSize: CHUNK_SIZE })],
  ['br', () => createBrotliDecompress({ chunkSize: CHUNK_SIZE })],
  [
    'deflate',
    (start) => (hasZlibHeader(start) ? createInflate : createInflateRaw)({ chunkSize: CHUNK_SIZE }),
  ],
]);

/** The codings to undo, in order. As in browsers, a stray label such as `utf-8` is passed over. */
export function codingsOf({ headers, url }: ResponseHead): string[] {
  const header = joined(headers['content-encoding']).toLowerCase();
  if (!header) return [];
  const codings = header.split(/[\s,]+/).filter((name) => decoders.has(name));
  if (codings.length <= MAX_LAYERS && !/zstd|compress/.test(header)) return codings.reverse();
  throw new HttpError('HTTP_BAD_ENCODING', url, `Content-Encoding "${header}" is not supported`);
}

export async function* decompress(
  source: AsyncIterable<Buffer>,
  coding: string,
  url: string,
): AsyncGenerator<Buffer> {
  const chunks = source[Symbol.asyncIterator]();
  let start = Buffer.alloc(0);
  while (start.length < 2) {
    const next = await chunks.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  if (start.length === 0) return;

  async function* whole(): AsyncGenerator<Buffer> {
    yield start;
    yield* { [Symbol.asyncIterator]: () => chunks };
  }
  try {
    // An error at either end reaches the loop through the decoder.
    yield* pipeline(whole(), decoders.get(coding)!(start), () => {});
  } catch (cause) {
    const code = codeOf(cause) ?? '';
    if (!/^(Z_|ERR__ERROR_)/.test(code)) throw cause;
    const ours = code === 'Z_BUF_ERROR' ? 'HTTP_CONNECTION_LOST' : 'HTTP_BAD_ENCODING';
    throw new HttpError(ours, url, `The ${coding} body is broken: ${messageOf(cause)}`, { cause });
  }
}
