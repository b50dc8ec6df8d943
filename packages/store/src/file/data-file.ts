import { isAscii } from 'node:buffer';
import fs from 'node:fs';
import { diskError, fileError, type StoreError } from '../errors.js';
import type { Indexes } from '../json/item-index.js';
import type { Block, Source } from '../json/source.js';
import { BLOCK_BYTES, CHUNK_BYTES, type Checksums } from './checksums.js';
import { closeQuietly, readFullySync, stampOf } from './disk.js';
import type { Encoding } from './encoding.js';

const CACHED_BLOCKS = 256;
/** V8 copies a slice up to this long. A longer one would keep its whole block in memory. */
const MAX_COPIED_SLICE = 12;

interface FileBlock extends Block {
  start: number;
  units: Uint8Array;
  bytes: Buffer;
}

const NO_BLOCK: FileBlock = {
  start: -1,
  bytes: Buffer.alloc(0),
  units: Buffer.alloc(0),
};

/** What is known about one version of the file. */
interface Contents {
  readonly encoding: Encoding;
  readonly checksums: Checksums;
  readonly indexes: Indexes;
}

export function changedError(path: string): StoreError {
  return fileError('STORE_FILE_CHANGED', path, 'was changed from outside while it was being read');
}

/** One version of the JSON file, read in checked blocks. */
export class DataFile implements Source {
  readonly path: string;
  readonly contents: Contents;
  readonly #blockUnits: number;
  #fd: number | undefined;
  #stamp = '';
  readonly #blocks = new Array<FileBlock | undefined>(CACHED_BLOCKS);
  #block = NO_BLOCK;
  /** Where the block starts that short pieces were last read from, how many, and perhaps all its text. */
  #sliced = { start: NO_BLOCK.start, count: 0, ascii: undefined as string | undefined };

  constructor(path: string, contents: Contents) {
    this.path = path;
    this.contents = contents;
    this.#blockUnits = BLOCK_BYTES / contents.encoding.unitBytes;
  }

  get indexes(): Indexes {
    return this.contents.indexes;
  }

  /** In units. */
  get length(): number {
    return this.contents.checksums.size / this.contents.encoding.unitBytes;
  }

  /** Keeps the file open, so that this version stays readable when another takes its name. */
  open(): number {
    this.#fd = fs.openSync(this.path, 'r');
    this.#stamp = stampOf(this.#fd);
    return this.#fd;
  }

  /** From now on, each read opens the file by its name. */
  async close(): Promise<void> {
    const fd = this.#fd;
    this.#fd = undefined;
    // The last close of a replaced file frees its blocks, which can take a while.
    if (fd !== undefined) await closeQuietly(fd);
  }

  closeSync(): void {
    if (this.#fd !== undefined) fs.closeSync(this.#fd);
    this.#fd = undefined;
  }

  /** Whether a stamp of the path is that of this version. */
  hasStamp(stamp: string): boolean {
    return stamp === this.#stamp;
  }

  unitAt(position: number): number {
    const { start, units } = this.#block;
    if (position >= start && position - start < units.length) return units[position - start];
    const block = this.blockAt(position);
    return block.units[position - block.start];
  }

  slice(start: number, end: number): string {
    const { unitBytes, decode } = this.contents.encoding;
    if (start === end) return '';
    const block = this.blockAt(start);
    const from = (start - block.start) * unitBytes;
    const to = (end - block.start) * unitBytes;
    if (to - from <= MAX_COPIED_SLICE && to <= BLOCK_BYTES && unitBytes === 1) {
      const ascii = this.#asciiOf(block);
      if (ascii !== undefined) return ascii.slice(from, to);
    }
    const bytes = to <= BLOCK_BYTES ? block.bytes : this.#read(block.start * unitBytes, to);
    return decode(bytes, from, to);
  }

  /** The units between two positions, a chunk at a time. */
  *chunks(start: number, end: number): Generator<Uint8Array> {
    const { unitBytes, narrow } = this.contents.encoding;
    const chunkUnits = CHUNK_BYTES / unitBytes;
    for (let from = start - (start % this.#blockUnits); from < end; from += chunkUnits) {
      const count = Math.min(chunkUnits, end - from);
      const units = narrow(this.#read(from * unitBytes, count * unitBytes));
      yield units.subarray(Math.max(start - from, 0), count);
    }
  }

  forgetBlocks(): void {
    this.#blocks.fill(undefined);
    this.#block = NO_BLOCK;
  }

  blockAt(position: number): FileBlock {
    const number = Math.floor(position / this.#blockUnits);
    const start = number * this.#blockUnits;
    const slot = number % CACHED_BLOCKS;
    // Using a slot's objects again spares the collector, and keeps the young generation small.
    const block = (this.#blocks[slot] ??= { ...NO_BLOCK });
    if (block.start !== start) {
      // It must not count if the read fails.
      block.start = NO_BLOCK.start;
      this.#block = NO_BLOCK;
      block.bytes = this.#read(number * BLOCK_BYTES, BLOCK_BYTES, block.bytes);
      block.units = this.contents.encoding.narrow(block.bytes);
      block.start = start;
    }
    return (this.#block = block);
  }

  /** Decoding a block once is faster than decoding many short pieces of it. */
  #asciiOf(block: FileBlock): string | undefined {
    if (this.#sliced.start !== block.start)
      this.#sliced = { start: block.start, count: 0, ascii: undefined };
    const sliced = this.#sliced;
    if (++sliced.count === 8 && isAscii(block.bytes)) sliced.ascii = block.bytes.toString('latin1');
    return sliced.ascii;
  }

  /** Reads whole blocks, from the start of one, until they hold `count` bytes. */
  #read(position: number, count: number, buffer?: Buffer): Buffer {
    const { checksums } = this.contents;
    const wanted = Math.min(
      Math.ceil(count / BLOCK_BYTES) * BLOCK_BYTES,
      checksums.size - position,
    );
    let fd = this.#fd;
    try {
      fd ??= fs.openSync(this.path, 'r');
      const target = buffer?.length === wanted ? buffer : Buffer.allocUnsafeSlow(wanted);
      const bytes = readFullySync(fd, target, position);
      if (checksums.match(bytes, position, wanted)) return bytes;
      throw changedError(this.path);
    } catch (error) {
      throw diskError(error, this.path);
    } finally {
      if (fd !== undefined && fd !== this.#fd) fs.closeSync(fd);
    }
  }
}
