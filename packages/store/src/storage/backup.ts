import { isStoreError, StoreError } from '../errors.js';
import { isWriteProtected, protectedError } from '../file/access.js';
import { createFolders, putInPlace } from '../file/create-file.js';
import { removeFile } from '../file/disk.js';
import { Lock } from '../file/lock.js';
import type { Paths } from '../file/paths.js';
import { missingError } from '../file/scan-file.js';
import { splice } from '../file/splice.js';
import { Runner } from '../file/steps.js';
import { patchesOf } from './merge.js';
import type { Session } from './session.js';

/** How often a backup starts over because the file is edited meanwhile. */
const ATTEMPTS = 3;

/** Writes the data, as it is at the call, to another file. That file is whole at every instant. */
export async function backUp(session: Session, source: Paths, target: Paths): Promise<void> {
  if (Object.values(source).includes(target.file)) {
    const message = `A backup cannot go to ${target.given}, which belongs to the database itself`;
    throw new StoreError('STORE_INVALID_ARGUMENT', message);
  }
  if (isWriteProtected(target.file)) throw protectedError(target.file);
  createFolders(target);
  const lock = new Lock(target);
  lock.acquire();
  try {
    await copy(session, source, target.temporary);
    await new Runner().run(putInPlace(target, false));
  } finally {
    removeFile(target.temporary);
    lock.release();
  }
}

async function copy(session: Session, source: Paths, path: string): Promise<unknown> {
  for (let attempt = 1; ; attempt++) {
    session.editor.drain();
    session.backing.refresh();
    const { version, backing } = session;
    if (!version) throw missingError(source.file);
    try {
      return await splice(version, patchesOf(backing.document, version), path);
    } catch (error) {
      if (!isStoreError(error, 'STORE_FILE_CHANGED') || attempt === ATTEMPTS) throw error;
      session.backing.reload();
    }
  }
}
