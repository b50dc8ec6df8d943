import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { codeOf, fileError, StoreError } from '../errors.js';
import { claimName, ownerOf, type Owner } from './claims.js';
import { copyAccess, ifExists, isWindows, removeFile } from './disk.js';
import type { Paths } from './paths.js';
import { sleepSync } from './steps.js';

const ATTEMPTS = 6;
/** For how long an owner that was pushed out leaves the file to a process that it cannot see. */
const GRACE_MS = 5000;

/**
 * Makes this the only owner of a file.
 *
 * Node has no `flock`. So each opener puts a claim, an empty file with a unique name, into a
 * folder and then lists it: the one that sees no living rival owns the file. A dead owner's claim
 * is removed by that name, so nobody can remove a living one's by mistake.
 *
 * A process in another container cannot be seen. Its claim counts as dead, so that a restarted
 * container opens at once, and so an owner must ask `isHeld` before it relies on its lock.
 */
export class Lock {
  readonly #paths: Paths;
  #claim: string | undefined;

  constructor(paths: Paths) {
    this.#paths = paths;
  }

  get isHeld(): boolean {
    return this.#claim !== undefined && fs.existsSync(this.#claim);
  }

  acquire(): void {
    this.#acquire(0);
  }

  /** Takes back a lock that was lost. */
  regain(): void {
    this.#acquire(GRACE_MS);
  }

  release(): void {
    const claim = this.#claim;
    this.#claim = undefined;
    try {
      if (claim) removeFile(claim);
      if (claim) fs.rmdirSync(this.#paths.lock);
    } catch {
      // The folder holds another claim by now; or ours stays, and ends with this process.
    }
  }

  #acquire(graceMs: number): void {
    let rival: Owner | undefined;
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      // Two openers that see each other both step back, for different times.
      if (attempt > 0) sleepSync(Math.random() * 2 ** attempt);
      try {
        const folder = this.#makeFolder();
        if (folder === undefined) continue;
        rival = this.#findRival(folder, graceMs);
        if (rival) break;
        if (!this.#addClaim(folder)) continue;
        rival = this.#findRival(folder, graceMs);
        if (!rival && this.isHeld) return;
      } catch (error) {
        this.release();
        throw ['EROFS', 'EACCES'].includes(codeOf(error) ?? '') ? this.#unwritable(error) : error;
      }
      this.release();
    }
    throw this.#locked(`it is already open in ${rival?.description ?? 'another process'}`);
  }

  /** Gives the folder's inode, unless an owner that leaves removes it in between. */
  #makeFolder(): bigint | undefined {
    const { lock } = this.#paths;
    try {
      fs.mkdirSync(lock);
      shareFolder(lock);
    } catch (error) {
      if (codeOf(error) !== 'EEXIST' && codeOf(error) !== 'ENOENT') throw error;
    }
    const stats = fs.lstatSync(lock, { bigint: true, throwIfNoEntry: false });
    if (!stats || stats.isDirectory()) return stats?.ino;
    throw this.#locked(`${lock} is another program's file. If that program has ended, remove it`);
  }

  #addClaim(folder: bigint): boolean {
    const { lock } = this.#paths;
    const claim = join(lock, claimName(folder));
    try {
      fs.closeSync(fs.openSync(claim, 'wx'));
    } catch (error) {
      if (codeOf(error) === 'EACCES') discardFolder(lock);
      else if (codeOf(error) !== 'ENOENT') throw error;
      return false;
    }
    this.#claim = claim;
    // A claim that names another folder would pass for a copy.
    if (fs.lstatSync(lock, { bigint: true, throwIfNoEntry: false })?.ino === folder) return true;
    this.release();
    return false;
  }

  /** A living rival. The claims of dead ones are removed on the way. */
  #findRival(folder: bigint, graceMs: number): Owner | undefined {
    const { lock } = this.#paths;
    for (const name of ifExists(() => fs.readdirSync(lock)) ?? []) {
      const claim = join(lock, name);
      // The folder that was listed may be a newer one than `folder`.
      const inode = fs.lstatSync(lock, { bigint: true, throwIfNoEntry: false })?.ino ?? folder;
      const owner = claim === this.#claim ? undefined : ownerOf(claim, inode, graceMs);
      if (owner?.isAlive) return owner;
      try {
        if (owner) removeFile(claim);
      } catch (error) {
        if (codeOf(error) !== 'EACCES' && codeOf(error) !== 'EPERM') throw error;
      }
    }
    return undefined;
  }

  #unwritable(cause: unknown): StoreError {
    const { file } = this.#paths;
    const message = `${file} is in a folder that cannot be written. To read it, open it with readOnly`;
    return new StoreError('STORE_IO', message, { file, cause });
  }

  #locked(reason: string): StoreError {
    return fileError('STORE_LOCKED', this.#paths.file, `is locked: ${reason}`);
  }
}

/** Lets everybody who may write the data's folder clear the lock, also after a run under sudo. */
function shareFolder(lock: string): void {
  if (isWindows()) return;
  const { uid, gid, mode } = fs.statSync(dirname(lock));
  const fd = fs.openSync(lock, fs.constants.O_DIRECTORY | fs.constants.O_NOFOLLOW);
  try {
    copyAccess(fd, { uid, gid, mode: (mode & 0o2777) | 0o700 });
  } finally {
    fs.closeSync(fd);
  }
}

/** Gets another user's folder out of the way. If it holds a dead claim, it can only be renamed. */
function discardFolder(lock: string): void {
  try {
    fs.rmdirSync(lock);
  } catch {
    ifExists(() => fs.renameSync(lock, `${lock}.${randomBytes(4).toString('hex')}.tmp`));
  }
}
