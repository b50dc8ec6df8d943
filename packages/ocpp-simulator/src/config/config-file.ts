import { fileURLToPath } from 'node:url';
import { messageOf, readJsonFile, readTextFile } from '@skein/core';
import { OcppError } from '../errors.js';

const MAX_FILE_BYTES = 256 * 1024 * 1024;

export function pathOf(file: string | URL): string {
  return file instanceof URL ? fileURLToPath(file) : file;
}

function reading<T>(read: () => T): T {
  try {
    return read();
  } catch (cause) {
    throw new OcppError('OCPP_INVALID_CONFIG', messageOf(cause), { cause });
  }
}

export function readConfigFile(path: string): unknown {
  return reading(() => readJsonFile(path, { maxBytes: MAX_FILE_BYTES }));
}

export function readConfigText(path: string): string {
  return reading(() => readTextFile(path, { maxBytes: MAX_FILE_BYTES }));
}

/** Runs a check, and adds to its error the file or entry in which the bad option stands. */
export function inPlace<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (!(cause instanceof OcppError) || cause.code !== 'OCPP_INVALID_OPTION') throw cause;
    throw new OcppError('OCPP_INVALID_CONFIG', `${place}: ${cause.message}`, {
      cause,
      field: cause.field,
    });
  }
}
