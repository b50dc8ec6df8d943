import { crc32 } from 'node:zlib';
import { fileError } from '../errors.js';

/*
 * A journal is UTF-8 text. Each line is a record: the CRC-32 of the rest of the line in eight hex
 * digits, a space, and JSON. Every record is synced before the next is written, so a crash can
 * tear only the last.
 */

const VERSION = 1;
const NAME = '@skein/store journal';
const CHECKSUM_LENGTH = 9;

/** The first record. `base` is the fingerprint of the file that the entries apply to. */
interface Header {
  format: string;
  version: number;
  base: string;
}

/** Written just before a save renames its file, which holds all entries but the last `unsaved`. */
interface SaveRecord {
  saved: string;
  unsaved: number;
}

interface JournalRecord {
  /** Entries, or a save. */
  content: unknown[] | SaveRecord;
  /** The byte at which its line starts. */
  start: number;
}

function checksumOf(json: string | Buffer): string {
  return `${crc32(json).toString(16).padStart(8, '0')} `;
}

function lineOf(json: string): string {
  return `${checksumOf(json)}${json}\n`;
}

export function headerLine(base: string): string {
  return lineOf(JSON.stringify({ format: NAME, version: VERSION, base } satisfies Header));
}

export function entriesLine(entries: readonly string[]): string {
  return lineOf(`[${entries.join()}]`);
}

export function saveLine(record: SaveRecord): string {
  return lineOf(JSON.stringify(record));
}

/** The whole records of a journal and the byte after them; `undefined` if even the header is torn. */
export function parseJournal(
  bytes: Buffer,
  path: string,
): { base: string; records: JournalRecord[]; length: number } | undefined {
  const records: JournalRecord[] = [];
  let length = 0;
  for (let start = 0, end; (end = bytes.indexOf('\n', start) + 1) > 0; start = end) {
    const json = bytes.subarray(start + CHECKSUM_LENGTH, end - 1);
    if (bytes.toString('latin1', start, start + CHECKSUM_LENGTH) !== checksumOf(json)) continue;
    if (json.length === 0) continue;
    if (start > length) throw damaged(path, `line ${records.length + 1} fails its checksum`);
    records.push({ content: JSON.parse(json.toString()) as JournalRecord['content'], start });
    length = end;
  }
  const header = records.shift()?.content as Header | undefined;
  if (!header) {
    const isTorn = /^(\0|[\da-f]{0,8}(\0|$)|[\da-f]{8} )/.test(bytes.toString('latin1', 0, 9));
    if (isTorn) return undefined;
  }
  if (header?.format !== NAME) throw damaged(path, 'it does not start as a journal does');
  if (header.version !== VERSION) {
    const reason = `has version ${header.version}; open it with the release that wrote it, or a later one`;
    throw fileError('STORE_JOURNAL_VERSION', path, reason);
  }
  return { base: header.base, records, length };
}

function damaged(path: string, reason: string): Error {
  const advice = 'Restore it, or move it away to open the file without its unsaved updates';
  return fileError('STORE_JOURNAL_DAMAGED', path, `is damaged: ${reason}. ${advice}`);
}
