/** Decodes the next bytes of a stream, keeping those of a character that is cut short. */
export type ChunkDecoder = (bytes: Uint8Array, isLast: boolean) => string;

export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** Bytes 0xA0 to 0xFF. Node.js has no decoder for this encoding. */
const ISO_8859_16 =
  '\xA0ĄąŁ€„Š§š©Ș«Ź\xADźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ';

export function concatBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

/** Each decoder drops one byte order mark from the start. */
export function chunkDecoderFor(encoding: string): ChunkDecoder {
  switch (encoding) {
    case 'utf-8':
      return utf8Decoder();
    case 'replacement':
      return replacementDecoder();
    case 'x-user-defined':
      return singleByteDecoder((byte) => (byte < 0x80 ? byte : 0xf700 + byte));
    case 'iso-8859-16':
      return singleByteDecoder((byte) =>
        byte < 0xa0 ? byte : ISO_8859_16.charCodeAt(byte - 0xa0),
      );
    default: {
      // The standard decodes GBK as gb18030, which Node.js does not.
      const decoder = new TextDecoder(encoding === 'gbk' ? 'gb18030' : encoding);
      // Without `stream`, Node.js 20 reads windows-1252 as ISO-8859-1.
      return (bytes, isLast) =>
        decoder.decode(bytes, { stream: true }) + (isLast ? decoder.decode() : '');
    }
  }
}

/** Cuts between characters itself, because `stream: true` takes a much slower path in Node.js. */
function utf8Decoder(): ChunkDecoder {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let unfinished = NO_BYTES;
  let atStart = true;
  return (chunk, isLast) => {
    const bytes = concatBytes(unfinished, chunk);
    const end = isLast ? bytes.length : endOfWholeCharacters(bytes);
    unfinished = end === bytes.length ? NO_BYTES : new Uint8Array(bytes.subarray(end));
    const hasMark = atStart && bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    atStart &&= end === 0;
    return decoder.decode(bytes.subarray(hasMark ? 3 : 0, end));
  };
}

function endOfWholeCharacters(bytes: Uint8Array): number {
  for (let present = 1; present <= 3 && present <= bytes.length; present++) {
    const byte = bytes[bytes.length - present];
    if (byte < 0xc0) continue;
    const needed = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2;
    return present < needed ? bytes.length - present : bytes.length;
  }
  return bytes.length;
}

function replacementDecoder(): ChunkDecoder {
  let done = false;
  return (bytes) => {
    if (done || bytes.length === 0) return '';
    done = true;
    return '\uFFFD';
  };
}

function singleByteDecoder(codeUnitOf: (byte: number) => number): ChunkDecoder {
  const characters = Array.from({ length: 256 }, (_, byte) =>
    String.fromCharCode(codeUnitOf(byte)),
  );
  return (bytes) => Array.from(bytes, (byte) => characters[byte]).join('');
}
