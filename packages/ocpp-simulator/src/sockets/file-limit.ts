import { readFileSync } from 'node:fs';
import { OcppError } from '../errors.js';

/** Node itself, its standard streams and a few passing files. */
const RESERVED_FILES = 40;

/** Only Linux tells. Elsewhere the limit shows when a dial fails. */
function openFileLimit(): number {
  try {
    const limit = /^Max open files\s+(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'));
    return limit ? Number(limit[1]) : Infinity;
  } catch {
    return Infinity;
  }
}

/** How many sockets and files this process can hold. */
export function fileCapacity(): number {
  return openFileLimit() - RESERVED_FILES;
}

/** `situation` starts the message, which goes on to say what to raise. */
export function tooManyFiles(situation: string, files: number): OcppError {
  const advised = 2 ** Math.ceil(Math.log2(files + 2 * RESERVED_FILES));
  return new OcppError(
    'OCPP_TOO_MANY_FILES',
    `${situation}, and this process may open only ${openFileLimit()}, ${RESERVED_FILES} of them for itself. Raise the limit with ` +
      `"ulimit -n ${advised}" (LimitNOFILE under systemd, --ulimit nofile in Docker).`,
  );
}
