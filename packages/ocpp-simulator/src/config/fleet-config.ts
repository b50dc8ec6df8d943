import { isRecord } from '@skein/core';
import { Charger } from '../charger/charger.js';
import { checkBoot, checkOptions, checkProperties } from '../charger/check-options.js';
import {
  mergeSettings,
  overlay,
  type ChargerOptions,
  type ChargerProperties,
} from '../charger/options.js';
import { check } from '../checks.js';
import { clockOf } from '../clock.js';
import { OcppError } from '../errors.js';
import type { BootOptions } from '../ocpp16/messages/types.js';
import { findBrand, readBrands } from './brands.js';
import { inPlace, pathOf, readConfigFile } from './config-file.js';

/** One station of a fleet. */
export interface ChargerEntry extends ChargerProperties {
  /** The name of a shipped brand profile, or of one in `brandProfilesFile`. */
  brand?: string;
}

/** The defaults of a fleet. What an entry says itself wins over all but `bootOverrides`. */
export interface FleetOptions extends ChargerOptions {
  bootTemplate?: Partial<BootOptions>;
  /** Default: the `default` of `brandProfilesFile`, or none. */
  brand?: string;
  /** Default: `brand-profiles.json` in the working directory, if it exists. */
  brandProfilesFile?: string;
  /** Builds only these stations. Default: all. */
  evseIds?: readonly string[];
}

function placeOf(list: string, index: number, entry: unknown): string {
  const evseId = isRecord(entry) ? entry.evseId : undefined;
  return `${list}[${index}]${typeof evseId === 'string' ? ` (${JSON.stringify(evseId.slice(0, 100))})` : ''}`;
}

/** `list` names the list in messages. */
function checkEntries(entries: unknown[], list: string): asserts entries is ChargerEntry[] {
  const seen = new Map<string, number>();
  for (const [index, entry] of entries.entries()) {
    inPlace(placeOf(list, index, entry), () => {
      checkProperties(entry);
      const first = seen.get(entry.evseId);
      if (first !== undefined) {
        throw new OcppError(
          'OCPP_INVALID_OPTION',
          `evseId is a duplicate of that of evses[${first}]`,
          { field: 'evseId' },
        );
      }
      seen.set(entry.evseId, index);
    });
  }
}

/** Spaces around a name or an address in a file are never meant. */
function trimmed(entry: unknown): unknown {
  if (!isRecord(entry)) return entry;
  for (const name of ['evseId', 'csmsUrl'])
    if (typeof entry[name] === 'string') entry[name] = entry[name].trim();
  return entry;
}

/** The checked entries of a file of the form `{ "evses": [...] }`, or of a bare list. */
export function readChargerEntries(file: string | URL): ChargerEntry[] {
  const path = pathOf(file);
  const content = readConfigFile(path);
  const list = isRecord(content) ? content.evses : content;
  if (!Array.isArray(list) || list.length === 0) {
    throw new OcppError(
      'OCPP_INVALID_CONFIG',
      `${path}: evses must be a list of one or more stations`,
      { field: 'evses' },
    );
  }
  const entries = list.map(trimmed);
  checkEntries(entries, `${path}: evses`);
  return entries;
}

function chooser(
  entries: readonly ChargerEntry[],
  evseIds: readonly string[] | undefined,
  list: string,
): (entry: ChargerEntry) => boolean {
  if (evseIds === undefined) return () => true;
  check.textList('evseIds', evseIds);
  const known = new Set(entries.map(({ evseId }) => evseId));
  const missing = evseIds.find((evseId) => !known.has(evseId));
  if (missing !== undefined)
    throw new OcppError(
      'OCPP_UNKNOWN_STATION',
      `${list} has no station ${JSON.stringify(missing)}`,
      { field: 'evseIds' },
    );
  const chosen = new Set(evseIds);
  return ({ evseId }) => chosen.has(evseId);
}

function build(entries: readonly ChargerEntry[], options: FleetOptions, list: string): Charger[] {
  checkOptions(options);
  const {
    bootTemplate,
    bootOverrides,
    brand,
    brandProfilesFile,
    evseIds,
    timeScale = 1,
    ...defaults
  }: FleetOptions = options;
  if (bootTemplate !== undefined) checkBoot('bootTemplate', bootTemplate);
  const isChosen = chooser(entries, evseIds, list);
  const catalog = readBrands(brandProfilesFile);
  const fleetBrand =
    brand ?? (defaults.brandProfile === undefined ? catalog.defaultName : undefined);
  if (fleetBrand !== undefined) defaults.brandProfile = findBrand(catalog, fleetBrand);
  // One clock, so that the stations of a fleet agree on the time.
  const clock = defaults.clock ?? clockOf({ timeScale });

  function buildOne(entry: ChargerEntry): Charger {
    const properties = mergeSettings(
      { ...defaults, clock: entry.timeScale === undefined ? clock : undefined },
      entry,
    );
    if (bootTemplate) properties.boot = overlay(bootTemplate, entry.boot);
    if (entry.brand !== undefined && entry.brandProfile === undefined)
      properties.brandProfile = findBrand(catalog, entry.brand);
    return new Charger(properties, { bootOverrides });
  }

  const chargers: Charger[] = [];
  try {
    for (const [index, entry] of entries.entries()) {
      if (isChosen(entry))
        chargers.push(inPlace(placeOf(list, index, entry), () => buildOne(entry)));
    }
  } catch (error) {
    // Those already built may hold state files.
    void Promise.allSettled(chargers.map((charger) => charger.shutdown()));
    throw error;
  }
  return chargers;
}

/** Builds a station for each entry, and connects none. */
export function createChargers(
  entries: readonly ChargerEntry[],
  defaults: FleetOptions = {},
): Charger[] {
  if (!Array.isArray(entries)) throw check.invalid('entries', 'a list of stations', entries);
  checkEntries(entries, 'evses');
  return build(entries, defaults, 'evses');
}

/**
 * Builds the stations of a JSON file, and connects none.
 *
 * @example
 * const chargers = await loadChargersFromConfig('evse-config.json', { connectors: 2 });
 * await Promise.all(chargers.map((charger) => charger.connect()));
 */
export async function loadChargersFromConfig(
  file: string | URL,
  defaults: FleetOptions = {},
): Promise<Charger[]> {
  return build(readChargerEntries(file), defaults, `${pathOf(file)}: evses`);
}
