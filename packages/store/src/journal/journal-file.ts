import fs from 'node:fs';
import { createFile, syncData, writeFullySync, type Access } from '../file/disk.js';

/** A file that grows by whole, synced lines. Whatever follows them is cut before the next write. */
export class JournalFile {
  readonly #path: string;
  #fd: number | undefined;
  #length: number;
  #hasTail: boolean;

  /** Takes over an existing file, of which `length` bytes count. */
  constructor(path: string, length: number) {
    this.#path = path;
    this.#length = length;
    this.#hasTail = true;
  }

  /** Creates an empty file that is as private as the data, and that its owner can write. */
  static create(path: string, like: Access | undefined): JournalFile {
    const file = new JournalFile(path, 0);
    file.#fd = createFile(path, like && { uid: like.uid, gid: like.gid, mode: like.mode | 0o600 });
    file.#hasTail = false;
    return file;
  }

  get length(): number {
    return this.#length;
  }

  /** Adds lines durably, and calls `onDurable` in the very step in which they start to count. */
  async append(lines: string, onDurable?: () => void): Promise<void> {
    const length = this.#write(lines);
    await syncData(this.#descriptor());
    this.#keep(length);
    onDurable?.();
  }

  appendSync(lines: string): void {
    const length = this.#write(lines);
    fs.fdatasyncSync(this.#descriptor());
    this.#keep(length);
  }

  /** Disowns what follows `length`. */
  shorten(length: number): void {
    this.#length = length;
    this.#hasTail = true;
  }

  /** Durably removes what does not count. */
  async trim(): Promise<void> {
    if (this.#hasTail) await this.append('');
  }

  /** The next write opens the file again. */
  close(): void {
    const fd = this.#fd;
    this.#fd = undefined;
    if (fd !== undefined) fs.closeSync(fd);
  }

  #descriptor(): number {
    return (this.#fd ??= fs.openSync(this.#path, fs.constants.O_WRONLY | fs.constants.O_NOFOLLOW));
  }

  #write(lines: string): number {
    const bytes = Buffer.from(lines);
    if (this.#hasTail) fs.ftruncateSync(this.#descriptor(), this.#length);
    this.#hasTail = true;
    writeFullySync(this.#descriptor(), bytes, this.#length);
    return this.#length + bytes.length;
  }

  #keep(length: number): void {
    this.#length = length;
    this.#hasTail = false;
  }
}
