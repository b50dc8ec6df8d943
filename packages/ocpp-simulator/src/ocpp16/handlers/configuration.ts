import { CallError } from '../../errors.js';
import type { Configuration } from '../keys/configuration.js';
import { findKey, type Values } from '../keys/keys.js';
import type { CsmsAddress } from '../link/csms-address.js';
import type { Link } from '../link/link.js';
import type { Response } from '../messages/types.js';
import type { SecurityLog } from '../reporting/security-log.js';
import type { CertificateStore } from '../security/certificate-store.js';
import { showsKey, type BrandProfile } from './brand.js';
import type { AfterAnswer, Handlers } from './handlers.js';

/** How a change of a configuration key is answered. */
export type ConfigurationStatus = Response<'ChangeConfiguration'>['status'];

export interface ConfigurationParts {
  readonly config: Configuration;
  readonly values: Values;
  readonly brandProfile: BrandProfile | undefined;
  readonly link: Link;
  readonly address: CsmsAddress;
  readonly certificates: CertificateStore;
  readonly securityLog: SecurityLog | undefined;
}

function changeSecurityProfile(
  parts: ConfigurationParts,
  value: string,
  afterAnswer: AfterAnswer,
): ConfigurationStatus {
  const { values, config, link, address } = parts;
  const previous = values.SecurityProfile;
  const profile = Number(value);
  const { ca, cert } = parts.certificates.tls;
  const hasPassword = address.password !== undefined;
  const equipped =
    (profile === 3 ? cert !== undefined : hasPassword) && (profile < 2 || ca !== undefined);
  if (!(profile > previous) || !equipped || config.change('SecurityProfile', value) !== 'Accepted')
    return 'Rejected';
  afterAnswer(() => link.renew(() => config.change('SecurityProfile', String(previous))));
  return 'Accepted';
}

/** Changes a key, with its effect. */
export function changeKey(
  parts: ConfigurationParts,
  name: string,
  value: string,
  afterAnswer: AfterAnswer,
): ConfigurationStatus {
  const { link } = parts;
  const key = findKey(name);
  const status =
    key === 'SecurityProfile'
      ? changeSecurityProfile(parts, value, afterAnswer)
      : parts.config.change(name, value);
  if (status !== 'Accepted') return status;
  if (key === 'HeartbeatInterval') link.registration.schedule();
  if (key === 'WebSocketPingInterval') link.applyPingInterval();
  if (key === 'AuthorizationKey' && parts.values.SecurityProfile !== 3)
    afterAnswer(() => link.renew());
  if (key === 'AuthorizationKey' || key === 'SecurityProfile')
    parts.securityLog?.record('ReconfigurationOfSecurityParameters', key);
  return status;
}

export const configuration: Handlers<ConfigurationParts> = {
  ChangeConfiguration(parts, { key, value }, afterAnswer) {
    return {
      status: showsKey(parts.brandProfile, key)
        ? changeKey(parts, key, value, afterAnswer)
        : 'Rejected',
    };
  },

  GetConfiguration(parts, { key: names = [] }) {
    const { brandProfile } = parts;
    const maxKeys = parts.values.GetConfigurationMaxKeys;
    if (names.length === 0)
      return {
        configurationKey: parts.config.entries().filter(({ key }) => showsKey(brandProfile, key)),
      };
    if (names.length > maxKeys)
      throw new CallError('OccurenceConstraintViolation', `key has more than ${maxKeys} items`);
    const configurationKey = [];
    const unknownKey = [];
    for (const name of names) {
      const entry = parts.config.entry(name);
      if (entry && showsKey(brandProfile, name)) configurationKey.push(entry);
      else unknownKey.push(name);
    }
    return unknownKey.length === 0 ? { configurationKey } : { configurationKey, unknownKey };
  },
};
