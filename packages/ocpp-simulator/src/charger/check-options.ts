import { isIP } from 'node:net';
import { longestTimerMs, warnOfUnknownOptions } from '@skein/core';
import { check } from '../checks.js';
import { SCALES, startMsOf } from '../clock.js';
import { OcppError } from '../errors.js';
import { checkCsmsUrl } from '../ocpp16/link/csms-address.js';
import { commands, isAction, schemaOf } from '../ocpp16/messages/schemas.js';
import { parseCertificates } from '../ocpp16/security/certificates.js';
import type { ChargerOptions, ChargerProperties, ChargerSettings } from './options.js';

type Check = (field: string, value: unknown) => void;

const MAX_CONNECTORS = 100;
const MAX_ID_LENGTH = 100;

const number =
  (min: number, max: number): Check =>
  (field, value) =>
    check.number(field, value, { min, max });
const oneOf =
  (...choices: unknown[]): Check =>
  (field, value) =>
    check.oneOf(field, value, choices);
const text =
  (maxLength: number): Check =>
  (field, value) =>
    check.text(field, value, maxLength);
const orNull =
  (checkValue: Check): Check =>
  (field, value) =>
    value === null ? undefined : checkValue(field, value);
const flag = oneOf(true, false);
const percent = number(0, 100);
const duration = number(0, longestTimerMs);

const secret: Check = (field, value) => {
  if (typeof value !== 'string') throw check.invalid(field, 'text');
};

function simplified(name: string): string {
  return name.replace(/[\s_-]/g, '').toLowerCase();
}

/**
 * Checks the fields that are present. A known one in another spelling is refused. So is an unknown
 * one, unless the record is `open`, as those of files are, or has an `owner` to name in a warning.
 */
function fields(
  checks: Record<string, Check>,
  { required = [] as string[], open = false, owner = '' } = {},
): Check {
  const spellings = new Map(Object.keys(checks).map((name) => [simplified(name), name]));
  return (field, given) => {
    const value = check.record(field || 'a charger', given);
    const prefix = field && `${field}.`;
    for (const name of Object.keys(value)) {
      if (value[name] === undefined) continue;
      if (Object.hasOwn(checks, name)) {
        checks[name](prefix + name, value[name]);
        continue;
      }
      const meant = spellings.get(simplified(name));
      if (!meant && owner) warnOfUnknownOptions(owner, { [name]: true }, checks);
      if (!meant && (open || owner)) continue;
      const advice = meant ? `write ${meant}` : `there are ${Object.keys(checks).join(', ')}`;
      throw new OcppError('OCPP_INVALID_OPTION', `${prefix}${name} is not an option: ${advice}`, {
        field: prefix + name,
      });
    }
    for (const name of required)
      if (value[name] === undefined) checks[name](prefix + name, undefined);
  };
}

export const checkSupply = fields({
  amps: number(0.1, 10_000),
  volts: number(1, 10_000),
  phases: oneOf(1, 3),
  current: oneOf('AC', 'DC'),
});

export const checkVehicle = fields(
  {
    capacityWh: number(1, 1e8),
    socPercent: percent,
    maxPowerW: number(0, 1e8),
    taperFromPercent: percent,
    targetPercent: percent,
  },
  { required: ['capacityWh'] },
);

export const checkBoot = fields(
  Object.fromEntries(
    Object.entries(schemaOf('BootNotification', 'request').properties!).map(
      ([name, { maxLength }]): [string, Check] => [
        name,
        (field, value) => (value === '' ? undefined : check.text(field, value, maxLength!)),
      ],
    ),
  ),
);

export const checkBrand = fields(
  {
    name: text(100),
    allowedActions: orNull((field, value) => {
      check.textList(field, value);
      for (const action of value as string[])
        if (!isAction(action))
          throw check.invalid(field, `a list of ${commands.join(', ')}`, action);
    }),
    config: orNull(
      fields(
        { mode: oneOf('strict', 'lenient'), allowedKeys: orNull(check.textList) },
        { open: true },
      ),
    ),
    firmware: orNull(fields({ rebootAfterInstall: flag }, { open: true })),
    supportedProfiles: orNull(check.textList),
  },
  { required: ['name'], open: true },
);

const certificates: Check = (field, value) => {
  if (parseCertificates([value].flat().join('\n')).length === 0)
    throw check.invalid(field, 'certificates as PEM text, not a file name');
};

export const checkHeaders: Check = (field, value) => {
  for (const [name, each] of Object.entries(check.record(field, value))) {
    // Neither part goes into the message, since either may be a secret in the wrong place.
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name))
      throw check.invalid(field, 'named as HTTP headers are');
    if (/^(?:connection|upgrade|sec-websocket-.*)$/i.test(name))
      throw check.invalid(`${field}.${name}`, 'left out: the handshake sets it');
    if (typeof each !== 'string' || /[^\t -~\x80-\xff]/.test(each))
      throw check.invalid(`${field}.${name}`, 'one line of Latin-1 text');
  }
};

const settings: Record<keyof ChargerSettings, Check> = {
  csmsUrl: checkCsmsUrl,
  connectors: (field, value) => check.integer(field, value, { min: 1, max: MAX_CONNECTORS }),
  power: checkSupply,
  vehicle: checkVehicle,
  configuration: (field, value) => {
    for (const [key, each] of Object.entries(check.record(field, value))) {
      if (typeof each === 'object') check.textList(`${field}.${key}`, each);
    }
  },
  brandProfile: orNull(checkBrand),
  chargerPassword: secret,
  password: secret,
  headers: checkHeaders,
  strict: flag,
  tls: fields({
    ca: certificates,
    cert: certificates,
    key: (field, value) => {
      if (!String(value).includes('PRIVATE KEY-----'))
        throw check.invalid(field, 'a private key as PEM text');
    },
  }),
  securityExtensions: flag,
  autoPlug: flag,
  hasLock: flag,
  timeScale: number(SCALES.min, SCALES.max),
  startAt: startMsOf,
  realTimestamps: flag,
  clock: (field, value) => {
    const { now, setTimer } = check.record(field, value);
    if (typeof now !== 'function' || typeof setTimer !== 'function')
      throw check.invalid(field, 'an object with now() and setTimer()');
  },
  stateDir: text(4096),
  connectTimeoutMs: number(1, longestTimerMs),
  reconnect: fields({
    initialMs: duration,
    maxMs: duration,
    factor: number(1, 100),
    jitter: number(0, 1),
    random: () => {},
  }),
  rebootMs: duration,
  allowedHosts: check.textList,
  localAddress: (field, value) => {
    if (isIP(String(value)) === 0) throw check.invalid(field, 'an IP address', value);
  },
};

const properties = fields(
  {
    ...settings,
    evseId: (field, value) => {
      check.text(field, value, MAX_ID_LENGTH);
      // No address can end in a name of dots alone, or hold half of a surrogate pair.
      if (/^\.\.?$|^\s+$|[\p{Cc}\p{Cs}]/u.test(value as string))
        throw check.invalid(field, 'a printable name', value);
    },
    boot: checkBoot,
    location: check.record,
    // Only a fleet's entry has these.
    brand: text(100),
    locationId: check.text,
    company: check.record,
    environment: check.record,
  },
  { required: ['evseId'], owner: 'Charger' },
);

const options = fields({ ...settings, bootOverrides: checkBoot }, { owner: 'Charger' });

const fleetDefaults = fields(
  {
    ...settings,
    bootOverrides: checkBoot,
    bootTemplate: checkBoot,
    boot: checkBoot,
    location: check.record,
    brand: text(100),
    brandProfilesFile: text(4096),
    evseIds: check.textList,
  },
  { owner: 'A fleet' },
);

/** Our own copies of what has been checked, which no user can have changed since. */
const checked = new WeakSet<object>();

/** Spares an object all further checks. */
export function markChecked<T extends object>(value: T): T {
  checked.add(value);
  return value;
}

export function isChecked(value: unknown): boolean {
  return checked.has(value as object);
}

export function checkProperties(value: unknown): asserts value is ChargerProperties {
  if (!isChecked(value)) properties('', value);
}

export function checkOptions(value: unknown): asserts value is ChargerOptions {
  if (!isChecked(value)) options('', check.record('options', value));
}

export function checkFleetDefaults(value: unknown): void {
  fleetDefaults('', check.record('options', value));
}
