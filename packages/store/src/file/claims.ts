// Names the claims in a lock folder, and tells from a name whether its owner is still there.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { uptime } from 'node:os';
import { basename } from 'node:path';
import { codeOf } from '../errors.js';

/** Version, process id, the process's birth, and a random part. */
const CLAIM_1 = /^v1-([1-9]\d*)-(\w+)-\w+$/;
/** Version, process id, the thread's birth, thread id, process namespace, folder inode, random. */
const CLAIM_2 = /^v2-([1-9]\d*)-(\w+)-(\w+)-(\w+)-(\d+)-\w+$/;
const UNKNOWN = 'x';

export interface Owner {
  readonly isAlive: boolean;
  readonly description: string;
}

export function claimName(folder: bigint): string {
  const thread = numberInLink('/proc/thread-self');
  const parts = [process.pid, birthOf(thread) ?? UNKNOWN, thread, ownNamespace(), folder];
  return `v2-${parts.join('-')}-${randomBytes(6).toString('hex')}`;
}

/**
 * Who made a claim; nobody for what a file manager leaves behind. An owner that cannot be seen from
 * here counts as alive until its claim is `graceMs` old.
 */
export function ownerOf(claim: string, folder: bigint, graceMs: number): Owner | undefined {
  const name = basename(claim);
  const [, pid, birth, thread = pid, namespace, inode] =
    CLAIM_2.exec(name) ?? CLAIM_1.exec(name) ?? [];
  if (!pid)
    return /^v\d+-/.test(name) ? { isAlive: true, description: 'a later release' } : undefined;
  const madeAt = fs.statSync(claim, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const isCopy = inode !== undefined && inode !== String(folder);
  if (namespace !== undefined && namespace !== ownNamespace()) {
    const isAlive = birthOf(thread) === birth || (graceMs > 0 && Date.now() - madeAt < graceMs);
    return { isAlive: isAlive && !isCopy, description: 'another container' };
  }
  return {
    isAlive: !isCopy && isRunning(pid, thread, birth, madeAt),
    description: pid === String(process.pid) ? 'this process' : `process ${pid}`,
  };
}

function isRunning(pid: string, thread: string, birth: string, claimedAt: number): boolean {
  try {
    process.kill(Number(pid), 0);
  } catch (error) {
    if (codeOf(error) !== 'EPERM') return false;
  }
  // The thread may have ended, or the id may belong to another process by now.
  if (birth !== UNKNOWN && birthOf(pid) !== undefined) return birthOf(thread) === birth;
  return claimedAt > Date.now() - uptime() * 1000;
}

/** On Linux: the boot and the moment in which a process or thread started, or that it has ended. */
function birthOf(id: string): string | undefined {
  try {
    const stat = fs.readFileSync(`/proc/${id}/stat`, 'latin1');
    // proc(5): after the name come the state (field 3) and, as field 22, the start time.
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    if (fields[0] === 'Z') return 'ended';
    return fs.readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').slice(0, 8) + fields[19];
  } catch {
    return undefined;
  }
}

function ownNamespace(): string {
  return numberInLink('/proc/self/ns/pid');
}

/** The last number in what a link points to, such as `81/task/83` or `pid:[4026531836]`. */
function numberInLink(path: string): string {
  try {
    return /(\d+)\]?$/.exec(fs.readlinkSync(path))?.[1] ?? UNKNOWN;
  } catch {
    return UNKNOWN;
  }
}
