import { crc32 } from 'node:zlib';
import { fileError } from '../errors.js';

/*
 * A journal is UTF-8 text. Each line is a record: the CRC-32 of the rest of the line in eight hex
 * digits, a space, and JSON. Every record is synced before the next is written, so a crash can
 * tear only the last. The first is the header; each other one is a list of entries, or a save.
 *
 * An entry is a list of changes (`document/changes.ts`). Those of version 1 are valid in version 2,
 * which adds steps into arrays, digests of values, defaults, and the optional fields below.
 */

const VERSION = 2;
const NAME = '@skein/store journal';
const CHECKSUM_LENGTH = 9;

export interface Header {
  /** The fingerprint of the file that the entries were made for. */
  base: string;
  /** The fingerprint of an edited file that is known not to hold them. */
  merged?: string;
  /** Stays when the journal is written anew, so that an owner knows its own entries in another's. */
  id?: string;
  /** The identity of the journal's own file. A copy has another, and may be older than the data. */
  home?: string;
}

/** Written just before a save renames its file, which holds all entries so far but `unsaved`. */
export interface SaveRecord {
  saved: string;
  unsaved: number;
  /** The fingerprint of the file that it replaces. */
  from?: string;
}

export type JournalRecord = unknown[] | SaveRecord;

function checksumOf(json: string | Buffer): string {
  return `${crc32(json).toString(16).padStart(8, '0')} `;
}

function lineOf(json: string): string {
  return `${checksumOf(json)}${json}\n`;
}

export function headerLine(header: Header): string {
  return lineOf(JSON.stringify({ format: NAME, version: VERSION, ...header }));
}

export function entriesLine(entries: readonly string[]): string {
  return lineOf(`[${entries.join()}]`);
}

export function saveLine(record: SaveRecord): string {
  return lineOf(JSON.stringify(record));
}

/** The lines that hold anything, without what git or an editor may add: a BOM, CRs and spaces. */
function* linesOf(bytes: Buffer): Generator<{ line: Buffer; number: number }> {
  const lineBreak = bytes.includes('\n') ? '\n' : '\r';
  let start = bytes.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0;
  for (let number = 1; start < bytes.length; number++) {
    const next = bytes.indexOf(lineBreak, start) + 1 || bytes.length;
    let end = next;
    while (end > start && ' \t\r\n'.includes(String.fromCharCode(bytes[end - 1]))) end--;
    if (end > start) yield { line: bytes.subarray(start, end), number };
    start = next;
  }
}

/** The whole records of a journal; `undefined` if even the header is torn. */
export function parseJournal(
  bytes: Buffer,
  path: string,
): { header: Header; records: JournalRecord[] } | undefined {
  const records: unknown[] = [];
  let torn: { line: Buffer; number: number } | undefined;
  for (const { line, number } of linesOf(bytes)) {
    if (torn) throw damaged(path, `line ${torn.number} fails its checksum`);
    if (isWhole(line)) records.push(JSON.parse(line.toString('utf8', CHECKSUM_LENGTH)));
    else torn = { line, number };
  }
  if (torn && holdsLaterRecord(torn.line)) {
    throw damaged(path, `line ${torn.number} has lost a line break`);
  }
  const header = records.shift() as (Header & { format: string; version: number }) | undefined;
  if (!header && (!torn || isTornHeader(torn.line))) return undefined;
  if (header?.format !== NAME) throw damaged(path, 'it does not start as a journal does');
  if (header.version !== 1 && header.version !== VERSION) {
    const reason = `has version ${header.version}; open it with the release that wrote it, or a later one`;
    throw fileError('STORE_JOURNAL_VERSION', path, reason);
  }
  return { header, records: records as JournalRecord[] };
}

function isWhole(line: Buffer): boolean {
  return line.toString('latin1', 0, CHECKSUM_LENGTH) === checksumOf(line.subarray(CHECKSUM_LENGTH));
}

/** Whether a bad line is several. A string cannot look like this, as its quotes would be escaped. */
function holdsLaterRecord(line: Buffer): boolean {
  return /[\da-f]{8} (\[\[\["[a-zA-Z]+",\[|\{"saved":)/.test(line.toString('latin1', 1));
}

/** A crash leaves the start of what was written, or zeros where the disk has not got to it. */
function isTornHeader(line: Buffer): boolean {
  const text = line.toString('latin1');
  return /^(\0|[\da-f]{0,8}(\0|$)|[\da-f]{8} [^}\0]*(\0|$))/.test(text);
}

function damaged(path: string, reason: string): Error {
  const advice = 'Restore it, or move it away to open the file without its unsaved updates';
  return fileError('STORE_JOURNAL_DAMAGED', path, `is damaged: ${reason}. ${advice}`);
}
