import fs from 'node:fs';
import { ifExists, removeFile } from '../file/disk.js';
import type { Paths } from '../file/paths.js';
import { fingerprintOf } from '../file/scan-file.js';
import { parseJournal } from './format.js';
import { homeOf } from './journal-file.js';
import type { Lines } from './packed-list.js';

/** How often the journal is read because its owner replaces it at that very moment. */
const READ_ATTEMPTS = 5;

/** A journal as it was read from the disk. */
export interface JournalText {
  readonly bytes: Buffer;
  readonly home: string;
}

/** Changes that the file does not hold, and what is known about the file that they are for. */
export interface Unsaved {
  readonly entries: Lines;
  /** The fingerprint of the file that the entries were made for. */
  readonly base: string;
  /**
   * Whether the journal is a copy that lies beside another version of the file. A save that the
   * copy knows nothing of may then have put its entries into that file.
   */
  readonly mayBeSaved: boolean;
}

/** What an earlier owner left. */
export interface Recovered extends Unsaved {
  readonly exists: boolean;
  readonly id?: string;
}

/**
 * Takes away what an earlier owner, who may be alive in another container, is about to rename.
 * The temporary file of its save is kept, as it shows that the save never happened.
 */
export function stopEarlierOwner(paths: Paths): void {
  removeFile(paths.journalTemporary);
  if (fs.existsSync(paths.temporary))
    ifExists(() => fs.renameSync(paths.temporary, paths.abandoned));
}

export function readJournal({ journal }: Paths): JournalText | undefined {
  for (let attempt = 1; ; attempt++) {
    const fd = ifExists(() => fs.openSync(journal, 'r'));
    if (fd === undefined) return undefined;
    try {
      const bytes = fs.readFileSync(fd);
      // An owner that has replaced it meanwhile may have written its mark over the header.
      const isReplaced = fs.fstatSync(fd).nlink === 0;
      if (!isReplaced || attempt === READ_ATTEMPTS) return { bytes, home: homeOf(fd) };
    } finally {
      fs.closeSync(fd);
    }
  }
}

/** Works out the entries that the file with this fingerprint does not hold. It changes nothing. */
export function recover(
  paths: Paths,
  fingerprint: string | undefined,
  text: JournalText | undefined,
): Recovered {
  const journal = text && parseJournal(text.bytes, paths.journal);
  const nothing = {
    entries: [],
    base: fingerprint ?? '',
    mayBeSaved: false,
    exists: Boolean(text),
  };
  if (!journal) return nothing;
  const { header, records } = journal;
  const lastSave = records.findLast((record) => !Array.isArray(record));
  let { base, merged } = header;
  let entries: string[] = [];
  for (const record of records) {
    if (Array.isArray(record)) {
      for (const entry of record) entries.push(JSON.stringify(entry));
      continue;
    }
    // A save that fails takes its record back before the next starts, so only the last is in doubt.
    // If the file was edited too, the temporary file tells: it is gone exactly if it was renamed.
    const wasCutShort =
      record === lastSave &&
      fingerprint !== record.saved &&
      (fingerprint === (record.from ?? base) ||
        fingerprint === base ||
        [paths.temporary, paths.abandoned].some((path) => fingerprintOf(path) === record.saved));
    if (wasCutShort) {
      merged = record.from ?? merged;
    } else {
      base = record.saved;
      entries = entries.slice(entries.length - record.unsaved);
    }
  }
  if (entries.length === 0) return { ...nothing, id: header.id };
  const isCopy = header.home !== undefined && header.home !== text.home;
  const mayBeSaved = isCopy && fingerprint !== base && fingerprint !== merged;
  return { entries, base, mayBeSaved, exists: true, id: header.id };
}
