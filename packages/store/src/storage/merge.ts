// Puts the unsaved changes on top of a file that may have been edited.
import { Document } from '../document/document.js';
import { replay, type Dropped } from '../document/replay.js';
import { findTraces } from '../document/traces.js';
import { showPath, StoreError } from '../errors.js';
import type { Paths } from '../file/paths.js';
import type { Version } from '../file/scan-file.js';
import { recover, type JournalText, type Recovered, type Unsaved } from '../journal/recover.js';
import { indentedLayout } from '../json/layout.js';
import { PatchList } from '../json/patch-list.js';
import type { Settings } from '../options.js';

export function documentOf(version: Version, { indent }: Settings): Document {
  const ending = version.source.slice(version.end, version.source.length);
  return new Document(version, indentedLayout(indent, ending.includes('\r') ? '\r\n' : '\n'));
}

/** The patches that turn a version into a document that was made from it. */
export function patchesOf(document: Document, { source }: Version): PatchList {
  const patches = new PatchList(source.contents.encoding.measure);
  document.patch(patches);
  return patches;
}

/** The document, and the entries that lost against an edit or no longer fit. */
export function applyUnsaved(version: Version, unsaved: Unsaved, settings: Settings): Merged {
  const document = documentOf(version, settings);
  const isEdited = version.fingerprint !== unsaved.base;
  const protectsEdits = isEdited && settings.onConflict !== 'keepUpdates';
  const mayBeSaved = protectsEdits && unsaved.mayBeSaved;
  const dropped = replay(document, unsaved.entries, { isEdited, protectsEdits, mayBeSaved });
  return { document, dropped };
}

interface Merged {
  readonly document: Document;
  readonly dropped: Dropped;
}

/** Like `applyUnsaved`, but it throws where `onConflict` allows no entry to be left out. */
export function merge(
  version: Version,
  unsaved: Unsaved,
  paths: Paths,
  settings: Settings,
): Merged {
  const merged = applyUnsaved(version, unsaved, settings);
  const { keyPaths } = merged.dropped;
  if (keyPaths.length === 0 || settings.onConflict !== 'refuse') return merged;
  if (unsaved.mayBeSaved) throw staleJournalError(paths, keyPaths);
  const reason = `was edited where unsaved updates change it too: ${showPaths(keyPaths)}`;
  throw conflict(paths, reason, keyPaths[0]);
}

/** Merges the journal that lies beside a file. Gives what of it still counts, and what was left out. */
export function mergeJournal(
  version: Version,
  text: JournalText | undefined,
  paths: Paths,
  settings: Settings,
): { found: Recovered; document: Document; dropped: string[][] } {
  const found = recover(paths, version.fingerprint, text);
  if (found.mayBeSaved) {
    // A save takes all entries. If it shows in one, the others were saved too, and changed since.
    const document = documentOf(version, settings);
    const { found: isSaved, missing } = findTraces(document, found.entries);
    if (isSaved && (missing.length === 0 || settings.onConflict === 'keepFile')) {
      return { found: { ...found, entries: [], mayBeSaved: false }, document, dropped: missing };
    }
    if (isSaved && settings.onConflict === 'refuse') throw staleJournalError(paths, missing);
  }
  const { document, dropped } = merge(version, found, paths, settings);
  return { found, document, dropped: dropped.keyPaths };
}

function staleJournalError({ file, journal }: Paths, keyPaths: string[][]): StoreError {
  const message =
    `${file} may already hold the updates in its journal, which is a copy, perhaps from an older ` +
    `backup: ${showPaths(keyPaths)}. If so, delete ${journal}, or use onConflict: 'keepFile'. ` +
    "If the file was only edited, onConflict: 'keepUpdates' applies them";
  return new StoreError('STORE_CONFLICT', message, { file, keyPath: keyPaths[0] });
}

export function showPaths(keyPaths: readonly string[][]): string {
  const more = keyPaths.length > 5 ? ` and ${keyPaths.length - 5} more` : '';
  return keyPaths.slice(0, 5).map(showPath).join(', ') + more;
}

export function conflict({ file, journal }: Paths, reason: string, keyPath?: string[]): StoreError {
  const advice =
    `Flushed updates are kept in ${journal}. Undo the change to the file, ` +
    "or open it again with onConflict: 'keepFile' or 'keepUpdates'";
  return new StoreError('STORE_CONFLICT', `${file} ${reason}. ${advice}`, { file, keyPath });
}
