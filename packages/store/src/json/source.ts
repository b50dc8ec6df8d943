import type { Indexes } from './item-index.js';
import type { Text } from './tokens.js';

/** Where values are read from: the file, or the text of a value that is not saved yet. */
export interface Source extends Text {
  readonly indexes: Indexes;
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

  slice(start: number, end: number): string {
    return this.#json.slice(start, end);
  }
}
