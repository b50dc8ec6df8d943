import type { BackoffOptions } from '@skein/core';
import { check } from '../checks.js';
import { clockOf, type Clock } from '../clock.js';
import type { Supply } from '../model/connector.js';
import { Configuration } from '../ocpp16/keys/configuration.js';
import type { FeatureProfile } from '../ocpp16/keys/keys.js';
import type { BootOptions } from '../ocpp16/messages/types.js';
import { checkOptions, checkProperties } from './check-options.js';
import {
  mergeSettings,
  overlay,
  type ChargerOptions,
  type ChargerProperties,
  type ChargerSettings,
} from './options.js';

/** The arguments of `new Charger()` as one, checked and with their defaults filled in. */
export interface Settings extends Omit<ChargerProperties, 'boot'> {
  boot: BootOptions;
  clock: Clock;
  config: Configuration;
  supply: Supply;
  autoPlug: boolean;
  hasLock: boolean;
  connectTimeoutMs: number;
  reconnect: BackoffOptions;
  rebootMs: number;
}

const defaultSupply: Supply = { amps: 32, volts: 230, phases: 1, current: 'AC' };
const defaultBoot: BootOptions = {
  chargePointVendor: 'skein',
  chargePointModel: 'ocpp-simulator',
  firmwareVersion: '1.0.0',
};
const defaultReconnect: BackoffOptions = { initialMs: 1000 };

export function supplyWith(base: Supply, change: Partial<Supply>): Supply {
  const supply = overlay<Supply>(base, change);
  if (supply.current === 'AC') return supply;
  if (change.phases === 3) throw check.invalid('power.phases', '1 with DC', change.phases);
  return { ...supply, phases: 1 };
}

function configurationOf(given: ChargerSettings): Configuration {
  const config = new Configuration();
  const { values } = config;
  config.givenPassword = given.chargerPassword || process.env.ACE_LOGIN_PASSWORD || undefined;
  values.NumberOfConnectors = given.connectors ?? 1;
  const advertised = given.brandProfile?.supportedProfiles;
  // A brand may advertise profiles of its own beside the standard's.
  if (advertised?.length) values.SupportedFeatureProfiles = advertised as FeatureProfile[];
  for (const [name, value] of Object.entries(given.configuration ?? {})) {
    if (value !== undefined) config.preset(name, String(value));
  }
  const profile = values.SecurityProfile;
  if (
    (profile === 1 || profile === 2) &&
    values.AuthorizationKey === '' &&
    given.password === undefined
  ) {
    throw check.invalid(
      'configuration.AuthorizationKey',
      `given, or else password, for security profile ${profile}`,
    );
  }
  if (profile === 3 && !given.tls?.cert)
    throw check.invalid('tls.cert', 'given for security profile 3');
  if (Boolean(given.tls?.cert) !== Boolean(given.tls?.key))
    throw check.invalid('tls.key', 'given together with tls.cert');
  return config;
}

export function settingsOf(properties: ChargerProperties, options: ChargerOptions): Settings {
  checkProperties(properties);
  checkOptions(options);
  const given = mergeSettings(properties, options);
  const ownBoot = properties.boot ?? options.bootOverrides;
  return {
    ...given,
    evseId: properties.evseId,
    location: properties.location,
    boot: ownBoot ? overlay(defaultBoot, properties.boot, options.bootOverrides) : defaultBoot,
    clock: given.clock ?? clockOf(given),
    config: configurationOf(given),
    supply: given.power ? supplyWith(defaultSupply, given.power) : defaultSupply,
    autoPlug: given.autoPlug ?? true,
    hasLock: given.hasLock ?? true,
    connectTimeoutMs: given.connectTimeoutMs ?? 30_000,
    reconnect: given.reconnect ? overlay(defaultReconnect, given.reconnect) : defaultReconnect,
    rebootMs: given.rebootMs ?? 1000,
  };
}
