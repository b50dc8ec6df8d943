import type { BackoffOptions } from '@skein/core';
import { invalid } from '../checks.js';
import { clockAtScale } from '../clock.js';
import type { BootOptions } from '../ocpp16/messages/types.js';
import type { BrandProfile } from '../ocpp16/handlers/brand.js';
import type { TlsOptions } from '../ocpp16/rpc/dial.js';
import { Configuration } from '../ocpp16/keys/configuration.js';
import type { Supply } from '../model/connector.js';
import type { FeatureProfile } from '../ocpp16/keys/keys.js';
import type { StationDesign } from '../model/model.js';
import { checkOptions, checkProperties } from './check-options.js';
import {
  mergeSettings,
  overlay,
  type ChargerOptions,
  type ChargerProperties,
  type ChargerSettings,
} from './options.js';

/** The options that a running station still needs, with their defaults filled in. */
export interface Settings {
  csmsUrl: string | undefined;
  readonly location: ChargerProperties['location'];
  readonly brandProfile: BrandProfile | undefined;
  readonly chargerPassword: string | undefined;
  readonly password: string | undefined;
  readonly tls: TlsOptions | undefined;
  readonly securityExtensions: boolean;
  readonly hasLock: boolean;
  readonly stateDir: string | undefined;
  readonly connectTimeoutMs: number;
  readonly reconnect: BackoffOptions;
  readonly rebootMs: number;
  readonly allowedHosts: readonly string[] | undefined;
  readonly localAddress: string | undefined;
}

export interface Blueprint {
  evseId: string;
  boot: BootOptions;
  settings: Settings;
  design: StationDesign;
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
  if (change.phases === 3) throw invalid('power.phases', '1 with DC', change.phases);
  return { ...supply, phases: 1 };
}

function configurationOf(given: ChargerSettings): Configuration {
  const config = new Configuration();
  const { values } = config;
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
    throw invalid(
      'configuration.AuthorizationKey',
      `given, or else password, for security profile ${profile}`,
    );
  }
  if (profile === 3 && !given.tls?.cert) throw invalid('tls.cert', 'given for security profile 3');
  if (Boolean(given.tls?.cert) !== Boolean(given.tls?.key))
    throw invalid('tls.key', 'given together with tls.cert');
  return config;
}

/** Checks the arguments of `new Charger()`, and makes one plan of them. */
export function blueprintOf(properties: ChargerProperties, options: ChargerOptions): Blueprint {
  checkProperties(properties);
  checkOptions(options);
  const given = mergeSettings(properties, options);
  const { timeScale = 1 } = given;
  const ownBoot = properties.boot ?? options.bootOverrides;
  return {
    evseId: properties.evseId,
    boot: ownBoot ? overlay(defaultBoot, properties.boot, options.bootOverrides) : defaultBoot,
    settings: {
      csmsUrl: given.csmsUrl,
      location: properties.location,
      brandProfile: given.brandProfile ?? undefined,
      chargerPassword: given.chargerPassword || process.env.ACE_LOGIN_PASSWORD || undefined,
      password: given.password,
      tls: given.tls,
      securityExtensions: given.securityExtensions ?? false,
      hasLock: given.hasLock ?? true,
      stateDir: given.stateDir,
      connectTimeoutMs: given.connectTimeoutMs ?? 30_000,
      reconnect: given.reconnect ? overlay(defaultReconnect, given.reconnect) : defaultReconnect,
      rebootMs: given.rebootMs ?? 1000,
      allowedHosts: given.allowedHosts,
      localAddress: given.localAddress,
    },
    design: {
      clock: given.clock ?? clockAtScale(timeScale),
      config: configurationOf(given),
      supply: given.power ? supplyWith(defaultSupply, given.power) : defaultSupply,
      vehicle: given.vehicle,
      autoPlug: given.autoPlug ?? true,
    },
  };
}
