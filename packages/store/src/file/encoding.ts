import { isUtf8 } from 'node:buffer';
import { Char } from '../json/tokens.js';

/** How a file's text is stored. Positions in a file count its units, the BOM included. */
export interface Encoding {
  readonly unitBytes: 1 | 2;
  /** One byte for each unit: itself for ASCII, and some value above 127 for the rest. */
  narrow(bytes: Buffer): Uint8Array;
  decode(bytes: Buffer, start?: number, end?: number): string;
  encode(text: string): Buffer;
  /** How many units a text takes. */
  measure(text: string): number;
}

const UTF_8: Encoding = {
  unitBytes: 1,
  narrow: (bytes) => bytes,
  decode: (bytes, start, end) => bytes.toString('utf8', start, end),
  encode: (text) => Buffer.from(text),
  measure: (text) => Buffer.byteLength(text),
};

function utf16(isBigEndian: boolean): Encoding {
  const low = isBigEndian ? 1 : 0;
  return {
    unitBytes: 2,
    narrow(bytes) {
      const units = new Uint8Array(bytes.length >> 1);
      for (let at = 0; at < units.length; at++) {
        const isAscii = bytes[2 * at + 1 - low] === 0 && bytes[2 * at + low] <= Char.LastAscii;
        // The second half of a surrogate pair looks like a continuation byte of UTF-8.
        const isSecondHalf = (bytes[2 * at + 1 - low] & 0xfc) === 0xdc;
        units[at] = isAscii ? bytes[2 * at + low] : isSecondHalf ? 0x80 : 0xff;
      }
      return units;
    },
    decode(bytes, start, end) {
      const part = bytes.subarray(start, end);
      return (isBigEndian ? Buffer.from(part).swap16() : part).toString('utf16le');
    },
    encode(text) {
      const bytes = Buffer.from(text, 'utf16le');
      return isBigEndian ? bytes.swap16() : bytes;
    },
    measure: (text) => text.length,
  };
}

/** The encoding of a file that starts with these bytes, and how many units its BOM takes. */
export function detectEncoding(head: Buffer): { encoding: Encoding; bomLength: number } {
  const mark = head.toString('hex', 0, 3);
  if (mark.startsWith('fffe')) return { encoding: utf16(false), bomLength: 1 };
  if (mark.startsWith('feff')) return { encoding: utf16(true), bomLength: 1 };
  return { encoding: UTF_8, bomLength: mark === 'efbbbf' ? 3 : 0 };
}

/** Checks UTF-8 chunk by chunk, wherever the chunks cut its characters. */
export class Utf8Validator {
  #lastCharacter: Buffer = Buffer.alloc(0);

  /** Where the first bad sequence starts, counted from this chunk's start; or `undefined`. */
  findFault(chunk: Buffer): number | undefined {
    const carried = this.#lastCharacter.length;
    const bytes = carried > 0 ? Buffer.concat([this.#lastCharacter, chunk]) : chunk;
    let end = bytes.length;
    while (end > bytes.length - 3 && (bytes[end - 1] & 0xc0) === 0x80) end--;
    end = bytes[end - 1] >= 0xc0 ? end - 1 : bytes.length;
    this.#lastCharacter = Buffer.from(bytes.subarray(end));
    const whole = bytes.subarray(0, end);
    if (isUtf8(whole)) return undefined;
    const mended = Buffer.from(whole.toString());
    return whole.findIndex((byte, at) => byte !== mended[at]) - carried;
  }
}
