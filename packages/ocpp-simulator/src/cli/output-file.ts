import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { messageOf } from '@skein/core';
import { OcppError } from '../errors.js';

/** The name of a file that stands for stdout. */
export const STDOUT = '-';

/** Runs a write, and names the file in its error. */
export function writing<T>(file: string, write: () => T): T {
  try {
    return write();
  } catch (cause) {
    throw new OcppError('OCPP_OUTPUT_FAILED', `Cannot write ${file}: ${messageOf(cause)}`, {
      cause,
    });
  }
}

/** Parses the flag of an output file. It is tried before the run, whose result would be lost. */
export function checkWritable(file: string): string {
  if (file === STDOUT) return file;
  writing(file, () => {
    if (!existsSync(file)) return accessSync(dirname(file), constants.W_OK);
    if (statSync(file).isDirectory()) throw new Error('it is a folder');
    accessSync(file, constants.W_OK);
  });
  return file;
}
