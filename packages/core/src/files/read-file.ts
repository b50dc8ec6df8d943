import { readFileSync, statSync } from 'node:fs';
import { codeOf, messageOf, SkeinError } from '../errors.js';
import { warnOfUnknownOptions } from '../options/option-names.js';
import { decodeText } from './decode-text.js';
import { locateJsonError } from './locate-json-error.js';

/** The options of `readTextFile` and `readJsonFile`. */
export interface ReadFileOptions {
  /** A larger file is refused. Default: 500,000,000, just under the longest string. */
  maxBytes?: number;
}

const causes: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

function attempt<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    const why = causes[codeOf(cause) ?? ''] ?? messageOf(cause);
    throw new SkeinError('FILE_UNREADABLE', `Cannot read ${path}: ${why}`, { cause });
  }
}

/** Reads a text file as people save it: UTF-8 or UTF-16, with or without a byte order mark. */
export function readTextFile(path: string, options: ReadFileOptions = {}): string {
  warnOfUnknownOptions('readTextFile', options, ['maxBytes']);
  const { maxBytes = 500e6 } = options;
  const { size } = attempt(path, () => statSync(path));
  if (size > maxBytes) {
    throw new SkeinError('FILE_TOO_LARGE', `${path} has ${size} bytes; the limit is ${maxBytes}`);
  }
  const bytes = attempt(path, () => readFileSync(path));
  return decodeText(bytes, path);
}

/** Reads a JSON file through `readTextFile`. A syntax error names its line and column. */
export function readJsonFile(path: string, options?: ReadFileOptions): unknown {
  const text = readTextFile(path, options);
  try {
    return JSON.parse(text);
  } catch (cause) {
    const why = text.trim() === '' ? 'it is empty' : locateJsonError(text);
    throw new SkeinError('JSON_INVALID', `${path} is not valid JSON: ${why}`, { cause });
  }
}
