import { secretMatches } from '@skein/core';
import { isRecord } from '../../checks.js';
import { CallError } from '../../errors.js';
import type { Response } from '../messages/types.js';
import type { ConfigurationEntry } from '../keys/configuration.js';
import { findKey } from '../keys/keys.js';
import { showsKey } from './brand.js';
import type { ChargePoint, Handlers } from './handlers.js';

export type ConfigurationStatus = Response<'ChangeConfiguration'>['status'];

const PASSWORD_KEY = 'PW-SetChargerPassword';
const MASK = '********';

function isPasswordKey(name: string): boolean {
  return name.toLowerCase() === PASSWORD_KEY.toLowerCase();
}

/** The payload of a ChangeConfiguration call, fit to be shown. */
export function withoutSecret(payload: unknown): unknown {
  if (!isRecord(payload) || typeof payload.key !== 'string') return payload;
  const secret = isPasswordKey(payload.key) || findKey(payload.key) === 'AuthorizationKey';
  return secret ? { ...payload, value: MASK } : payload;
}

function passwordEntry(point: ChargePoint): ConfigurationEntry | undefined {
  return point.chargerPassword ? { key: PASSWORD_KEY, readonly: false, value: MASK } : undefined;
}

export function allKeys(point: ChargePoint): ConfigurationEntry[] {
  const password = passwordEntry(point);
  return [...point.station.config.entries(), ...(password ? [password] : [])];
}

/** The value is `old:new` or `old,new`, and either password may hold those signs itself. */
function changePassword(point: ChargePoint, value: string): ConfigurationStatus {
  const old = point.chargerPassword;
  if (!old) return 'NotSupported';
  const next = value.slice(old.length + 1);
  if (
    !secretMatches(value.slice(0, old.length), old) ||
    !/[:,]/.test(value.charAt(old.length)) ||
    next === ''
  )
    return 'Rejected';
  point.chargerPassword = next;
  return 'Accepted';
}

function changeSecurityProfile(point: ChargePoint, value: string): ConfigurationStatus {
  const { values, station, link } = point;
  const previous = values.SecurityProfile;
  const profile = Number(value);
  const { ca, cert } = point.certificates.tls;
  const hasPassword = values.AuthorizationKey !== '' || point.settings.password !== undefined;
  const equipped =
    (profile === 3 ? cert !== undefined : hasPassword) && (profile < 2 || ca !== undefined);
  if (
    !(profile > previous) ||
    !equipped ||
    station.config.change('SecurityProfile', value) !== 'Accepted'
  )
    return 'Rejected';
  point.afterAnswer(() =>
    link.renew(() => station.config.change('SecurityProfile', String(previous))),
  );
  return 'Accepted';
}

/** Changes a key, with its effect. */
export function changeKey(point: ChargePoint, name: string, value: string): ConfigurationStatus {
  if (isPasswordKey(name)) return changePassword(point, value);
  const { link } = point;
  const key = findKey(name);
  const status =
    key === 'SecurityProfile'
      ? changeSecurityProfile(point, value)
      : point.station.config.change(name, value);
  if (status !== 'Accepted') return status;
  if (key === 'HeartbeatInterval') link.registration.schedule();
  if (key === 'WebSocketPingInterval') link.applyPingInterval();
  if (key === 'AuthorizationKey' && point.values.SecurityProfile !== 3)
    point.afterAnswer(() => link.renew());
  if (key === 'AuthorizationKey' || key === 'SecurityProfile')
    point.securityLog?.record('ReconfigurationOfSecurityParameters', key);
  return status;
}

export const configuration: Handlers = {
  ChangeConfiguration(point, { key, value }) {
    return {
      status: showsKey(point.settings.brandProfile, key)
        ? changeKey(point, key, value)
        : 'Rejected',
    };
  },

  GetConfiguration(point, { key: names = [] }) {
    const { brandProfile } = point.settings;
    const maxKeys = point.values.GetConfigurationMaxKeys;
    if (names.length === 0)
      return { configurationKey: allKeys(point).filter(({ key }) => showsKey(brandProfile, key)) };
    if (names.length > maxKeys)
      throw new CallError('OccurenceConstraintViolation', `key has more than ${maxKeys} items`);
    const configurationKey = [];
    const unknownKey = [];
    for (const name of names) {
      const entry = isPasswordKey(name) ? passwordEntry(point) : point.station.config.entry(name);
      if (entry && showsKey(brandProfile, name)) configurationKey.push(entry);
      else unknownKey.push(name);
    }
    return unknownKey.length === 0 ? { configurationKey } : { configurationKey, unknownKey };
  },
};
