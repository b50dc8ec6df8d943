import { existsSync, readFileSync } from 'node:fs';

let drawn = process.pid;

/** Different numbers from all over a range, and others in each call. */
export function scatter(length, range) {
  return Array.from({ length }, () => (drawn++ * 104_729) % range);
}

/** Bytes handed to `write` and its kin, where the system tells. */
export function bytesWritten() {
  const io = existsSync('/proc/self/io') ? readFileSync('/proc/self/io', 'utf8') : '';
  return Number(/wchar: (\d+)/.exec(io)?.[1]);
}
