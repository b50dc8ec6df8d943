import { Charger } from '../charger/charger.js';
import { checkFleetDefaults, markChecked } from '../charger/check-options.js';
import {
  mergeSettings,
  overlay,
  type ChargerOptions,
  type ChargerSettings,
} from '../charger/options.js';
import { clockOf } from '../clock.js';
import { findKey } from '../ocpp16/keys/keys.js';
import { originOf } from '../ocpp16/link/csms-address.js';
import type { BootOptions } from '../ocpp16/messages/types.js';
import { findBrand, readBrands } from './brands.js';
import { inPlace } from './config-file.js';
import { checkEntries, chooseEntries, placeOf, type ChargerEntry } from './entries.js';
import {
  DEFAULT_CONFIG_FILE,
  nameOfSource,
  readEvseConfig,
  type ConfigSource,
} from './evse-config.js';

/** The defaults of a fleet. What an entry says itself wins over all but `bootOverrides`. */
export interface FleetOptions extends ChargerOptions {
  /** Fields of BootNotification for the entries that lack them. Default: none. */
  bootTemplate?: Partial<BootOptions>;
  /** The brand of entries that name none. Default: the `default` of `brandProfilesFile`, or none. */
  brand?: string;
  /** Your own brands. Default: `brand-profiles.json` in the working directory, if it exists. */
  brandProfilesFile?: string;
  /** Builds only these stations. Default: all. */
  evseIds?: readonly string[];
}

/** Says whether a station that dials this address may be given the fleet's credentials. */
export type Trust = (csmsUrl: string | undefined) => boolean;

/** Credentials are for the fleet's central system or, where it names none, for those of its entries. */
export function trustOf(fleetUrl: string | undefined, entries: readonly ChargerEntry[]): Trust {
  const named = fleetUrl ?? (process.env.CSMS_URL || undefined);
  const origins = new Set(
    named ? [originOf(named)] : entries.map(({ csmsUrl }) => originOf(csmsUrl)),
  );
  return (csmsUrl) => csmsUrl === undefined || origins.has(originOf(csmsUrl));
}

function withoutCredentials({
  password,
  headers,
  tls,
  configuration = {},
  ...rest
}: ChargerSettings): ChargerSettings {
  const keys = Object.entries(configuration).filter(
    ([name]) => findKey(name) !== 'AuthorizationKey',
  );
  return { ...rest, tls: tls && { ca: tls.ca }, configuration: Object.fromEntries(keys) };
}

export function hasCredentials({
  password,
  headers,
  tls,
  configuration = {},
}: ChargerSettings): boolean {
  const hasKey = Object.keys(configuration).some((name) => findKey(name) === 'AuthorizationKey');
  return hasKey || (password ?? headers ?? tls?.key) !== undefined;
}

/** Builds the stations of checked entries with checked defaults. `source` names the entries. */
export function buildChargers(
  entries: readonly ChargerEntry[],
  options: FleetOptions,
  source: string,
  trusts = trustOf(options.csmsUrl, entries),
): Charger[] {
  const { bootTemplate, bootOverrides, brand, brandProfilesFile, evseIds, ...defaults } = options;
  const chosen = chooseEntries(entries, evseIds, source);
  const catalog = readBrands(brandProfilesFile);
  const fleetBrand =
    brand ?? (defaults.brandProfile === undefined ? catalog.defaultName : undefined);
  if (fleetBrand !== undefined) defaults.brandProfile = findBrand(catalog, fleetBrand);
  // One clock, so that the stations of a fleet agree on the time.
  const clock = defaults.clock ?? clockOf(defaults);
  const forStrangers = withoutCredentials(defaults);
  const overrides = markChecked({ bootOverrides });

  function buildOne(entry: ChargerEntry): Charger {
    const hasOwnTime = (entry.timeScale ?? entry.startAt ?? entry.realTimestamps) !== undefined;
    const inherited = trusts(entry.csmsUrl) ? defaults : forStrangers;
    const properties = mergeSettings(
      { ...inherited, clock: hasOwnTime ? undefined : clock },
      entry,
    );
    if (bootTemplate) properties.boot = overlay(bootTemplate, entry.boot);
    if (entry.brand !== undefined && entry.brandProfile === undefined)
      properties.brandProfile = findBrand(catalog, entry.brand);
    return new Charger(markChecked(properties), overrides);
  }

  const chargers: Charger[] = [];
  try {
    for (const entry of chosen) chargers.push(inPlace(placeOf(entry), () => buildOne(entry)));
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
  const checked = checkEntries('entries', entries);
  checkFleetDefaults(defaults);
  return buildChargers(checked, defaults, 'evses');
}

/**
 * Builds the stations of a JSON or CSV file (default: `evse-config.json`), of an object in the form
 * of such a JSON file or of a list of entries. It connects none.
 *
 * @example
 * const chargers = await loadChargersFromConfig('evse-config.json', { connectors: 2 });
 * await Promise.all(chargers.map((charger) => charger.connect()));
 */
export async function loadChargersFromConfig(
  source: ConfigSource = DEFAULT_CONFIG_FILE,
  defaults: FleetOptions = {},
): Promise<Charger[]> {
  const { entries } = readEvseConfig(source);
  checkFleetDefaults(defaults);
  return buildChargers(entries, defaults, nameOfSource(source));
}
