// What a request may say about the stations that it adds.
import { isRecord } from '@skein/core';
import type { ChargerEntry } from '../../config/entries.js';
import { badRequest } from '../http/api-error.js';
import type { JsonSchema, RouteRequest } from '../http/route.js';

/** A new option of a station stays out of reach of requests until it is named here. */
const REQUEST_FIELDS = [
  'evseId',
  'csmsUrl',
  'password',
  'headers',
  'tls',
  'connectors',
  'power',
  'vehicle',
  'boot',
  'location',
  'brand',
  'brandProfile',
  'configuration',
  'chargerPassword',
  'securityExtensions',
  'autoPlug',
  'hasLock',
  'strict',
  'timeScale',
  'connectTimeoutMs',
  'reconnect',
  'rebootMs',
] satisfies (keyof ChargerEntry)[];

const OWNER_FIELDS = {
  stateDir: 'names a folder of the server',
  allowedHosts: 'limits where the server sends requests',
  localAddress: 'picks a network of the server',
} satisfies Partial<Record<keyof ChargerEntry, string>>;

const entryFields = Object.fromEntries(REQUEST_FIELDS.map((name) => [name, {}]));

export const ENTRIES_SCHEMA: JsonSchema = {
  type: 'object',
  properties: {
    ...entryFields,
    evseId: { type: 'string' },
    evses: { type: 'array', items: { type: 'object', properties: entryFields } },
  },
};

/** The values of the fields that remain are checked as those of a file are. */
export function entriesOf({ body, evseId }: RouteRequest): {
  entries: ChargerEntry[];
  ignored: string[];
} {
  const { evses = [{ evseId, ...body }], ...besides } = body;
  if (!Array.isArray(evses)) throw badRequest('evses must be an array');
  const ignored = new Set('evses' in body ? Object.keys(besides) : []);
  const entries = evses.map((entry: unknown) => {
    if (!isRecord(entry) || typeof entry.evseId !== 'string') {
      throw badRequest('evseId is required, as a string');
    }
    for (const [name, reason] of Object.entries(OWNER_FIELDS)) {
      if (name in entry) throw badRequest(`${name} ${reason}, so only its owner sets it`);
    }
    for (const name of Object.keys(entry)) {
      if (Object.hasOwn(entryFields, name)) continue;
      ignored.add(name);
      delete entry[name];
    }
    return entry as unknown as ChargerEntry;
  });
  return { entries, ignored: [...ignored] };
}
