import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { codeOf, isSkeinError, messageOf } from '@skein/core';
import { unreadable } from '../errors.js';
import { checkSize } from './fetcher.js';

const causes: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'permission is denied',
};

export function toAbsolutePath(path: string | URL): string {
  return path instanceof URL || path.startsWith('file:') ? fileURLToPath(path) : resolve(path);
}

/** Runs file operations, and says in plain words why they failed. */
export function onFile<Result>(path: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (cause) {
    if (isSkeinError(cause)) throw cause;
    throw unreadable(path, causes[codeOf(cause) ?? ''] ?? messageOf(cause), { cause });
  }
}

/** Synchronous, since a page takes far longer to parse than to read, and the thread pool costs. */
export function readLocalFile(path: string, maxBytes: number): Buffer {
  return onFile(path, () => {
    const stats = statSync(path);
    if (!stats.isFile()) throw unreadable(path, 'it is not a file');
    checkSize(path, stats.size, maxBytes);
    return readFileSync(path);
  });
}
