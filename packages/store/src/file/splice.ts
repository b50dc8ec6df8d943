import fs from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { Patch } from '../json/patch.js';
import { reindex, Shifts } from '../json/reindex.js';
import { CHUNK_BYTES } from './checksums.js';
import { ChunkWriter, inBackground } from './chunk-writer.js';
import { changedError, DataFile } from './data-file.js';
import { closeQuietly, createFile, readFully, stampOf } from './disk.js';
import type { Version } from './scan-file.js';

/** Longer text would outlive a write, and then wait in memory for a full collection. */
const RUN_LENGTH = 16 * 1024;

/**
 * Writes `old` with the patches to `temporary`, durably. Gives the version that it is to become,
 * and its stamp.
 */
export async function splice(
  old: Version,
  patches: Patch[],
  temporary: string,
): Promise<{ next: Version; stamp: string }> {
  const { path, contents } = old.source;
  const input = fs.openSync(path, 'r');
  let output: number | undefined;
  let writer: ChunkWriter | undefined;
  try {
    output = createFile(temporary, fs.fstatSync(input));
    writer = new ChunkWriter(output);
    await copyWithPatches(checkedChunks(old.source, input), old.source, patches, writer);
    const ending = inBackground(writer.end());
    const steps = reindex(contents.indexes, new Shifts(patches, contents.encoding.measure));
    let step = steps.next();
    for (; !step.done; step = steps.next()) await setImmediate();
    await ending;
    const { checksums } = writer;
    const source = new DataFile(path, { ...contents, checksums, indexes: step.value });
    const end = old.end + source.length - old.source.length;
    const next = { source, start: old.start, end, fingerprint: checksums.fingerprint() };
    return { next, stamp: stampOf(output) };
  } finally {
    await writer?.settled();
    if (output !== undefined) await closeQuietly(output);
    await closeQuietly(input);
  }
}

/** Reads one chunk ahead. Replaced bytes are checked too, or an edit of them would be lost. */
async function* checkedChunks(file: DataFile, fd: number): AsyncGenerator<Buffer> {
  const { checksums } = file.contents;
  const buffers = [0, 1].map(() => Buffer.allocUnsafeSlow(CHUNK_BYTES));
  let reading = readFully(fd, buffers[0], 0);
  try {
    for (let position = 0; position < checksums.size; position += CHUNK_BYTES) {
      const chunk = await reading;
      buffers.reverse();
      reading = inBackground(readFully(fd, buffers[0], position + CHUNK_BYTES));
      if (!checksums.match(chunk, position, CHUNK_BYTES)) throw changedError(file.path);
      yield chunk;
    }
  } finally {
    await Promise.allSettled([reading]);
  }
}

async function copyWithPatches(
  chunks: AsyncIterable<Buffer>,
  file: DataFile,
  patches: Patch[],
  writer: ChunkWriter,
): Promise<void> {
  const { unitBytes, encode } = file.contents.encoding;
  let chunkStart = 0;
  let copied = 0;
  let next = 0;
  for await (const chunk of chunks) {
    const chunkEnd = chunkStart + chunk.length;
    while (next < patches.length && patches[next].start * unitBytes < chunkEnd) {
      const { start } = patches[next];
      let sending = writer.write(chunk, copied - chunkStart, start * unitBytes - chunkStart);
      if (sending) await sending;
      // Added members come in long runs at one position.
      let text = '';
      do text += patches[next++].text;
      while (text.length < RUN_LENGTH && patches[next]?.start === patches[next - 1].end);
      sending = writer.write(encode(text));
      if (sending) await sending;
      copied = patches[next - 1].end * unitBytes;
    }
    await writer.write(chunk.subarray(copied - chunkStart));
    copied = Math.max(copied, chunkEnd);
    chunkStart = chunkEnd;
  }
}
