import fs from 'node:fs';
import { dirname } from 'node:path';
import {
  createFile,
  removeFile,
  retryRenameSync,
  syncFolderOfSync,
  writeFullySync,
} from './disk.js';
import type { Paths } from './paths.js';

/** Makes the folders that a new file needs, durably. */
export function createFolders({ file }: Paths): void {
  const first = fs.mkdirSync(dirname(file), { recursive: true });
  if (first === undefined) return;
  for (let folder = dirname(file); folder.length >= first.length; folder = dirname(folder)) {
    syncFolderOfSync(folder);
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
    if (!keepsJournal && fs.existsSync(paths.journal)) {
      // The old journal must never meet the new file.
      removeFile(paths.journal);
      syncFolderOfSync(paths.journal);
    }
    retryRenameSync(() => fs.renameSync(paths.temporary, paths.file));
  } catch (error) {
    removeFile(paths.temporary);
    throw error;
  }
  syncFolderOfSync(paths.file);
}
