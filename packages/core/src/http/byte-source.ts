const nothing = Buffer.alloc(0);

/** A stream of chunks, with a look ahead and a way to put bytes back. */
export class ByteSource {
  readonly #chunks: AsyncIterator<Buffer>;
  #ahead: Buffer = nothing;

  constructor(source: AsyncIterable<Buffer>) {
    this.#chunks = source[Symbol.asyncIterator]();
  }

  /** At least `count` of the next bytes, or all that are left. They stay to be read. */
  async peek(count: number): Promise<Buffer> {
    while (this.#ahead.length < count) {
      const { done, value } = await this.#chunks.next();
      if (done) break;
      this.#ahead = this.#ahead.length > 0 ? Buffer.concat([this.#ahead, value]) : value;
    }
    return this.#ahead;
  }

  /** The next chunk, which is empty at the end. */
  async read(): Promise<Buffer> {
    const chunk = await this.peek(1);
    this.#ahead = nothing;
    return chunk;
  }

  /** Puts back the end of the chunk that was read last. */
  unread(bytes: Buffer): void {
    this.#ahead = bytes;
  }

  async skip(count: number): Promise<void> {
    for (let left = count; left > 0;) {
      const chunk = await this.read();
      if (chunk.length === 0) return;
      this.unread(chunk.subarray(left));
      left -= chunk.length;
    }
  }

  async skipPast(byte: number): Promise<void> {
    for (let chunk = await this.read(); chunk.length > 0; chunk = await this.read()) {
      const at = chunk.indexOf(byte);
      if (at >= 0) return this.unread(chunk.subarray(at + 1));
    }
  }
}
