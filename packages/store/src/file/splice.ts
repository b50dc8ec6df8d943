import fs from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { PatchList } from '../json/patch-list.js';
import { reindex } from '../json/reindex.js';
import { CHUNK_BYTES } from './checksums.js';
import { ChunkWriter, inBackground } from './chunk-writer.js';
import { changedError, DataFile } from './data-file.js';
import { closeQuietly, createFile, readFully, stampOf } from './disk.js';
import type { Version } from './scan-file.js';

/**
 * Writes `old` with the patches to `temporary`, durably. Gives the version that it is to become,
 * and its stamp.
 */
export async function splice(
  old: Version,
  patches: PatchList,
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
    const steps = reindex(contents.indexes, patches);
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
  patches: PatchList,
  writer: ChunkWriter,
): Promise<void> {
  const { encoding } = file.contents;
  const { unitBytes } = encoding;
  const nextText = patches.readTexts();
  let chunkStart = 0;
  let copied = 0;
  let next = 0;
  for await (const chunk of chunks) {
    const chunkEnd = chunkStart + chunk.length;
    for (let start; (start = patches.startOf(next) * unitBytes) < chunkEnd; next++) {
      let sending = writer.write(chunk, copied - chunkStart, start - chunkStart);
      if (sending) await sending;
      sending = writer.writeText(nextText(), encoding);
      if (sending) await sending;
      copied = patches.endOf(next) * unitBytes;
    }
    await writer.write(chunk.subarray(copied - chunkStart));
    copied = Math.max(copied, chunkEnd);
    chunkStart = chunkEnd;
  }
}
