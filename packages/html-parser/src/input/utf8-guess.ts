import { asciiLength } from './bytes.js';

/** How far to read from the first byte that is not ASCII, while all is valid UTF-8. */
const WHILE_VALID_BYTES = 1024;
/** The same after an invalid byte, which may be a stray one in a page of UTF-8. */
const WHEN_MIXED_BYTES = 64 * 1024;

/** Tells UTF-8 from windows-1252 by counting valid and invalid sequences, for a page that declares nothing. */
export class Utf8Guess {
  encoding: 'utf-8' | 'windows-1252' | undefined;

  #read = 0;
  #valid = 0;
  #invalid = 0;
  /** The bytes that the current sequence still needs, and the range of the next one. */
  #needed = 0;
  #lowest = 0x80;
  #highest = 0xbf;

  write(bytes: Uint8Array, isLast: boolean): void {
    let index = this.#read === 0 ? asciiLength(bytes) : 0;
    for (; index < bytes.length && !this.encoding; index++) {
      this.#count(bytes[index]);
      const limit = this.#invalid === 0 ? WHILE_VALID_BYTES : WHEN_MIXED_BYTES;
      if (++this.#read === limit) this.#decide();
    }
    if (isLast && !this.encoding) this.#decide();
  }

  #count(byte: number): void {
    const continues = this.#needed > 0 && byte >= this.#lowest && byte <= this.#highest;
    if (continues) {
      if (--this.#needed === 0) this.#valid++;
    } else {
      if (this.#needed > 0) this.#invalid++;
      this.#needed = byte < 0xc2 || byte > 0xf4 ? 0 : byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
      if (byte >= 0x80 && this.#needed === 0) this.#invalid++;
    }
    this.#lowest = byte === 0xe0 ? 0xa0 : byte === 0xf0 ? 0x90 : 0x80;
    this.#highest = byte === 0xed ? 0x9f : byte === 0xf4 ? 0x8f : 0xbf;
  }

  #decide(): void {
    const isUtf8 = this.#read === 0 || this.#valid > this.#invalid;
    this.encoding = isUtf8 ? 'utf-8' : 'windows-1252';
  }
}
