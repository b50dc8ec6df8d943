import type { Transform } from 'node:stream';
import zlib from 'node:zlib';
import { codeOf, messageOf } from '../errors.js';
import { ByteSource } from './byte-source.js';
import { HttpError } from './http-error.js';
import { joined } from './response-head.js';
import type { ResponseHead } from './types.js';
import { reachZstdFrame, zstdFrame } from './zstd-frames.js';

export const acceptEncoding = 'gzip, deflate, br';
const MAX_LAYERS = 3;
/** What follows the compressed data is read this far, so that its connection can be used again. */
const MAX_TRAILING_BYTES = 2 ** 20;
const options = { chunkSize: 64 * 1024 };

type Decoder = (input: ByteSource) => AsyncGenerator<Buffer>;

/** Runs one compressed stream through `transform`, and leaves what follows it in `input`. */
async function* unpack(input: ByteSource, transform: Transform & zlib.Zlib): ReturnType<Decoder> {
  let chunk: Buffer = Buffer.alloc(0);
  let fed = 0;
  async function feed(): Promise<void> {
    while (fed === transform.bytesWritten && !transform.destroyed) {
      chunk = await input.read();
      if (chunk.length === 0) return void transform.end();
      fed += chunk.length;
      await new Promise((written) => transform.write(chunk, written));
    }
  }
  feed().catch((error: Error) => transform.destroy(error));
  yield* transform;
  input.unread(chunk.subarray(chunk.length - (fed - transform.bytesWritten)));
}

function wrongHeader(): Error {
  return Object.assign(new Error('incorrect header'), { code: 'Z_DATA_ERROR' });
}

function isGzip(start: Buffer): boolean {
  return start[0] === 0x1f && start[1] === 0x8b;
}

/** RFC 1952 2.3. */
async function skipGzipHeader(input: ByteSource): Promise<void> {
  const flags = (await input.peek(4))[3];
  await input.skip(10);
  if (flags & 4) {
    const [low = 0, high = 0] = await input.peek(2);
    await input.skip(2 + low + high * 256);
  }
  if (flags & 8) await input.skipPast(0);
  if (flags & 16) await input.skipPast(0);
  if (flags & 2) await input.skip(2);
}

/** As in browsers, the checksum is not read: the compressed data itself shows whether it is whole. */
async function* gunzip(input: ByteSource): ReturnType<Decoder> {
  if (!isGzip(await input.peek(2))) throw wrongHeader();
  do {
    await skipGzipHeader(input);
    yield* unpack(input, zlib.createInflateRaw(options));
    await input.skip(8);
  } while (isGzip(await input.peek(2)));
}

/** With or without the header of RFC 1950: the method is 8, and its bytes are a multiple of 31. */
async function* inflate(input: ByteSource): ReturnType<Decoder> {
  const [method, flags] = await input.peek(2);
  if ((method & 0x0f) === 8 && (method * 256 + flags) % 31 === 0) await input.skip(2);
  yield* unpack(input, zlib.createInflateRaw(options));
}

// Node has it since 22.15.
const { createZstdDecompress } = zlib as { createZstdDecompress?: typeof zlib.createInflateRaw };

async function* unzstd(input: ByteSource): ReturnType<Decoder> {
  if (!(await reachZstdFrame(input))) throw wrongHeader();
  do {
    yield* unpack(new ByteSource(zstdFrame(input)), createZstdDecompress!(options));
  } while (await reachZstdFrame(input));
}

const decoders = new Map<string, Decoder>([
  ['gzip', gunzip],
  ['x-gzip', gunzip],
  ['deflate', inflate],
  ['br', (input) => unpack(input, zlib.createBrotliDecompress(options))],
]);
if (createZstdDecompress) decoders.set('zstd', unzstd);

/** The codings to undo, in order. As in browsers, a stray label such as `utf-8` is passed over. */
export function codingsOf({ headers, url }: ResponseHead): string[] {
  const header = joined(headers['content-encoding']).toLowerCase();
  if (!header) return [];
  const names = header.split(/[\s,]+/);
  const codings = names.filter((name) => decoders.has(name));
  const isUnreadable = names.some((name) => /zstd|compress$/.test(name) && !decoders.has(name));
  if (codings.length <= MAX_LAYERS && !isUnreadable) return codings.reverse();
  throw new HttpError('HTTP_BAD_ENCODING', url, `Content-Encoding "${header}" is not supported`);
}

export async function* decompress(
  source: AsyncIterable<Buffer>,
  coding: string,
  url: string,
): AsyncGenerator<Buffer> {
  const input = new ByteSource(source);
  if ((await input.peek(1)).length === 0) return;
  try {
    yield* decoders.get(coding)!(input);
    await input.skip(MAX_TRAILING_BYTES);
  } catch (cause) {
    const code = codeOf(cause) ?? '';
    if (!/^(Z_|ZSTD_|ERR__ERROR_)/.test(code)) throw cause;
    const ours = code === 'Z_BUF_ERROR' ? 'HTTP_CONNECTION_LOST' : 'HTTP_BAD_ENCODING';
    throw new HttpError(ours, url, `The ${coding} body is broken: ${messageOf(cause)}`, { cause });
  }
}
