import fs from 'node:fs';
import { ifExists, removeFile, syncFolderOfSync } from '../file/disk.js';
import type { Paths } from '../file/paths.js';
import { fingerprintOf } from '../file/scan-file.js';
import { parseJournal } from './format.js';

/** What an earlier owner left unsaved. */
export interface Recovered {
  /** The fingerprint of the file that the entries were made for. */
  readonly base: string;
  readonly entries: string[];
  /** How many bytes of the journal count. */
  readonly length: number;
}

/** Reads the entries that the file with this fingerprint does not hold. It changes nothing. */
export function recover(paths: Paths, fingerprint: string | undefined): Recovered {
  const bytes = ifExists(() => fs.readFileSync(paths.journal));
  const journal = bytes && parseJournal(bytes, paths.journal);
  if (!journal) return { base: fingerprint ?? '', entries: [], length: 0 };
  let { base, length } = journal;
  let entries: string[] = [];
  for (const record of journal.records) {
    const { content } = record;
    if (Array.isArray(content)) {
      for (const entry of content) entries.push(JSON.stringify(entry));
      continue;
    }
    // A save that fails takes its record back, so only one at the very end is in doubt. If the
    // file was edited too, the temporary file tells: it is gone exactly if it was renamed.
    const wasCutShort =
      record === journal.records.at(-1) &&
      fingerprint !== content.saved &&
      (fingerprint === base || fingerprintOf(paths.temporary) === content.saved);
    if (wasCutShort) {
      length = record.start;
    } else {
      base = content.saved;
      entries = entries.slice(entries.length - content.unsaved);
    }
  }
  return { base, entries, length };
}

/** Removes what an earlier owner left and no recovery can need. */
export function removeLeftovers(paths: Paths, { entries }: Recovered): void {
  removeFile(paths.journalTemporary);
  if (entries.length > 0) return;
  // The owner may have died before its rename was durable.
  if (fs.existsSync(paths.journal)) syncFolderOfSync(paths.file);
  removeFile(paths.journal);
  removeFile(paths.temporary);
}
