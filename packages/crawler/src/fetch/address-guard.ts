import { type LookupAddress, lookup as systemLookup, type LookupOptions } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import { SkippedError } from '../errors.js';
import type { GuardOptions } from './options.js';
import { isPrivateAddress } from './private-addresses.js';

function bare(hostname: string): string {
  return hostname.startsWith('[') ? hostname.slice(1, -1) : hostname;
}

/** Keeps a crawl that began on a public address away from private ones. */
export class AddressGuard {
  readonly #isOff: boolean;
  readonly #lookup: LookupFunction;
  readonly #isPrivate: (address: string) => boolean;
  readonly #starts = new Set<string>();
  /** By a name's first answer, so that a public start cannot turn private later. */
  readonly #privateNames = new Map<string, Promise<boolean>>();
  #beganInPrivate: Promise<boolean> | undefined;

  constructor(options: GuardOptions) {
    this.#isOff = options.allowPrivateAddresses ?? false;
    this.#lookup = options.lookup ?? systemLookup;
    this.#isPrivate = options.isPrivateAddress ?? isPrivateAddress;
  }

  addStart({ hostname }: URL): void {
    this.#starts.add(bare(hostname));
  }

  /** Checks ahead of a request. Neither an IP address nor a proxied name reaches `lookup`. */
  async check(url: URL): Promise<void> {
    if (this.#isOff) return;
    const name = bare(url.hostname);
    if ((await this.#isPrivateName(name)) && !(await this.#mayBePrivate(name))) {
      throw new SkippedError('private', url.href);
    }
  }

  /** Checks the very addresses to which a connection is made: a name can change its answer. */
  readonly lookup: LookupFunction = (name, options, done) => {
    this.#vetted(name, options).then(
      (found) => (options.all ? done(null, found) : done(null, found[0].address, found[0].family)),
      (error: NodeJS.ErrnoException) => done(error, []),
    );
  };

  async #vetted(name: string, options: LookupOptions): Promise<LookupAddress[]> {
    const found = await this.#resolve(name, options);
    if (this.#isOff || !this.#anyPrivate(found) || (await this.#mayBePrivate(name))) return found;
    throw new SkippedError('private', name);
  }

  #anyPrivate(found: LookupAddress[]): boolean {
    return found.some(({ address }) => this.#isPrivate(address));
  }

  #resolve(name: string, options: LookupOptions = {}): Promise<LookupAddress[]> {
    return new Promise((resolve, reject) => {
      if (isIP(name)) return resolve([{ address: name, family: isIP(name) }]);
      this.#lookup(name, { ...options, all: true }, (error, found) => {
        if (error || found.length === 0) reject(error ?? new Error(`${name} has no address`));
        else resolve(typeof found === 'string' ? [{ address: found, family: isIP(found) }] : found);
      });
    });
  }

  #isPrivateName(name: string): Promise<boolean> {
    let verdict = this.#privateNames.get(name);
    if (!verdict) {
      // The request itself reports a name that does not resolve.
      verdict = this.#resolve(name).then(
        (found) => this.#anyPrivate(found),
        () => false,
      );
      this.#privateNames.set(name, verdict);
    }
    return verdict;
  }

  #mayBePrivate(name: string): Promise<boolean> {
    if (this.#starts.has(name)) return this.#isPrivateName(name);
    return (this.#beganInPrivate ??= this.#areAllStartsPrivate());
  }

  async #areAllStartsPrivate(): Promise<boolean> {
    for (const name of this.#starts) if (!(await this.#isPrivateName(name))) return false;
    return true;
  }
}
