import fs from 'node:fs';
import { codeOf } from '../errors.js';
import {
  createFile,
  readFullySync,
  removeFile,
  writeFullySync,
  type Access,
} from '../file/disk.js';
import type { Steps } from '../file/steps.js';

/** Marks a replaced journal, with the number of its entries that its last owner took along. */
const TAKEN = /^taken (\d+|Infinity)\n/;

/** Tells a file from its copies. Inode numbers are used again, so its birth counts too. */
export function homeOf(fd: number): string {
  const { ino, birthtimeNs } = fs.fstatSync(fd, { bigint: true });
  return `${ino}-${birthtimeNs}`;
}

/** A file that grows by whole, synced lines. Whatever follows them is cut before the next write. */
export class JournalFile {
  /** Whether another process has owned the data while this was its journal, and may hold it open. */
  isShared: boolean;
  readonly #path: string;
  readonly #inode: bigint;
  #fd: number | undefined;
  /** How many bytes count, and how many there are; NaN after a write that failed. */
  #length: number;
  #size: number;
  /** Of an earlier owner's file: how many entries were taken from it. */
  readonly #inherited: number | undefined;

  private constructor(path: string, fd: number, inherited?: number) {
    const { ino, size } = fs.fstatSync(fd, { bigint: true });
    this.#path = path;
    this.#fd = fd;
    this.#inode = ino;
    this.#length = this.#size = Number(size);
    this.#inherited = inherited;
    this.isShared = inherited !== undefined;
  }

  /**
   * Creates an empty file that is as private as the data, and that its owner can write.
   * It is made at `temporary`, if the caller is to rename it.
   */
  static create(path: string, like: Access | undefined, temporary = path): JournalFile {
    const access = like && { uid: like.uid, gid: like.gid, mode: like.mode | 0o600 };
    return new JournalFile(path, createFile(temporary, access));
  }

  /** Holds on to an earlier owner's file, which is never added to, only replaced. */
  static inherit(path: string, entryCount: number): JournalFile {
    return new JournalFile(path, openExisting(path), entryCount);
  }

  get length(): number {
    return this.#length;
  }

  get home(): string {
    return homeOf(this.#descriptor());
  }

  /** Whether the journal's name still leads to this file, and nobody has cut it or added to it. */
  get isIntact(): boolean {
    const stats = fs.statSync(this.#path, { bigint: true, throwIfNoEntry: false });
    if (stats?.ino !== this.#inode) return false;
    const size = Number(stats.size);
    return Number.isNaN(this.#size) ? size >= this.#length : size === this.#size;
  }

  /** Whether a name leads to this file, and not to one that another owner has put there. */
  isAt(path: string): boolean {
    return fs.statSync(path, { bigint: true, throwIfNoEntry: false })?.ino === this.#inode;
  }

  /**
   * How many of the entries that this process has in it another owner has taken over. `unmarked` is
   * how many that one has, if it has left no mark but is known to have read this file.
   */
  takenCount(unmarked: number | undefined): number {
    const head = this.#fd === undefined ? '' : readFullySync(this.#fd, Buffer.alloc(32), 0);
    const count = TAKEN.exec(head.toString())?.[1] ?? unmarked;
    return count === undefined ? 0 : (this.#inherited ?? Number(count));
  }

  /** Adds lines durably. They count only once the caller has called `keep`. */
  *write(lines: string): Steps {
    const fd = this.#descriptor();
    const bytes = Buffer.from(lines);
    const hasTail = this.#size !== this.#length;
    this.#size = NaN;
    if (hasTail) fs.ftruncateSync(fd, this.#length);
    writeFullySync(fd, bytes, this.#length);
    this.#size = this.#length + bytes.length;
    yield { call: 'fdatasync', fd };
  }

  keep(): void {
    this.#length = this.#size;
  }

  /** Durably removes what does not count. */
  *trim(): Steps {
    if (this.#size === this.#length) return;
    try {
      yield* this.write('');
    } catch (error) {
      this.#size = NaN;
      throw error;
    }
  }

  /** Closes a file that has lost its name. The mark tells who shares it not to apply its entries again. */
  retire(): void {
    try {
      const fd = this.#fd;
      if (this.isShared && fd !== undefined && fs.fstatSync(fd).nlink === 0) {
        writeFullySync(fd, Buffer.from(`taken ${this.#inherited ?? Infinity}\n`), 0);
      }
    } catch {
      // It is another user's file. That owner can still go by the journal's id.
    }
    this.close();
  }

  /** Closes and removes a new file that is not to become the journal. */
  discard(temporary: string): void {
    const isThere = this.isAt(temporary);
    this.close();
    if (isThere) removeFile(temporary);
  }

  /** The next write opens the file again. */
  close(): void {
    const fd = this.#fd;
    this.#fd = undefined;
    if (fd !== undefined) fs.closeSync(fd);
  }

  #descriptor(): number {
    return (this.#fd ??= openExisting(this.#path));
  }
}

function openExisting(path: string): number {
  const { O_RDWR, O_RDONLY, O_NOFOLLOW } = fs.constants;
  try {
    return fs.openSync(path, O_RDWR | O_NOFOLLOW);
  } catch (error) {
    if (codeOf(error) !== 'EACCES') throw error;
    return fs.openSync(path, O_RDONLY | O_NOFOLLOW);
  }
}
