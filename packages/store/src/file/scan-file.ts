import fs from 'node:fs';
import { fileError, StoreError, type StoreErrorCode } from '../errors.js';
import { Scanner } from '../json/scanner.js';
import { Char } from '../json/tokens.js';
import { Checksums, CHUNK_BYTES } from './checksums.js';
import { DataFile } from './data-file.js';
import { ifExists, readFullySync } from './disk.js';
import { detectEncoding, Utf8Validator } from './encoding.js';

/** A file, the place of its root, and the name of its content. */
export interface Version {
  readonly source: DataFile;
  readonly start: number;
  readonly end: number;
  readonly fingerprint: string;
}

const HEAD_BYTES = 4096;
/** Splitting text into characters takes time that grows with the square of its length. */
const MAX_SEGMENTED_UNITS = 4096;

export function missingError(path: string): StoreError {
  return fileError('STORE_FILE_MISSING', path, 'does not exist');
}

function withFile<Result>(path: string, use: (fd: number) => Result): Result | undefined {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  // Opening a pipe would wait for ever.
  if (stats && !stats.isFile()) throw fileError('STORE_IO', path, 'is not a regular file');
  const fd = ifExists(() => fs.openSync(path, 'r'));
  if (fd === undefined) return undefined;
  try {
    return use(fd);
  } finally {
    fs.closeSync(fd);
  }
}

function readHead(path: string): Buffer | undefined {
  return withFile(path, (fd) => readFullySync(fd, Buffer.alloc(HEAD_BYTES), 0));
}

/** The chunks of a file, all in the same buffer. */
function* chunksOf(fd: number): Generator<Buffer> {
  const buffer = Buffer.allocUnsafeSlow(CHUNK_BYTES);
  for (let position = 0, isFull = true; isFull; position += CHUNK_BYTES) {
    const chunk = readFullySync(fd, buffer, position);
    isFull = chunk.length === CHUNK_BYTES;
    yield chunk;
  }
}

/** Whether a file is missing, or holds no more than an editor saves for an empty one. */
export function isBlank(path: string): boolean {
  const head = readHead(path) ?? Buffer.alloc(0);
  const { encoding } = detectEncoding(head);
  if (head.length === HEAD_BYTES || head.length % encoding.unitBytes !== 0) return false;
  return encoding.decode(head).trim() === '';
}

export function fingerprintOf(path: string): string | undefined {
  return withFile(path, (fd) => {
    const checksums = new Checksums();
    for (const chunk of chunksOf(fd)) checksums.add(chunk);
    return checksums.fingerprint();
  });
}

/** Opens, validates and indexes a file in one pass. */
export function scanFile(path: string, maxDepth: number): Version {
  const head = readHead(path);
  if (!head) throw missingError(path);
  const { encoding, bomLength } = detectEncoding(head);
  const checksums = new Checksums();
  const source = new DataFile(path, { encoding, checksums, indexes: new Map() });
  const fail = (code: StoreErrorCode, reason: string, position: number): never => {
    const { line, column } = lineAndColumn(source, bomLength, position);
    const message = `${path}, line ${line}, column ${column}: ${reason}`;
    throw new StoreError(code, message, { file: path, line, column });
  };
  const { indexes } = source;
  const isLong = fs.statSync(path).size > CHUNK_BYTES;
  const scanner = new Scanner({ text: source, start: bomLength, isLong, maxDepth, indexes, fail });
  const utf8 = encoding.unitBytes === 1 ? new Utf8Validator() : undefined;
  try {
    for (const chunk of chunksOf(source.open())) {
      const position = source.length;
      checksums.add(chunk);
      const units = encoding.narrow(chunk).subarray(position === 0 ? bomLength : 0);
      if (position === 0 && units.subarray(0, 2).includes(0) && units.some(Boolean)) {
        fail('STORE_BAD_ENCODING', 'this is neither UTF-8 nor UTF-16 with a BOM', bomLength);
      }
      const fault = utf8?.findFault(chunk);
      if (fault !== undefined) {
        fail('STORE_BAD_ENCODING', 'this is not UTF-8; save the file as UTF-8', position + fault);
      }
      scanner.write(units);
    }
    const root = scanner.end();
    if (!Number.isInteger(source.length)) {
      fail('STORE_BAD_ENCODING', 'the file ends in half a UTF-16 unit', Math.floor(source.length));
    }
    return { source, ...root, fingerprint: checksums.fingerprint() };
  } catch (error) {
    source.closeSync();
    throw error;
  }
}

/** Columns count what a reader takes for one character, or code points in a very long line. */
function lineAndColumn(file: DataFile, start: number, position: number) {
  let line = 1;
  let lineStart = start;
  let codePoints = 0;
  let after = start;
  for (const units of file.chunks(start, position)) {
    for (let at = 0; at < units.length; at++) {
      const unit = units[at];
      after++;
      if ((unit & 0xc0) !== 0x80) codePoints++;
      if (unit !== Char.LineFeed) continue;
      line++;
      lineStart = after;
      codePoints = 0;
    }
  }
  if (position - lineStart > MAX_SEGMENTED_UNITS) return { line, column: codePoints + 1 };
  const characters = new Intl.Segmenter().segment(file.slice(lineStart, position));
  return { line, column: [...characters].length + 1 };
}
