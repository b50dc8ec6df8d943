import type { Charger } from '../../charger/charger.js';
import { parseDateTime } from '../../dates.js';
import type { AuthorizationData } from '../../terms.js';
import { ApiError, badRequest } from '../http/api-error.js';
import type { Fields } from '../http/route.js';
import { ID_TAG } from '../routes/station-route.js';

interface WhitelistEntry {
  tag: string;
  parent?: string | null;
  status?: number;
  /** In Unix seconds; 0 for never. */
  expiryDate?: number | null;
}

export type WhitelistWrite = Partial<WhitelistEntry> & {
  whitelist?: (WhitelistEntry | null)[];
  clear?: boolean;
};

/** Numbered from 1. */
const STATUSES = ['Accepted', 'Blocked', 'Invalid', 'Expired', 'ConcurrentTx'] as const;
const PAGE_SIZE = 16;
const LAST_SECOND_OF_9999 = 253_402_300_799;

const ENTRY_FIELDS = {
  tag: ID_TAG,
  parent: { type: ['string', 'null'], maxLength: ID_TAG.maxLength },
  status: { type: 'integer', minimum: 1, maximum: STATUSES.length },
  expiryDate: { type: ['integer', 'null'], minimum: 0, maximum: LAST_SECOND_OF_9999 },
};

export const WHITELIST_FIELDS: Fields = {
  ...ENTRY_FIELDS,
  clear: { type: 'boolean' },
  // With these two, a page that was read can be posted as it is.
  version: { type: 'integer' },
  whitelist: {
    type: 'array',
    items: {
      type: ['object', 'null'],
      properties: ENTRY_FIELDS,
      required: ['tag'],
      additionalProperties: false,
    },
  },
};

/** One page of the station's local authorization list. */
export function readWhitelist(charger: Charger, index: number): (WhitelistEntry | null)[] {
  const page = charger.getLocalList().entries.slice(index, index + PAGE_SIZE);
  const entries = page.map(({ idTag, idTagInfo }) => ({
    tag: idTag,
    parent: idTagInfo?.parentIdTag ?? '',
    status: STATUSES.indexOf(idTagInfo!.status) + 1,
    expiryDate: idTagInfo?.expiryDate ? Math.floor(parseDateTime(idTagInfo.expiryDate) / 1000) : 0,
  }));
  return [...entries, null];
}

async function update(
  charger: Charger,
  replace: boolean,
  entries: AuthorizationData[],
): Promise<void> {
  const { status } = await charger.execute('SendLocalList', {
    listVersion: Math.max(0, charger.getLocalList().version) + 1,
    updateType: replace ? 'Full' : 'Differential',
    localAuthorizationList: entries,
  });
  if (status === 'Failed')
    throw badRequest('whitelist repeats a tag, or is longer than the station allows');
  if (status !== 'Accepted')
    throw new ApiError(409, 'not_supported', 'This station has no local list');
}

export function writeWhitelist(
  charger: Charger,
  { whitelist, clear = false, tag, ...rest }: WhitelistWrite,
): Promise<void> {
  if (!whitelist && !clear && !tag) throw badRequest('tag, whitelist or clear is required');
  const given = whitelist?.filter((entry) => entry !== null) ?? (tag ? [{ tag, ...rest }] : []);
  const entries = given.map(({ tag: idTag, parent, status = 1, expiryDate }) => ({
    idTag,
    idTagInfo: {
      status: STATUSES[status - 1],
      parentIdTag: parent || undefined,
      expiryDate: expiryDate ? new Date(expiryDate * 1000).toISOString() : undefined,
    },
  }));
  return update(charger, clear, entries);
}

/** Without a tag, empties the list. */
export function removeFromWhitelist(charger: Charger, tag: string | undefined): Promise<void> {
  if (tag === undefined) return update(charger, true, []);
  if (tag === '' || tag.length > ID_TAG.maxLength)
    throw badRequest(`tag must have 1 to ${ID_TAG.maxLength} characters`);
  return update(charger, false, [{ idTag: tag }]);
}
