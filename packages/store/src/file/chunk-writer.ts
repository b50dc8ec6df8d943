import { Checksums, CHUNK_BYTES } from './checksums.js';
import { writeFully } from './disk.js';
import type { Encoding } from './encoding.js';
import { waitFor } from './steps.js';

/** Syncing along the way lets the disk work while the rest is still being copied. */
const SYNC_EVERY_BYTES = 8 * CHUNK_BYTES;
/** Up to this many bytes are copied faster by a loop than by a call into Node. */
const SHORT = 32;

/** Marks a promise as handled, for one that is awaited only later. */
export function inBackground<Result>(promise: Promise<Result>): Promise<Result> {
  promise.catch(() => {});
  return promise;
}

/** Writes a file from start to end, filling one buffer while the other is on its way. */
export class ChunkWriter {
  readonly checksums = new Checksums();
  readonly #fd: number;
  #buffer = Buffer.allocUnsafeSlow(CHUNK_BYTES);
  #spare = Buffer.allocUnsafeSlow(CHUNK_BYTES);
  #filled = 0;
  #writing: Promise<void> = Promise.resolve();
  #syncing: Promise<void> = Promise.resolve();

  constructor(fd: number) {
    this.#fd = fd;
  }

  /** Gives a promise only if the caller must wait, as most pieces just go into the buffer. */
  write(bytes: Buffer, start = 0, end = bytes.length): Promise<void> | undefined {
    if (end - start <= SHORT && this.#filled + SHORT < CHUNK_BYTES) {
      for (let at = start; at < end; at++) this.#buffer[this.#filled++] = bytes[at];
      return undefined;
    }
    const copied = bytes.copy(this.#buffer, this.#filled, start, end);
    this.#filled += copied;
    if (this.#filled < CHUNK_BYTES) return undefined;
    return this.#send().then(() => this.write(bytes, start + copied, end));
  }

  writeText(text: string, encoding: Encoding): Promise<void> | undefined {
    const fits = encoding.unitBytes === 1 && this.#filled + 3 * text.length < CHUNK_BYTES;
    if (!fits) return this.write(encoding.encode(text));
    this.#filled += this.#buffer.write(text, this.#filled);
    return undefined;
  }

  /** Resolves when all is durable. */
  async end(): Promise<void> {
    await this.#send();
    await this.#writing;
    await this.#syncing;
    await waitFor({ call: 'fsync', fd: this.#fd });
  }

  /** Resolves when nothing uses the descriptor any more. */
  async settled(): Promise<void> {
    await Promise.allSettled([this.#writing, this.#syncing]);
  }

  async #send(): Promise<void> {
    const chunk = this.#buffer.subarray(0, this.#filled);
    const position = this.checksums.size;
    this.checksums.add(chunk);
    await this.#writing;
    this.#writing = inBackground(writeFully(this.#fd, chunk, position));
    if (position > 0 && position % SYNC_EVERY_BYTES === 0) {
      this.#syncing = inBackground(
        this.#syncing.then(() => waitFor({ call: 'fdatasync', fd: this.#fd })),
      );
    }
    [this.#buffer, this.#spare] = [this.#spare, this.#buffer];
    this.#filled = 0;
  }
}
