import fs from 'node:fs';
import { dirname } from 'node:path';
import { codeOf } from '../errors.js';
import type { Steps } from './steps.js';

/** On Windows, a virus scanner or an indexer can hold a file for a moment. */
const REFUSALS = ['EPERM', 'EACCES', 'EBUSY'];
const RETRY_DELAYS_MS = [10, 20, 40, 80, 160, 320, 640];
/** What file systems answer when they cannot sync a folder at all. */
const NO_FOLDER_SYNC = ['EINVAL', 'ENOTSUP'];

export function isWindows(): boolean {
  return process.platform === 'win32';
}

type Callback<Result> = (error: Error | null, result?: Result) => void;

// Plain descriptors rather than file handles, because some calls on them must be synchronous.
function promised<Result = void>(call: (done: Callback<Result>) => void): Promise<Result> {
  return new Promise((resolve, reject) => {
    call((error, result) => (error ? reject(error) : resolve(result as Result)));
  });
}

/** For a descriptor whose writes are synced or given up, so that a failure tells nothing new. */
export function closeQuietly(fd: number): Promise<void> {
  return promised((done) => fs.close(fd, () => done(null)));
}

/** Fills `buffer` from `position`, and gives the part that the file had bytes for. */
export function readFullySync(fd: number, buffer: Buffer, position: number): Buffer {
  let filled = 0;
  for (let count = -1; count !== 0 && filled < buffer.length; filled += count) {
    count = fs.readSync(fd, buffer, filled, buffer.length - filled, position + filled);
  }
  return filled === buffer.length ? buffer : buffer.subarray(0, filled);
}

export async function readFully(fd: number, buffer: Buffer, position: number): Promise<Buffer> {
  let filled = 0;
  for (let count = -1; count !== 0 && filled < buffer.length; filled += count) {
    count = await promised<number>((done) => {
      fs.read(fd, buffer, filled, buffer.length - filled, position + filled, done);
    });
  }
  return buffer.subarray(0, filled);
}

export function writeFullySync(fd: number, bytes: Buffer, position: number): void {
  for (let written = 0; written < bytes.length;) {
    written += fs.writeSync(fd, bytes, written, bytes.length - written, position + written);
  }
}

export async function writeFully(fd: number, bytes: Buffer, position: number): Promise<void> {
  for (let written = 0; written < bytes.length;) {
    written += await promised<number>((done) => {
      fs.write(fd, bytes, written, bytes.length - written, position + written, done);
    });
  }
}

/** Gives `undefined` where the call finds no such file. */
export function ifExists<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

export function removeFile(path: string): void {
  ifExists(() => fs.unlinkSync(path));
}

export interface Access {
  readonly mode: number;
  readonly uid: number;
  readonly gid: number;
}

/** Opens a new file in place of whatever has that name, without following a link there. */
export function createFile(path: string, like?: Access): number {
  removeFile(path);
  const fd = fs.openSync(path, 'wx+', like ? 0o600 : 0o666);
  try {
    if (like) copyAccess(fd, like);
  } catch (error) {
    fs.closeSync(fd);
    throw error;
  }
  return fd;
}

/** Sets the owner, the group and the mode, each as far as this user may. */
export function copyAccess(fd: number, { uid, gid, mode }: Access): void {
  // Only root may give a file away, but any member of a group may give it that group.
  if (!ifPermitted(() => fs.fchownSync(fd, uid, gid)))
    ifPermitted(() => fs.fchownSync(fd, -1, gid));
  ifPermitted(() => fs.fchmodSync(fd, mode & 0o7777));
}

function ifPermitted(call: () => void): boolean {
  try {
    call();
    return true;
  } catch (error) {
    // Some file systems have no owners or modes.
    if (['EPERM', 'EINVAL', 'ENOTSUP', 'ENOSYS'].includes(codeOf(error) ?? '')) return false;
    throw error;
  }
}

/** Makes the creation, renaming or removal of `path` durable. Windows has no such call. */
export function* syncFolderOf(path: string): Steps {
  if (isWindows()) return;
  const fd = fs.openSync(dirname(path), 'r');
  try {
    yield { call: 'fsync', fd };
  } catch (error) {
    if (!NO_FOLDER_SYNC.includes(codeOf(error) ?? '')) throw error;
  } finally {
    fs.closeSync(fd);
  }
}

/** Calls `rename`, and again after a wait each time that Windows refuses it. */
export function* retryRename(rename: () => void): Steps {
  for (const ms of isWindows() ? RETRY_DELAYS_MS : []) {
    try {
      return rename();
    } catch (error) {
      if (!REFUSALS.includes(codeOf(error) ?? '')) throw error;
    }
    yield { ms };
  }
  rename();
}

/** Differs whenever the file was written, replaced or removed, as far as its times can tell. */
export function stampOf(file: string | number): string {
  const stats =
    typeof file === 'number'
      ? fs.fstatSync(file, { bigint: true })
      : fs.statSync(file, { bigint: true, throwIfNoEntry: false });
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}` : 'missing';
}
