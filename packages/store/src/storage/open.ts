import { replay } from '../document/changes.js';
import { Document } from '../document/document.js';
import { showPath, StoreError } from '../errors.js';
import { writeInitialFile } from '../file/create-file.js';
import type { Paths } from '../file/paths.js';
import { isBlank, scanFile, type Version } from '../file/scan-file.js';
import { Journal } from '../journal/journal.js';
import { recover, removeLeftovers } from '../journal/recover.js';
import { indentedLayout } from '../json/layout.js';
import type { Settings } from '../options.js';

/** A version of the file with the unsaved entries on top. */
export interface Merged {
  readonly version: Version;
  readonly document: Document;
  /** The fields whose updates lost against an edit. */
  readonly dropped: string[][];
}

export function documentOf(version: Version, { indent }: Settings): Document {
  const ending = version.source.slice(version.end, version.source.length);
  return new Document(version, indentedLayout(indent, ending.includes('\r') ? '\r\n' : '\n'));
}

/** Applies the journal to a version that may have been edited. If that fails, it closes it. */
export function merge(
  version: Version,
  journal: Journal,
  paths: Paths,
  settings: Settings,
): Merged {
  try {
    const document = documentOf(version, settings);
    const protectEdits =
      version.fingerprint !== journal.base && settings.onConflict !== 'keepUpdates';
    const dropped = replay(document, journal.entries, protectEdits);
    if (dropped.length === 0 || settings.onConflict !== 'refuse')
      return { version, document, dropped };
    const more = dropped.length > 5 ? ` and ${dropped.length - 5} more` : '';
    const fields = dropped.slice(0, 5).map(showPath).join(', ');
    throw conflict(
      paths,
      `was edited where unsaved updates change it too: ${fields}${more}`,
      dropped[0],
    );
  } catch (error) {
    version.source.closeSync();
    throw error;
  }
}

function conflict({ file, journal }: Paths, reason: string, keyPath?: string[]): StoreError {
  const advice =
    `Flushed updates are kept in ${journal}. Undo the change to the file, ` +
    "or open it again with onConflict: 'keepFile' or 'keepUpdates'";
  return new StoreError('STORE_CONFLICT', `${file} ${reason}. ${advice}`, { file, keyPath });
}

/** Opens a locked file, or creates it from `initial`, and recovers what was left unsaved. */
export function open(
  paths: Paths,
  initial: string | undefined,
  settings: Settings,
): Merged & { journal: Journal } {
  const { overwrite, onConflict } = settings;
  if (initial && (overwrite || isBlank(paths.file))) {
    const hasUpdates = !overwrite && recover(paths, undefined).entries.length > 0;
    if (hasUpdates && onConflict === 'refuse') {
      throw conflict(paths, 'was removed or emptied while it had unsaved updates');
    }
    writeInitialFile(paths, initial, hasUpdates && onConflict === 'keepUpdates');
  }
  const version = scanFile(paths.file, settings.maxDepth);
  let journal: Journal;
  try {
    const recovered = recover(paths, version.fingerprint);
    removeLeftovers(paths, recovered);
    journal = new Journal(paths, recovered);
    journal.follow(version.fingerprint);
  } catch (error) {
    version.source.closeSync();
    throw error;
  }
  return { journal, ...merge(version, journal, paths, settings) };
}
