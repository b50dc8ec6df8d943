// Node has no encoder for legacy encodings. Each is the inverse of the parser's decoder, but for
// the few cases that the Encoding Standard lists. Bytes are written as Latin-1 text here.
import { decodeHtml } from '@skein/html-parser';

type Table = Map<string, string>;

const tables = new Map<string, Table>();
const byte = String.fromCharCode;
const range = (first: number, last: number): string[] =>
  Array.from({ length: last - first + 1 }, (_, index) => byte(first + index));
const pairs = (firsts: string[], seconds: string[]): string[] =>
  firsts.flatMap((first) => seconds.map((second) => first + second));

/** The byte sequences that an encoder may write. Of two for one character, it takes the first. */
function sequencesOf(encoding: string): string[] {
  const [high, trails] = [range(0x80, 0xff), range(0x40, 0xfe)];
  const leads = range(0x81, 0xfe);
  const halves = pairs(leads, range(0x30, 0x39));
  switch (encoding) {
    case 'shift_jis':
      return [...high, ...pairs([...range(0x81, 0xec), ...range(0xfa, 0xfc)], trails)];
    case 'big5':
      return pairs(range(0xa1, 0xfe), trails);
    case 'gb18030':
      return [...pairs(leads, trails), ...pairs(halves.slice(0, 40), halves)];
    case 'gbk':
    case 'euc-jp':
    case 'euc-kr':
      return [...high, ...pairs(leads, trails)];
    default:
      return high;
  }
}

function tableOf(encoding: string): Table {
  let table = tables.get(encoding);
  if (table) return table;
  tables.set(encoding, (table = new Map()));
  const sequences = sequencesOf(encoding);
  // The first line keeps the first sequence from being taken for a byte order mark.
  const lines = decodeHtml(Buffer.from(`\n${sequences.join('\n')}`, 'latin1'), { encoding });
  for (const [index, character] of lines.split('\n').slice(1).entries()) {
    const takesLast = encoding === 'big5' && '═╞╡╪十卅'.includes(character);
    if (takesLast || !table.has(character)) table.set(character, sequences[index]);
  }
  table.delete('\uFFFD');
  if (encoding === 'shift_jis' || encoding === 'euc-jp') {
    table.set('¥', '\\').set('‾', '~').set('−', table.get('－')!);
  }
  return table;
}

/** gb18030 counts through the planes past the first. */
function gb18030Astral(codePoint: number): string {
  const pointer = codePoint - 0x10000 + 189_000;
  const digit = (unit: number, base: number): number => Math.floor(pointer / unit) % base;
  return byte(
    0x81 + digit(12_600, 126),
    0x30 + digit(1260, 10),
    0x81 + digit(10, 126),
    0x30 + digit(1, 10),
  );
}

/** ISO-2022-JP writes the pairs of EUC-JP in seven bits, between escapes. */
function iso2022Jp(character: string): string | undefined {
  const pair = tableOf('euc-jp').get(character.replace(/[｡-ﾟ]/, (kana) => kana.normalize('NFKC')));
  if (pair?.length !== 2) return undefined;
  return `\x1b$B${byte(pair.charCodeAt(0) - 0x80, pair.charCodeAt(1) - 0x80)}\x1b(B`;
}

function legacyBytes(character: string, encoding: string): string | undefined {
  const codePoint = character.codePointAt(0)!;
  if (codePoint < 0x80) return character;
  if (encoding === 'iso-2022-jp') return iso2022Jp(character);
  if (encoding === 'gb18030' && codePoint > 0xffff) return gb18030Astral(codePoint);
  return tableOf(encoding).get(character);
}

/** Whether a page in this encoding sends its queries and forms as UTF-8. */
export function sendsUtf8(encoding: string): boolean {
  return encoding.startsWith('utf-') || encoding === 'replacement';
}

/**
 * The URL Standard's "percent-encode after encoding". `escaped` is a global pattern for the bytes
 * to escape. A character that the encoding lacks is sent as `&#1234;`.
 */
export function percentEncode(text: string, encoding: string, escaped: RegExp): string {
  const percent = (one: string): string =>
    `%${one.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  const escape = (bytes: string): string => bytes.replace(escaped, percent);
  if (sendsUtf8(encoding)) return escape(Buffer.from(text).toString('latin1'));
  const pieces = Array.from(text, (character) => {
    const bytes = legacyBytes(character, encoding);
    return bytes === undefined ? `%26%23${character.codePointAt(0)}%3B` : escape(bytes);
  });
  // A run of Japanese needs one pair of escapes.
  return pieces.join('').replaceAll(escape('\x1b(B\x1b$B'), '');
}
