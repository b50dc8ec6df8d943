import { isRecord } from '@skein/core';
import { checkProperties, isChecked, markChecked } from '../charger/check-options.js';
import type { ChargerProperties } from '../charger/options.js';
import { check } from '../checks.js';
import { OcppError } from '../errors.js';
import { inPlace } from './config-file.js';

/** A site, company or environment that stations belong to. */
export interface Group {
  id?: string;
  name?: string;
}

/** One station of a fleet. */
export interface ChargerEntry extends ChargerProperties {
  /** The name of a shipped brand profile, or of one in `brandProfilesFile`. */
  brand?: string;
  /** The key of its `location` among the `locations` of its file. */
  locationId?: string;
  /** Where it stands in the `envs` of its file. It changes nothing in the station. */
  company?: Group;
  /** As `company`. */
  environment?: Group;
}

/** An entry that is not checked yet, and where it stands: in which file, if any, and where in it. */
export interface FoundEntry {
  entry: unknown;
  file?: string;
  path: string;
}

const places = new WeakMap<object, string>();

function placeOfFound({ entry, file, path }: FoundEntry): string {
  const evseId = isRecord(entry) ? entry.evseId : undefined;
  const name = typeof evseId === 'string' ? ` (${JSON.stringify(evseId.slice(0, 100))})` : '';
  return `${file === undefined ? '' : `${file}: `}${path}${name}`;
}

/** Where a checked entry came from, for an error message. */
export function placeOf(entry: ChargerEntry): string {
  return places.get(entry)!;
}

/** Gives checked copies, which pass every later check at once. */
export function checkFound(found: readonly FoundEntry[]): ChargerEntry[] {
  const seen = new Map<string, FoundEntry>();
  return found.map((each) => {
    const { entry } = each;
    const place = places.get(entry as object) ?? placeOfFound(each);
    return inPlace(place, () => {
      checkProperties(entry);
      const first = seen.get(entry.evseId);
      if (first) {
        const where = first.file === each.file ? first.path : `${first.path} in ${first.file}`;
        throw new OcppError('OCPP_INVALID_OPTION', `evseId is a duplicate of that of ${where}`, {
          field: 'evseId',
        });
      }
      seen.set(entry.evseId, each);
      const copy = isChecked(entry) ? entry : markChecked({ ...entry });
      places.set(copy, place);
      return copy;
    });
  });
}

export function checkEntries(field: string, entries: readonly ChargerEntry[]): ChargerEntry[] {
  if (!Array.isArray(entries)) throw check.invalid(field, 'a list of stations', entries);
  return checkFound(Array.from(entries, (entry, index) => ({ entry, path: `evses[${index}]` })));
}

/** The entries with these ids, or with none given all of them. `source` names them in an error. */
export function chooseEntries(
  entries: readonly ChargerEntry[],
  evseIds: readonly string[] | undefined,
  source: string,
): readonly ChargerEntry[] {
  if (evseIds === undefined) return entries;
  const unmatched = new Set(check.textList('evseIds', evseIds));
  const chosen = entries.filter(({ evseId }) => unmatched.delete(evseId));
  if (unmatched.size === 0) return chosen;
  const names = [...unmatched].map((evseId) => JSON.stringify(evseId)).join(', ');
  throw new OcppError('OCPP_UNKNOWN_STATION', `${source} has no station ${names}`, {
    field: 'evseIds',
  });
}
