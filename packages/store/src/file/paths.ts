import fs from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileError } from '../errors.js';
import { ifExists } from './disk.js';

/** The file and its companions, which lie beside the real file and not beside a link to it. */
export interface Paths {
  /** The path that the caller named, made absolute. */
  readonly given: string;
  readonly file: string;
  readonly temporary: string;
  /** The temporary file of an earlier owner. */
  readonly abandoned: string;
  readonly journal: string;
  readonly journalTemporary: string;
  readonly lock: string;
}

/** Resolves every symbolic link, also in a path whose last parts do not exist yet. */
export function realPathOf(path: string): string {
  const real = ifExists(() => fs.realpathSync.native(path));
  if (real !== undefined || dirname(path) === path) return real ?? path;
  const folder = realPathOf(dirname(path));
  const entry = join(folder, basename(path));
  const isLink = fs.lstatSync(entry, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? realPathOf(resolve(folder, fs.readlinkSync(entry))) : entry;
}

export function locate(path: string, safeRoot: string | undefined): Paths {
  const given = resolve(path);
  const file = realPathOf(given);
  if (safeRoot !== undefined) {
    const way = relative(realPathOf(resolve(safeRoot)), file);
    if (way === '' || way.split(sep)[0] === '..' || isAbsolute(way)) {
      throw fileError('STORE_OUTSIDE_ROOT', path, `leads outside safeRoot (${safeRoot})`);
    }
  }
  return {
    given,
    file,
    // Not plain `.tmp`, which is what scripts that edit the file tend to use.
    temporary: `${file}.save.tmp`,
    abandoned: `${file}.abandoned.tmp`,
    journal: `${file}.journal`,
    journalTemporary: `${file}.journal.tmp`,
    lock: `${file}.lock`,
  };
}
