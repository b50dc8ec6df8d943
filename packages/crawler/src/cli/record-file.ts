import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';

const BLOCK_BYTES = 64 * 1024;

/** A file of records, each of which has left this process by the time `append` returns. */
export class RecordFile {
  readonly #path: string;
  readonly #descriptor: number;

  /** Opens the file as it is, so that a crawl that cannot start costs no earlier output. */
  constructor(path: string) {
    mkdirSync(dirname(path), { recursive: true });
    this.#path = path;
    this.#descriptor = openSync(path, 'a+');
  }

  get isEmpty(): boolean {
    return this.#size === 0;
  }

  clear(): void {
    if (!this.isEmpty) truncateSync(this.#path, 0);
  }

  /** Removes what a killed run left of its last record. That page is not done, and comes again. */
  dropAfterLast(ending: string): void {
    const size = this.#size;
    const block = Buffer.alloc(BLOCK_BYTES + ending.length);
    let end = size;
    while (end > 0) {
      const start = Math.max(0, end - BLOCK_BYTES);
      // Blocks overlap, since an ending may lie across two.
      const length = readSync(this.#descriptor, block, 0, end - start + ending.length - 1, start);
      const found = block.subarray(0, length).lastIndexOf(ending);
      end = found < 0 ? start : start + found + ending.length;
      if (found >= 0) break;
    }
    if (end < size) truncateSync(this.#path, end);
  }

  append(record: string): void {
    writeFileSync(this.#descriptor, record);
  }

  close(): void {
    closeSync(this.#descriptor);
  }

  get #size(): number {
    return fstatSync(this.#descriptor).size;
  }
}
