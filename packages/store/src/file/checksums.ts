import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';

export const BLOCK_BYTES = 4096;
/** How much is read or written at a time when a whole file is gone through. */
export const CHUNK_BYTES = 256 * BLOCK_BYTES;

/** Where the checksum of the block with this byte is kept. */
function slotOf(position: number): number {
  return 4 * Math.floor(position / BLOCK_BYTES);
}

/**
 * A checksum for each block of a file. Times and sizes can miss an edit; these make sure that
 * every byte that is read or copied is the one that was scanned.
 */
export class Checksums {
  #sums = Buffer.alloc(0);
  #size = 0;

  /** How many bytes were added. */
  get size(): number {
    return this.#size;
  }

  /** Adds the next bytes of the file: whole blocks, but for the last ones. */
  add(bytes: Buffer): void {
    const needed = slotOf(this.#size + bytes.length + BLOCK_BYTES);
    if (needed > this.#sums.length) this.#sums = Buffer.concat([this.#sums, Buffer.alloc(needed)]);
    for (let at = 0; at < bytes.length; at += BLOCK_BYTES) {
      this.#sums.writeUInt32LE(
        crc32(bytes.subarray(at, at + BLOCK_BYTES)),
        slotOf(this.#size + at),
      );
    }
    this.#size += bytes.length;
  }

  /** Whether `bytes` are what the file had, when `wanted` bytes are read at a block's start. */
  match(bytes: Buffer, position: number, wanted: number): boolean {
    if (bytes.length !== Math.min(wanted, this.#size - position)) return false;
    for (let at = 0; at < bytes.length; at += BLOCK_BYTES) {
      const sum = this.#sums.readUInt32LE(slotOf(position + at));
      if (crc32(bytes.subarray(at, at + BLOCK_BYTES)) !== sum) return false;
    }
    return true;
  }

  /** Names the file's content, wherever it is copied to. Part of the journal's format. */
  fingerprint(): string {
    const sums = this.#sums.subarray(0, slotOf(this.#size + BLOCK_BYTES - 1));
    const digest = createHash('sha256').update(sums).digest('hex');
    return `${this.#size}-${digest.slice(0, 32)}`;
  }
}
