import { printable } from '@skein/core';

const KEPT_LINES = 1000;

/** The last lines of a log, each behind its running number. */
export class Journal {
  #lines: string[] = [];
  #nextNumber = 1;

  get lines(): readonly string[] {
    return this.#lines;
  }

  add(text: string): void {
    const line = `${this.#nextNumber++}_${printable(text)}`;
    if (this.#lines.push(line) > KEPT_LINES) this.#lines.shift();
  }

  from(number: number): string[] {
    return this.#lines.slice(Math.max(0, number - this.#nextNumber + this.#lines.length));
  }

  erase(): void {
    this.#lines = [];
  }
}
