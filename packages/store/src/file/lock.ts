import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { uptime } from 'node:os';
import { join } from 'node:path';
import { codeOf, fileError } from '../errors.js';
import { ifExists, removeFile, sleepSync } from './disk.js';
import type { Paths } from './paths.js';

const ATTEMPTS = 6;
/** Version, process id, the process's birth, and a random part. */
const CLAIM = /^v1-([1-9]\d*)-(\w+)-\w+$/;
const UNKNOWN_BIRTH = 'x';

/**
 * Makes this the only owner of a file, and returns the function that gives it up.
 *
 * Node has no `flock`. So each opener puts a claim, an empty file with a unique name, into a
 * folder and then lists it: the one that sees no living rival owns the file. A dead owner's claim
 * is removed by that name, so nobody can remove a living one's by mistake.
 */
export function lock(paths: Paths): () => void {
  const birth = birthOf(process.pid) ?? UNKNOWN_BIRTH;
  const name = `v1-${process.pid}-${birth}-${randomBytes(6).toString('hex')}`;
  const claim = join(paths.lock, name);
  const release = () => {
    try {
      removeFile(claim);
      fs.rmdirSync(paths.lock);
    } catch {
      // The folder holds another claim by now; or ours stays, and ends with this process.
    }
  };
  let rival: string | undefined;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    // Two openers that see each other both step back, for different times.
    if (attempt > 0) sleepSync(Math.random() * 2 ** attempt);
    try {
      if (!addClaim(paths.lock, claim)) continue;
      rival = fs.readdirSync(paths.lock).find((other) => other !== name && stands(paths, other));
    } catch (error) {
      release();
      throw error;
    }
    if (rival === undefined) return release;
    release();
  }
  const pid = CLAIM.exec(rival ?? '')?.[1];
  const owner = pid === String(process.pid) ? 'this process' : `process ${pid ?? 'unknown'}`;
  throw fileError('STORE_LOCKED', paths.file, `is locked: it is already open in ${owner}`);
}

/** Fails if an owner that leaves removes the folder in between. */
function addClaim(folder: string, claim: string): boolean {
  try {
    fs.mkdirSync(folder);
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  }
  const fd = ifExists(() => fs.openSync(claim, 'wx'));
  if (fd !== undefined) fs.closeSync(fd);
  return fd !== undefined;
}

/** Whether a name in the folder is a living rival's claim. A dead one's is removed. */
function stands(paths: Paths, name: string): boolean {
  const [, pid, birth] = CLAIM.exec(name) ?? [];
  // A later version's claim is respected; what a file manager leaves behind is not.
  if (!pid) return /^v\d+-/.test(name);
  const claim = join(paths.lock, name);
  if (isAlive(Number(pid), birth, claim)) return true;
  removeFile(claim);
  return false;
}

function isAlive(pid: number, birth: string, claim: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (codeOf(error) !== 'EPERM') return false;
  }
  // The id may belong to another process by now.
  const actual = birthOf(pid);
  if (actual !== undefined && birth !== UNKNOWN_BIRTH) return actual === birth;
  const bootedAt = Date.now() - uptime() * 1000;
  return (fs.statSync(claim, { throwIfNoEntry: false })?.mtimeMs ?? 0) > bootedAt;
}

/** On Linux: the boot and the moment in which a process started, or that it has ended. */
function birthOf(pid: number): string | undefined {
  try {
    const stat = fs.readFileSync(`/proc/${pid}/stat`, 'latin1');
    // proc(5): after the name come the state (field 3) and, as field 22, the start time.
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    if (fields[0] === 'Z') return 'ended';
    return fs.readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').slice(0, 8) + fields[19];
  } catch {
    return undefined;
  }
}
