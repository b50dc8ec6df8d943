// Reads a CSV file with a row for each station.

import { warnOfUnknownOptions } from '@skein/core';
import { check } from '../checks.js';
import { OcppError } from '../errors.js';
import { inPlace } from './config-file.js';
import type { FoundEntry } from './entries.js';
import { parsePower } from './power-text.js';
import { checkNotRounded, readTable, titleKey } from './table.js';

type Draft = Record<string, unknown>;
type Column = (entry: Draft, cell: string) => void;

/** Text that is no number stays as it is, for the check of the entry to name. */
function numberIn(cell: string): number | string {
  return /^\d+(?:[.,]\d+)?$/.test(cell) ? Number(cell.replace(',', '.')) : cell;
}

/** A column that fills a field, or a field of a field. */
function fills(
  path: string,
  read: (cell: string) => unknown = (cell) => checkNotRounded(path, cell),
): Column {
  const [name, inner] = path.split('.');
  return (entry, cell) => {
    entry[name] = inner ? { ...(entry[name] as object), [inner]: read(cell) } : read(cell);
  };
}

const columns: Record<string, Column> = {
  evseId: fills('evseId'),
  password: fills('password'),
  authorizationKey: fills('configuration.AuthorizationKey'),
  csmsUrl: fills('csmsUrl'),
  connectors: fills('connectors', numberIn),
  power: (entry, cell) =>
    (entry.power = { ...parsePower('power', cell), ...(entry.power as object) }),
  amps: fills('power.amps', numberIn),
  volts: fills('power.volts', numberIn),
  phases: fills('power.phases', numberIn),
  brand: fills('brand'),
  vendor: fills('boot.chargePointVendor'),
  model: fills('boot.chargePointModel'),
  serialNumber: fills('boot.chargePointSerialNumber'),
  firmwareVersion: fills('boot.firmwareVersion'),
  location: fills('location.name'),
  chargerPassword: fills('chargerPassword'),
};

/** By `titleKey`, with the names that central systems give these columns in their exports. */
const names = new Map<string, string>([
  ...Object.keys(columns).map((name) => [titleKey(name), name] as const),
  ...['identity', 'chargeboxid', 'chargepointid', 'stationid', 'chargerid', 'station'].map(
    (key) => [key, 'evseId'] as const,
  ),
  ['url', 'csmsUrl'],
  ['csms', 'csmsUrl'],
]);

function columnsOf(path: string, titles: readonly string[]): (string | undefined)[] {
  const found = titles.map((title) => names.get(titleKey(title)));
  // Beside a better title, `id` is the number of a database's row.
  const id = titles.findIndex((title) => titleKey(title) === 'id');
  if (!found.includes('evseId') && id >= 0) found[id] = 'evseId';
  const refuse = (why: string): OcppError =>
    new OcppError('OCPP_INVALID_CONFIG', `${path}: ${why}`);
  // The row stays out of the message: if it is no heading, it may hold a password.
  if (!found.includes('evseId'))
    throw refuse('its first row must name the columns, evseId among them, as in "evseId,password"');
  const twice = found.find((name, index) => name && found.indexOf(name) < index);
  if (twice) throw refuse(`two of its columns stand for ${twice}`);
  const unknown = titles.filter((title, index) => title !== '' && !found[index]);
  warnOfUnknownOptions(path, Object.fromEntries(unknown.map((title) => [title, true])), columns);
  return found;
}

export function readStationTable(file: string): FoundEntry[] {
  const [heading, ...rows] = readTable(file);
  const found = columnsOf(file, heading?.cells ?? []);
  return rows.map(({ line, cells }) =>
    inPlace(`${file}: line ${line}`, () => {
      if (cells.slice(found.length).some(Boolean))
        throw check.invalid('a cell', 'under a title, and in quotes if it holds the delimiter');
      const entry: Draft = {};
      for (const [index, name] of found.entries())
        if (name && cells[index]) columns[name](entry, cells[index]);
      return { entry, file, path: `line ${line}` };
    }),
  );
}
