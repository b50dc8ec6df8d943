import { check } from '../checks.js';
import { checkEntries, chooseEntries, type ChargerEntry } from '../config/entries.js';
import { readEvseConfig } from '../config/evse-config.js';
import { OcppError } from '../errors.js';

/** Which stations make up a fleet. Give one of `config`, `stations` and `count`. */
export interface RosterOptions {
  /** A file in the form of `evse-config.json`, or a CSV file with a row for each station. */
  config?: string;
  /** The entries of such a file. */
  stations?: readonly ChargerEntry[];
  /** This many stations, named after `idPattern`. */
  count?: number;
  /** `{n}` stands for the station's number, from 1; `{n:5}` pads it. Default: `SIM-{n:5}`. */
  idPattern?: string;
  /** Keeps only these stations. Default: all. */
  evseIds?: readonly string[];
}

/** One of `count` equal parts of a fleet. `index` starts at 0. */
export interface Shard {
  index: number;
  count: number;
}

export const MAX_STATIONS = 1_000_000;
export const MAX_SHARDS = 10_000;
const NUMBER_PLACEHOLDER = /\{n(?::(\d\d?))?\}/g;

function badOption(message: string): OcppError {
  return new OcppError('OCPP_INVALID_OPTION', message);
}

function generate(count: number, idPattern = 'SIM-{n:5}'): ChargerEntry[] {
  check.integer('count', count, { max: MAX_STATIONS });
  if (!idPattern.match(NUMBER_PLACEHOLDER)) {
    throw badOption(`The id pattern "${idPattern}" needs {n}, or {n:5} to pad the number`);
  }
  return Array.from({ length: count }, (_, index) => ({
    evseId: idPattern.replace(NUMBER_PLACEHOLDER, (_match, width = '0') =>
      String(index + 1).padStart(Number(width), '0'),
    ),
  }));
}

/** The checked entries of a fleet. */
export function readRoster(options: RosterOptions): readonly ChargerEntry[] {
  const { config, stations, count, idPattern, evseIds } = options;
  if ([config, stations, count].filter((source) => source !== undefined).length !== 1) {
    throw badOption('Give exactly one of config, stations and count');
  }
  if (config !== undefined) return chooseEntries(readEvseConfig(config).entries, evseIds, config);
  return chooseEntries(
    checkEntries('stations', stations ?? generate(count!, idPattern)),
    evseIds,
    'The fleet',
  );
}

/** Deals stations out in turn, so that every shard takes part in the whole ramp-up. */
export function shareOf<Entry>(entries: readonly Entry[], { index, count }: Shard): Entry[] {
  const areWhole = Number.isInteger(index) && Number.isInteger(count);
  if (!areWhole || index < 0 || index >= count || count > MAX_SHARDS) {
    throw badOption(
      `There is no shard ${index}/${count}: the n shards, at most ${MAX_SHARDS}, count from 0 to n - 1`,
    );
  }
  return entries.filter((_, position) => position % count === index);
}
