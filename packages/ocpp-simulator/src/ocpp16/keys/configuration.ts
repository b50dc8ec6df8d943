import { invalid } from '../../checks.js';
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

const MAX_KEY_LENGTH = 50;
const MAX_VALUE_LENGTH = 500;

/** One station's configuration keys. Names compare without case. */
export class Configuration {
  /** Holds only what differs from the defaults, which all stations share. */
  readonly values: Values = Object.create(defaultValues);
  #vendorKeys: Map<string, { key: string; value: string }> | undefined;
  #changes: Map<string, string> | undefined;

  /** What was changed since the station was built. */
  get changes(): [key: string, value: string][] {
    return [...(this.#changes ?? [])];
  }

  /** Sets a key as the maker would: read-only ones too, and an unknown name adds a vendor's key. */
  preset(name: string, text: string): void {
    const field = `configuration.${name}`;
    const key = findKey(name);
    if (name.length > MAX_KEY_LENGTH)
      throw invalid(field, `a name of at most ${MAX_KEY_LENGTH} characters`);
    if (text.length > MAX_VALUE_LENGTH)
      throw invalid(field, `at most ${MAX_VALUE_LENGTH} characters`);
    if (key === 'NumberOfConnectors')
      throw invalid(field, 'left out: the option connectors sets it');
    if (!key) (this.#vendorKeys ??= new Map()).set(name.toLowerCase(), { key: name, value: text });
    else if (!this.#assign(key, text)) {
      throw invalid(field, describeValue(key), key === 'AuthorizationKey' ? undefined : text);
    }
  }

  change(name: string, text: string): 'Accepted' | 'Rejected' | 'NotSupported' {
    const key = findKey(name);
    const vendorKey = this.#vendorKeys?.get(name.toLowerCase());
    if (vendorKey) vendorKey.value = text;
    else if (!key) return 'NotSupported';
    else if (isReadOnly(key) || !this.#assign(key, text)) return 'Rejected';
    (this.#changes ??= new Map()).set(key ?? vendorKey!.key, text);
    return 'Accepted';
  }

  entry(name: string): ConfigurationEntry | undefined {
    const key = findKey(name);
    if (key === 'AuthorizationKey') return { key, readonly: false };
    if (key) return { key, readonly: isReadOnly(key), value: String(this.values[key]) };
    const vendorKey = this.#vendorKeys?.get(name.toLowerCase());
    return vendorKey && { key: vendorKey.key, readonly: false, value: vendorKey.value };
  }

  entries(): ConfigurationEntry[] {
    return [...keys, ...(this.#vendorKeys?.keys() ?? [])].map((name) => this.entry(name)!);
  }

  #assign(key: Key, text: string): boolean {
    const value = parseValue(key, text, this.values);
    if (value !== undefined) Object.assign(this.values, { [key]: value });
    return value !== undefined;
  }
}
