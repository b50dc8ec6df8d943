import { secretMatches } from '@skein/core';
import { check } from '../../checks.js';
import {
  defaultValues,
  describeValue,
  findKey,
  isReadOnly,
  keys,
  parseValue,
  type Key,
  type Values,
} from './keys.js';

/** A configuration key as GetConfiguration shows it. A secret has no value. */
export interface ConfigurationEntry {
  key: string;
  readonly: boolean;
  value?: string;
}

export const MASK = '********';

const PASSWORD_KEY = 'PW-SetChargerPassword';
const MAX_KEY_LENGTH = 50;
const MAX_VALUE_LENGTH = 500;

function isPasswordKey(name: string): boolean {
  return name.toLowerCase() === PASSWORD_KEY.toLowerCase();
}

/** Whether the value of a key must never be shown. */
export function isSecretKey(name: string): boolean {
  return isPasswordKey(name) || findKey(name) === 'AuthorizationKey';
}

export function mentionsSecretKey(text: string): boolean {
  return new RegExp(`AuthorizationKey|${PASSWORD_KEY}`, 'i').test(text);
}

/** One station's configuration keys. Names compare without case. */
export class Configuration {
  /** Holds only what differs from the defaults, which all stations share. */
  readonly values: Values = Object.create(defaultValues);
  /** The password of the ACE API, which a key of its own changes. */
  givenPassword: string | undefined;
  changedPassword: string | undefined;
  #vendorKeys: Map<string, { key: string; value: string }> | undefined;
  #changes: Map<string, string> | undefined;

  get chargerPassword(): string | undefined {
    return this.changedPassword ?? this.givenPassword;
  }

  /** What was changed since the station was built. */
  get changes(): [key: string, value: string][] {
    return [...(this.#changes ?? [])];
  }

  /** Sets a key as the maker would: read-only ones too, and an unknown name adds a vendor's key. */
  preset(name: string, text: string): void {
    const field = `configuration.${name}`;
    const key = findKey(name);
    if (name.length > MAX_KEY_LENGTH)
      throw check.invalid(field, `a name of at most ${MAX_KEY_LENGTH} characters`);
    if (text.length > MAX_VALUE_LENGTH)
      throw check.invalid(field, `at most ${MAX_VALUE_LENGTH} characters`);
    if (key === 'NumberOfConnectors')
      throw check.invalid(field, 'left out: the option connectors sets it');
    if (!key) (this.#vendorKeys ??= new Map()).set(name.toLowerCase(), { key: name, value: text });
    else if (!this.#assign(key, text)) {
      throw check.invalid(field, describeValue(key), key === 'AuthorizationKey' ? undefined : text);
    }
  }

  change(name: string, text: string): 'Accepted' | 'Rejected' | 'NotSupported' {
    if (isPasswordKey(name)) return this.#changePassword(text);
    const key = findKey(name);
    const vendorKey = this.#vendorKeys?.get(name.toLowerCase());
    if (vendorKey) vendorKey.value = text;
    else if (!key) return 'NotSupported';
    else if (isReadOnly(key) || !this.#assign(key, text)) return 'Rejected';
    (this.#changes ??= new Map()).set(key ?? vendorKey!.key, text);
    return 'Accepted';
  }

  forgetAuthorizationKey(): void {
    this.values.AuthorizationKey = '';
    this.#changes?.delete('AuthorizationKey');
  }

  entry(name: string): ConfigurationEntry | undefined {
    if (isPasswordKey(name))
      return this.chargerPassword ? { key: PASSWORD_KEY, readonly: false, value: MASK } : undefined;
    const key = findKey(name);
    if (key === 'AuthorizationKey') return { key, readonly: false };
    if (key) return { key, readonly: isReadOnly(key), value: String(this.values[key]) };
    const vendorKey = this.#vendorKeys?.get(name.toLowerCase());
    return vendorKey && { key: vendorKey.key, readonly: false, value: vendorKey.value };
  }

  entries(): ConfigurationEntry[] {
    const names = [...keys, ...(this.#vendorKeys?.keys() ?? []), PASSWORD_KEY];
    return names.flatMap((name) => this.entry(name) ?? []);
  }

  /** The value is `old:new` or `old,new`, and either password may hold those signs itself. */
  #changePassword(value: string): 'Accepted' | 'Rejected' | 'NotSupported' {
    const old = this.chargerPassword;
    if (!old) return 'NotSupported';
    const next = value.slice(old.length + 1);
    const knowsOld = secretMatches(value.slice(0, old.length), old);
    if (!knowsOld || !/[:,]/.test(value.charAt(old.length)) || next === '') return 'Rejected';
    this.changedPassword = next;
    return 'Accepted';
  }

  #assign(key: Key, text: string): boolean {
    const value = parseValue(key, text, this.values);
    if (value !== undefined) Object.assign(this.values, { [key]: value });
    return value !== undefined;
  }
}
