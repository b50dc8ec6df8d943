import type { MemberIndex } from './member-index.js';
import type { Text } from './tokens.js';

/** Where values are read from: the file, or the text of a value that is not saved yet. */
export interface Source extends Text {
  /** The index of the object between these positions, if it is large enough to have one. */
  indexOf(start: number, end: number): MemberIndex | undefined;
}

/** The place of one value. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** JSON in memory, which is also the span of all of itself. */
export class StringSource implements Source, Span {
  readonly #json: string;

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

  unitAt(position: number): number {
    return this.#json.charCodeAt(position);
  }

  slice(start: number, end: number): string {
    return this.#json.slice(start, end);
  }

  indexOf(): undefined {
    return undefined;
  }
}
