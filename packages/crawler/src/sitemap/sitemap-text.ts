import { pipeline } from 'node:stream';
import { TextDecoder } from 'node:util';
import { createGunzip } from 'node:zlib';
import { detectUtf16 } from '@skein/core';
import { CrawlerError } from '../errors.js';

/** The protocol's limit, counted after unpacking. */
const MAX_SITEMAP_BYTES = 52_428_800;
const MAX_GZIP_LAYERS = 3;
const SNIFFED_BYTES = 256;

type Bytes = AsyncIterable<Uint8Array>;

/** A sitemap's text. Gzip is told by its first bytes, since names and headers often lie. */
export async function* sitemapText(body: Bytes): AsyncGenerator<string> {
  let { head, bytes } = await peek(limited(body));
  for (let layer = 0; layer < MAX_GZIP_LAYERS && head[0] === 0x1f && head[1] === 0x8b; layer++) {
    // An error of any stage reaches the reader of the last one.
    ({ head, bytes } = await peek(limited(pipeline(bytes, createGunzip(), () => {}))));
  }
  const decoder = decoderFor(head);
  for await (const chunk of bytes) yield decoder.decode(chunk, { stream: true });
}

async function* limited(bytes: Bytes): AsyncGenerator<Uint8Array> {
  let room = MAX_SITEMAP_BYTES;
  for await (const chunk of bytes) {
    yield chunk.subarray(0, room);
    room -= chunk.length;
    if (room < 0) {
      throw new CrawlerError(
        'CRAWL_SITEMAP_TOO_LARGE',
        `The sitemap is larger than ${MAX_SITEMAP_BYTES} bytes; the rest is not read`,
      );
    }
  }
}

/** The first bytes of a stream, and the whole stream again. */
async function peek(source: AsyncGenerator<Uint8Array>): Promise<{ head: Buffer; bytes: Bytes }> {
  let head = Buffer.alloc(0);
  while (head.length < SNIFFED_BYTES) {
    const next = await source.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* replay(): Bytes {
    try {
      yield head;
      yield* source;
    } finally {
      await source.return(undefined);
    }
  }
  return { head, bytes: replay() };
}

function decoderFor(head: Buffer): TextDecoder {
  const utf16 = detectUtf16(head);
  if (utf16) return new TextDecoder(utf16);
  const start = head.toString('latin1', 0, SNIFFED_BYTES);
  const declared = /^[ \t\r\n]*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/i.exec(start)?.[1];
  try {
    // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
    return new TextDecoder(/^utf-?16/i.test(declared ?? '') ? 'utf-8' : declared);
  } catch {
    return new TextDecoder();
  }
}
