import fs from 'node:fs';
import { dirname } from 'node:path';
import { createFile, removeFile, retryRename, syncFolderOf, writeFullySync } from './disk.js';
import type { Paths } from './paths.js';
import { runSync, type Steps } from './steps.js';

/** Makes the folders that a new file needs, durably. */
export function createFolders({ file }: Paths): void {
  const first = fs.mkdirSync(dirname(file), { recursive: true });
  if (first === undefined) return;
  for (let folder = dirname(file); folder.length >= first.length; folder = dirname(folder)) {
    runSync(syncFolderOf(folder));
  }
}

/** Puts the initial data in place, durably and all at once. */
export function writeInitialFile(paths: Paths, json: string, keepsJournal: boolean): void {
  const fd = createFile(paths.temporary, fs.statSync(paths.file, { throwIfNoEntry: false }));
  try {
    try {
      writeFullySync(fd, Buffer.from(json), 0);
      fs.fsyncSync(fd);
    } finally {
      fs.closeSync(fd);
    }
    runSync(putInPlace(paths, keepsJournal));
  } catch (error) {
    removeFile(paths.temporary);
    throw error;
  }
}

/** Makes the temporary file, which has nothing to do with the old file, the new one. */
export function* putInPlace(paths: Paths, keepsJournal: boolean): Steps {
  if (!keepsJournal && fs.existsSync(paths.journal)) {
    // The old journal must never meet the new file.
    removeFile(paths.journal);
    yield* syncFolderOf(paths.journal);
  }
  yield* retryRename(() => fs.renameSync(paths.temporary, paths.file));
  yield* syncFolderOf(paths.file);
}
