import { check } from '../checks.js';
import { OcppError } from '../errors.js';
import { MAX_TAG_LENGTH } from '../terms.js';
import { inPlace } from './config-file.js';
import { checkNotRounded, readTable, titleKey } from './table.js';

const TAG_TITLES = [
  'idtag',
  'idtags',
  'tag',
  'tags',
  'tagid',
  'rfid',
  'rfidtag',
  'uid',
  'card',
  'cardid',
  'cardnumber',
  'idtoken',
  'token',
];

/** The tags of a file with one on each line, or of a CSV file with a column such as `idTag`. */
export function readTagFile(path: string): string[] {
  const rows = readTable(path);
  const first = rows[0]?.cells ?? [];
  // Alone on its line, TAG is the tag of many a test and no title.
  const titles = first.join() === 'TAG' ? [] : first.map(titleKey);
  const title = [...TAG_TITLES, 'id'].find((each) => titles.includes(each));
  const column = title ? titles.indexOf(title) : 0;
  const tags = rows.slice(title ? 1 : 0).flatMap(({ line, cells }) =>
    inPlace(`${path}: line ${line}`, () => {
      if (!title && cells.slice(1).some(Boolean))
        throw check.invalid(
          'a tag',
          'alone on its line, or in a column that the first row names idTag',
        );
      const tag = cells[column]?.trim();
      return tag ? check.text('a tag', checkNotRounded('a tag', tag), MAX_TAG_LENGTH) : [];
    }),
  );
  if (tags.length === 0) throw new OcppError('OCPP_INVALID_CONFIG', `${path} has no tags`);
  return tags;
}
