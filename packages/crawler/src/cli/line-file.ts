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

/** A file of lines, each of which has left this process by the time `append` returns. */
export class LineFile {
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

  /** Removes what a killed run left of its last line. That page is not done, and comes again. */
  dropTornLine(): void {
    const size = this.#size;
    const block = Buffer.alloc(BLOCK_BYTES);
    let end = size;
    while (end > 0) {
      const start = Math.max(0, end - BLOCK_BYTES);
      const length = readSync(this.#descriptor, block, 0, end - start, start);
      const lineFeed = block.subarray(0, length).lastIndexOf('\n');
      end = start + lineFeed + 1;
      if (lineFeed >= 0) break;
    }
    if (end < size) truncateSync(this.#path, end);
  }

  append(line: string): void {
    writeFileSync(this.#descriptor, line);
  }

  close(): void {
    closeSync(this.#descriptor);
  }

  get #size(): number {
    return fstatSync(this.#descriptor).size;
  }
}
