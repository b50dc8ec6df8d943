import { asCharacters, asciiLength } from './bytes.js';
import { encodingFromPrescan, encodingFromXmlDeclaration } from './declarations.js';
import { encodingOf } from './labels.js';
import { MetaScanner, PRESCAN_BYTES } from './meta-scanner.js';
import { Utf8Guess } from './utf8-guess.js';

const MARKS = Object.entries({
  '\xFE\xFF': 'utf-16be',
  '\xFF\xFE': 'utf-16le',
  '\xEF\xBB\xBF': 'utf-8',
});
const LONGEST_MARK = 3;
const UTF16_XML = Object.entries({ '<\0?\0x\0': 'utf-16le', '\0<\0?\0x': 'utf-16be' });
/** ISO-2022-JP, which a `<meta>` may yet name, gives these control codes a meaning of their own. */
const SHIFT_CODES = [0x1b, 0x0e, 0x0f];

/** Finds a page's encoding as its bytes arrive. */
export class Sniffer {
  /** The length of the byte order mark, which is no part of the text. */
  markLength = 0;

  readonly #given: string | undefined;
  readonly #meta = new MetaScanner();
  readonly #guess = new Utf8Guess();
  /** The first bytes, as characters. */
  #start = '';
  #other: string | undefined;

  constructor(label: string | undefined) {
    this.#given = encodingOf(label);
  }

  /** Takes the next bytes, and gives the encoding as soon as no later byte could change it. */
  write(bytes: Uint8Array, isLast: boolean): string | undefined {
    const needed = this.#given ? LONGEST_MARK : PRESCAN_BYTES;
    const missing = needed - this.#start.length;
    if (missing > 0) this.#start += asCharacters(bytes.subarray(0, missing));
    const start = this.#start;
    for (const [mark, encoding] of MARKS) {
      if (!start.startsWith(mark)) continue;
      this.markLength = mark.length;
      return encoding;
    }
    if (this.#given) return isLast || start.length === needed ? this.#given : undefined;
    for (const [opening, encoding] of UTF16_XML) {
      if (start.startsWith(opening)) return encoding;
    }
    if (!this.#meta.isDone) {
      this.#meta.write(bytes, isLast);
      const declared = this.#meta.isDone && (this.#meta.encoding ?? this.#otherDeclaration());
      if (declared) return declared;
    }
    this.#guess.write(bytes, isLast);
    return this.#meta.isDone ? this.#guess.encoding : undefined;
  }

  /** How many of these bytes, from the first on, are the same text in every encoding still possible. */
  plainLength(bytes: Uint8Array): number {
    if (this.#start.length < PRESCAN_BYTES || this.#otherDeclaration() === 'replacement') return 0;
    let length = asciiLength(bytes);
    if (this.#meta.isDone) return length;
    for (const code of SHIFT_CODES) {
      const index = bytes.indexOf(code);
      if (index >= 0) length = Math.min(length, index);
    }
    return length;
  }

  /** Unlike the scanner, the standard's prescan also takes a `<meta>` inside a script or a title. */
  #otherDeclaration(): string {
    const start = this.#start;
    return (this.#other ??= encodingFromPrescan(start) ?? encodingFromXmlDeclaration(start) ?? '');
  }
}
