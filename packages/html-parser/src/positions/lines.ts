import type { Location } from '../dom/source-span.js';

/** Turns offsets into lines and columns. It looks for line breaks only once it is asked. */
export class Lines {
  readonly #starts = [0];
  #unread: string[] = [];
  #readLength = 0;

  /** No chunk may end between a carriage return and its line feed. */
  add(chunk: string): void {
    this.#unread.push(chunk);
  }

  locate(startOffset: number, endOffset: number): Location {
    if (this.#unread.length > 0) this.#read();
    const startLine = this.#lineAt(startOffset);
    const endLine = this.#lineAt(endOffset);
    const startCol = startOffset - this.#starts[startLine - 1] + 1;
    const endCol = endOffset - this.#starts[endLine - 1] + 1;
    return { startLine, startCol, startOffset, endLine, endCol, endOffset };
  }

  #read(): void {
    const lineBreak = /\r\n?|\n/g;
    for (const chunk of this.#unread) {
      while (lineBreak.test(chunk)) this.#starts.push(this.#readLength + lineBreak.lastIndex);
      this.#readLength += chunk.length;
    }
    this.#unread = [];
  }

  #lineAt(offset: number): number {
    let low = 1;
    let high = this.#starts.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#starts[middle] <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
