import type { Indexes } from './item-index.js';
import { Char, type Text } from './tokens.js';

const BLOCK_UNITS = 4096;

/** A run of a text's units, for loops that go through many. */
export interface Block {
  /** The position of its first unit. */
  readonly start: number;
  readonly units: Uint8Array;
}

/** Where values are read from: the file, or the text of a value that is not saved yet. */
export interface Source extends Text {
  readonly indexes: Indexes;
  /** The block that holds a position. It is good until the next call. */
  blockAt(position: number): Block;
}

/** The place of one value. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

export function textOf({ source, start, end }: Span): string {
  return source.slice(start, end);
}

/** JSON in memory, which is also the span of all of itself. */
export class StringSource implements Source, Span {
  readonly #json: string;
  #indexes: Indexes | undefined;
  #block: Block | undefined;

  constructor(json: string) {
    this.#json = json;
  }

  get source(): Source {
    return this;
  }

  get start(): number {
    return 0;
  }

  get end(): number {
    return this.#json.length;
  }

  get indexes(): Indexes {
    return (this.#indexes ??= new Map());
  }

  unitAt(position: number): number {
    return this.#json.charCodeAt(position);
  }

  blockAt(position: number): Block {
    const start = position - (position % BLOCK_UNITS);
    if (this.#block?.start === start) return this.#block;
    const units = new Uint8Array(Math.min(BLOCK_UNITS, this.end - start));
    for (let at = 0; at < units.length; at++) {
      units[at] = Math.min(this.#json.charCodeAt(start + at), Char.LastAscii + 1);
    }
    return (this.#block = { start, units });
  }

  slice(start: number, end: number): string {
    return this.#json.slice(start, end);
  }
}
