import type { BackoffOptions } from '@skein/core';
import type { Clock, TimeOptions } from '../clock.js';
import type { Supply } from '../model/connector.js';
import type { Vehicle } from '../model/vehicle.js';
import type { BrandProfile } from '../ocpp16/handlers/brand.js';
import type { BootOptions } from '../ocpp16/messages/types.js';
import type { TlsOptions } from '../ocpp16/rpc/dial.js';

/** What may stand in either argument of `new Charger()`. Where both have it, the second wins. */
export interface ChargerSettings extends TimeOptions {
  /** The station dials this address, a slash and its `evseId`. Default: `CSMS_URL`. */
  csmsUrl?: string;
  /** How many connectors it has. Default: 1. */
  connectors?: number;
  /** The rating of each connector. Default: 32 A, 230 V, one phase, AC. */
  power?: Partial<Supply>;
  /** The car that arrives where no other is named. Default: one that always takes full power. */
  vehicle?: Vehicle;
  /** First values of configuration keys, read-only ones too. An unknown name adds a vendor's key. */
  configuration?: Record<string, string | number | boolean | readonly string[]>;
  /** How its make differs from the standard. Default: none, which restricts nothing. */
  brandProfile?: BrandProfile | null;
  /** The password of the ACE API. Default: `ACE_LOGIN_PASSWORD`. */
  chargerPassword?: string;
  /** A plain-text password for HTTP Basic, used until there is an `AuthorizationKey`. */
  password?: string;
  /** More headers for the WebSocket handshake, such as an API key. Default: none. */
  headers?: Readonly<Record<string, string>>;
  /** The roots to trust, and the station's own certificate. Default: Node's roots, and none. */
  tls?: TlsOptions;
  /** False uses an answer that breaks its schema all the same. It is still a problem. Default: true. */
  strict?: boolean;
  /** Turns on the eleven messages of the security whitepaper. Default: false. */
  securityExtensions?: boolean;
  /** Whether a driver plugs in as soon as a start is authorized. Default: true. */
  autoPlug?: boolean;
  /** False is a fixed cable: it is never locked, and UnlockConnector is `NotSupported`. Default: true. */
  hasLock?: boolean;
  /** Takes the place of `timeScale`, `startAt` and `realTimestamps`. Default: real time. */
  clock?: Clock;
  /** A folder in which the station keeps its state, in a file of its own. Default: none. */
  stateDir?: string;
  /** The wait for the handshake and the first answer to a boot. Default: 30,000. */
  connectTimeoutMs?: number;
  /** The waits between dials. Default: from 1 s, doubling to 30 s, with a jitter of 25%. */
  reconnect?: BackoffOptions;
  /** The real time that a reboot takes. Default: 1,000. */
  rebootMs?: number;
  /** Where firmware may come from and logs may go. Default: `FIRMWARE_ALLOWED_HOSTS`, or anywhere. */
  allowedHosts?: readonly string[];
  /** The local IP address to dial from. Default: the system's choice. */
  localAddress?: string;
}

/** The first argument of `new Charger()`. */
export interface ChargerProperties extends ChargerSettings {
  /** The station's identity. */
  evseId: string;
  /** Fields of its BootNotification. Default: `skein`, `ocpp-simulator`, firmware `1.0.0`. */
  boot?: Partial<BootOptions>;
  /** Shown in snapshots, and never sent. */
  location?: { id?: string; name?: string };
}

/** The second argument of `new Charger()`. */
export interface ChargerOptions extends ChargerSettings {
  /** Wins over `boot`. */
  bootOverrides?: Partial<BootOptions>;
}

const nested = ['power', 'configuration', 'headers', 'tls', 'reconnect'] as const;

/** The fields of all layers, of which the last wins. One that is `undefined` counts as absent. */
export function overlay<T extends object>(...layers: (Partial<T> | undefined)[]): T {
  const result: Record<string, unknown> = {};
  for (const layer of layers) {
    for (const [name, value] of Object.entries(layer ?? {})) {
      if (value !== undefined && name !== '__proto__') result[name] = value;
    }
  }
  return result as T;
}

/** Like `overlay`, but `power` and its like are merged field by field. */
export function mergeSettings<T extends ChargerSettings>(lower: ChargerSettings, upper: T): T {
  const merged = overlay<T>(lower as T, upper);
  for (const name of nested) {
    if (lower[name] && upper[name])
      Object.assign(merged, { [name]: overlay<object>(lower[name], upper[name]) });
  }
  return merged;
}
