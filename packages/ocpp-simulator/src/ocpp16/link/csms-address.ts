import { check } from '../../checks.js';
import type { Configuration } from '../keys/configuration.js';
import { endpointOf, type Endpoint } from '../rpc/dial.js';
import type { CertificateStore } from '../security/certificate-store.js';

export interface AddressSettings {
  evseId: string;
  csmsUrl?: string;
  password?: string;
  headers?: Readonly<Record<string, string>>;
  localAddress?: string;
  connectTimeoutMs: number;
}

export function checkCsmsUrl(field: string, value: unknown): asserts value is string {
  // The value stays out of the message, as it may hold a password.
  if (typeof value !== 'string' || !/^\s*wss?:\/\/[^#]+$/i.test(value) || !URL.canParse(value)) {
    throw check.invalid(field, 'a ws:// or wss:// address');
  }
}

/** Credentials go only to the origin that they were given for. */
export function originOf(address: string | undefined): string | undefined {
  return address !== undefined && URL.canParse(address) ? new URL(address).origin : undefined;
}

/** The next address, with the user and password of the previous one if it has none itself. */
function withCredentialsOf(previous: string | undefined, next: string): string {
  const url = new URL(next);
  if (url.username || !previous?.includes('@') || !URL.canParse(previous)) return next;
  ({ username: url.username, password: url.password } = new URL(previous));
  return url.href;
}

/** Where a station's central system is, and how the station proves who it is there. */
export class CsmsAddress {
  readonly #settings: AddressSettings;
  readonly #config: Configuration;
  readonly #certificates: CertificateStore;

  constructor(settings: AddressSettings, config: Configuration, certificates: CertificateStore) {
    const { evseId, csmsUrl, password, headers, localAddress, connectTimeoutMs } = settings;
    this.#settings = { evseId, csmsUrl, password, headers, localAddress, connectTimeoutMs };
    this.#config = config;
    this.#certificates = certificates;
  }

  get url(): string | undefined {
    return this.#settings.csmsUrl ?? (process.env.CSMS_URL || undefined);
  }

  /** The address without the credentials and the query that may be in it. */
  get publicUrl(): string | undefined {
    const { url } = this;
    if (url === undefined || !/[@?]/.test(url)) return url;
    if (!URL.canParse(url)) return undefined;
    const { protocol, host, pathname } = new URL(url);
    return `${protocol}//${host}${pathname}`;
  }

  get timeoutMs(): number {
    return this.#settings.connectTimeoutMs;
  }

  /** The password for HTTP Basic. That of a key is the bytes that it stands for, not its text. */
  get password(): string | Buffer | undefined {
    const key = this.#config.values.AuthorizationKey;
    return key ? Buffer.from(key, 'hex') : this.#settings.password;
  }

  /**
   * Tells whether the address is another now. The credentials move along, unless new ones are given:
   * then another origin gets none of the old.
   */
  moveTo(csmsUrl: string, credentials?: { password?: string }): boolean {
    const previous = this.url;
    const settings = this.#settings;
    const keepsOld = !credentials || originOf(previous) === originOf(csmsUrl);
    const keepsPassword = keepsOld && credentials?.password === undefined;
    settings.csmsUrl = keepsPassword ? withCredentialsOf(previous, csmsUrl) : csmsUrl;
    if (!keepsPassword) {
      settings.password = credentials?.password;
      this.#config.forgetAuthorizationKey();
    }
    if (!keepsOld) {
      settings.headers = undefined;
      this.#certificates.forgetIdentity();
    }
    return this.url !== previous;
  }

  /** What to dial under the present security profile. */
  endpoint(): Endpoint {
    const { url: address, timeoutMs } = this;
    const { evseId, headers, localAddress } = this.#settings;
    if (address === undefined) throw check.invalid('csmsUrl', 'given, or else CSMS_URL set');
    if (this.#settings.csmsUrl === undefined) checkCsmsUrl('CSMS_URL', address);
    const profile = this.#config.values.SecurityProfile;
    const csmsUrl = new URL(address);
    if (profile >= 2) csmsUrl.protocol = 'wss:';
    if (profile === 3) csmsUrl.username = csmsUrl.password = '';
    const password = profile === 3 ? undefined : this.password;
    const { tls } = this.#certificates;
    return endpointOf({ evseId, csmsUrl, password, headers, tls, localAddress, timeoutMs });
  }
}
