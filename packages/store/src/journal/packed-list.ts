const PAGE_LENGTH = 32 * 1024;

export type Lines = Iterable<string> & { readonly length: number };

/** A list of lines of text. They are kept in pages outside the heap, where they cost the collector nothing. */
export class PackedList implements Iterable<string> {
  length = 0;
  readonly #pages: { readonly bytes: Buffer; readonly count: number }[] = [];
  #pagedBytes = 0;
  #tail: string[] = [];
  #tailLength = 0;

  constructor(...parts: Iterable<string>[]) {
    for (const part of parts) for (const line of part) this.push(line);
  }

  /** About how much the lines take in UTF-8. */
  get bytes(): number {
    return this.#pagedBytes + this.#tailLength;
  }

  push(line: string): void {
    this.length++;
    this.#tail.push(line);
    this.#tailLength += line.length;
    if (this.#tailLength < PAGE_LENGTH) return;
    const bytes = Buffer.from(this.#tail.join('\n'));
    this.#pages.push({ bytes, count: this.#tail.length });
    this.#pagedBytes += bytes.length;
    this.#tail = [];
    this.#tailLength = 0;
  }

  /** The lines from one on. */
  *from(first: number): Generator<string> {
    for (const { bytes, count } of this.#pages) {
      if (first < count) yield* bytes.toString().split('\n').slice(first);
      first = Math.max(first - count, 0);
    }
    yield* this.#tail.slice(first);
  }

  [Symbol.iterator](): Iterator<string> {
    return this.from(0);
  }
}
