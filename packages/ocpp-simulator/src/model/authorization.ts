import { parseDateTime } from '../dates.js';
import type { AuthorizationData, IdTagInfo } from '../terms.js';
import type { Rules } from './rules.js';

const MAX_CACHED_TAGS = 1000;

export function sameTag(a: string | undefined, b: string | undefined): boolean {
  return a !== undefined && b !== undefined && a.toUpperCase() === b.toUpperCase();
}

/** An empty `parentIdTag`, which many central systems send for none, is no group. */
export function sameGroup(a: string | undefined, b: string | undefined): boolean {
  return Boolean(a?.trim()) && sameTag(a, b);
}

function hasExpired({ expiryDate }: IdTagInfo, now: number): boolean {
  return expiryDate !== undefined && parseDateTime(expiryDate) <= now;
}

export function isAccepted(info: IdTagInfo, now: number): boolean {
  return info.status === 'Accepted' && !hasExpired(info, now);
}

/** In the list, ConcurrentTx marks a good tag too. */
function isGood(info: IdTagInfo, now: number): boolean {
  return (info.status === 'Accepted' || info.status === 'ConcurrentTx') && !hasExpired(info, now);
}

/** The local authorization list and the cache. Both are keyed by the tag in upper case. */
export class KnownTags {
  listVersion = 0;
  list: Map<string, Required<AuthorizationData>> | undefined;
  cache: Map<string, IdTagInfo> | undefined;
  /** Hears of each key of the list that changes, and with none of a new list. */
  onListChange: ((key?: string) => void) | undefined;
  readonly #rules: Rules;

  constructor(rules: Rules) {
    this.#rules = rules;
  }

  /** What is known of a tag. The list outranks the cache. */
  lookUp(idTag: string, now: number): { info: IdTagInfo; valid: boolean } | undefined {
    const key = idTag.toUpperCase();
    const listed = this.#listed(key);
    if (listed) return { info: listed, valid: isGood(listed, now) };
    const cached = this.#rules.AuthorizationCacheEnabled ? this.cache?.get(key) : undefined;
    return cached && { info: cached, valid: isAccepted(cached, now) };
  }

  /** Takes in the central system's word on a tag, and tells whether that contradicts the list. */
  learn(idTag: string, info: IdTagInfo, now: number): boolean {
    const key = idTag.toUpperCase();
    const listed = this.#listed(key);
    if (listed) return isGood(listed, now) !== isGood(info, now);
    if (!this.#rules.AuthorizationCacheEnabled) return false;
    const cache = (this.cache ??= new Map());
    cache.delete(key);
    if (cache.size >= MAX_CACHED_TAGS) {
      for (const [tag, cached] of cache) if (!isAccepted(cached, now)) cache.delete(tag);
    }
    if (cache.size >= MAX_CACHED_TAGS) cache.delete(cache.keys().next().value);
    cache.set(key, info);
    return false;
  }

  updateList(
    version: number,
    entries: readonly AuthorizationData[],
    full: boolean,
  ): 'Accepted' | 'Failed' | 'VersionMismatch' {
    const distinct = new Set(entries.map(({ idTag }) => idTag.toUpperCase()));
    if (version < 1 || distinct.size < entries.length) return 'Failed';
    if (!full && version <= this.listVersion) return 'VersionMismatch';
    const list = (full ? undefined : this.list) ?? new Map<string, Required<AuthorizationData>>();
    let size = list.size;
    for (const { idTag, idTagInfo } of entries)
      size += Number(idTagInfo !== undefined) - Number(list.has(idTag.toUpperCase()));
    if (size > this.#rules.LocalAuthListMaxLength) return 'Failed';
    if (full) this.onListChange?.();
    for (const { idTag, idTagInfo } of entries) {
      const key = idTag.toUpperCase();
      if (idTagInfo) {
        list.set(key, { idTag, idTagInfo });
        this.cache?.delete(key);
      } else list.delete(key);
      if (!full) this.onListChange?.(key);
    }
    this.list = list;
    // An empty list reports version 0, so that is what the next update must be higher than.
    this.listVersion = list.size === 0 ? 0 : version;
    return 'Accepted';
  }

  #listed(key: string): IdTagInfo | undefined {
    return this.#rules.LocalAuthListEnabled ? this.list?.get(key)?.idTagInfo : undefined;
  }
}
