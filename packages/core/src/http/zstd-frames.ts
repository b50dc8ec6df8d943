// Node's zstd decoder stops after one frame, and takes a cut frame for a whole one. So the frames
// are told apart here, by RFC 8878 3.1.
import type { ByteSource } from './byte-source.js';

const FRAME = 0xfd2fb528;
const SKIPPABLE_FRAME = 0x184d2a5;
const RUN_BLOCK = 1;

async function ahead(input: ByteSource, count: number): Promise<Buffer> {
  const bytes = await input.peek(count);
  if (bytes.length >= count) return bytes;
  throw Object.assign(new Error('unexpected end of file'), { code: 'Z_BUF_ERROR' });
}

async function take(input: ByteSource, count: number): Promise<Buffer> {
  const bytes = await ahead(input, count);
  await input.skip(count);
  return bytes.subarray(0, count);
}

/** Passes over skippable frames, and tells whether a frame of data comes next. */
export async function reachZstdFrame(input: ByteSource): Promise<boolean> {
  for (let start = await input.peek(8); start.length >= 4; start = await input.peek(8)) {
    const magic = start.readUInt32LE();
    if (magic >>> 4 !== SKIPPABLE_FRAME || start.length < 8) return magic === FRAME;
    await input.skip(8 + start.readUInt32LE(4));
  }
  return false;
}

/** The bytes of the next frame, a block at a time. */
export async function* zstdFrame(input: ByteSource): AsyncGenerator<Buffer> {
  const descriptor = (await ahead(input, 5))[4];
  const singleSegment = (descriptor >> 5) & 1;
  const dictionaryBytes = [0, 1, 2, 4][descriptor & 3];
  const sizeBytes = [singleSegment, 2, 4, 8][descriptor >> 6];
  yield await take(input, 6 - singleSegment + dictionaryBytes + sizeBytes);
  for (let isLast = false; !isLast;) {
    const block = (await ahead(input, 3)).readUIntLE(0, 3);
    isLast = (block & 1) === 1;
    yield await take(input, 3 + (((block >> 1) & 3) === RUN_BLOCK ? 1 : block >> 3));
  }
  if (descriptor & 4) yield await take(input, 4);
}
