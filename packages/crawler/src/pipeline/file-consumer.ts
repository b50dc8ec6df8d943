import { type FileHandle, mkdir, open } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { Writable } from 'node:stream';
import { warnOfUnknownOptions } from '@skein/core';
import type { ICrawlConsumer } from './interfaces.js';
import { originFileName } from './origin-file-name.js';

/** The options of a {@link FileConsumer}. */
export interface FileConsumerOptions {
  /** Default: `./.turbocrawl/crawled`. */
  outputDir?: string;
}

type Done = (error?: Error | null) => void;

/** The default consumer: appends the scrapers' output to one file for each origin. */
export class FileConsumer extends Writable implements ICrawlConsumer {
  /** The site whose output it takes. */
  readonly domain: URL;
  /** The options that it was given. */
  readonly options: FileConsumerOptions;
  /** The file that it writes. */
  readonly path: string;
  #file?: FileHandle;

  constructor(domain: URL, options: FileConsumerOptions = {}) {
    super();
    warnOfUnknownOptions('FileConsumer', options, ['outputDir']);
    this.domain = domain;
    this.options = options;
    const folder = options.outputDir ?? '.turbocrawl/crawled';
    this.path = resolve(folder, `${originFileName(domain)}.jsonl`);
  }

  /** Opens the file, and makes its folder. */
  override _construct(done: Done): void {
    this.#open().then(() => done(), done);
  }

  /** Appends all that waits in one write. */
  override _writev(writes: { chunk: Buffer }[], done: Done): void {
    this.#append(Buffer.concat(writes.map(({ chunk }) => chunk))).then(() => done(), done);
  }

  /** Closes the file. */
  override _destroy(error: Error | null, done: Done): void {
    Promise.resolve(this.#file?.close()).then(() => done(error), done);
  }

  async #open(): Promise<void> {
    await mkdir(dirname(this.path), { recursive: true });
    this.#file = await open(this.path, 'a+');
    const { size } = await this.#file.stat();
    if (size === 0) return;
    // A crawl that was killed in mid-line must not spoil this one's first line.
    const { buffer } = await this.#file.read(Buffer.alloc(1), 0, 1, size - 1);
    if (buffer.toString() !== '\n') await this.#append(Buffer.from('\n'));
  }

  // `appendFile` writes in pieces, between which another crawl of the origin could get in.
  async #append(bytes: Buffer): Promise<void> {
    for (let offset = 0; this.#file && offset < bytes.length;) {
      offset += (await this.#file.write(bytes, offset)).bytesWritten;
    }
  }
}
