import type { Trail } from '../fetch/trail.js';
import type { Change, Link } from './url-table.js';

type Found = [depth: number, foundOn: string | null];

/** A change to a crawl, as it is stored. Version 1 has no trails, and names a redirect's target. */
export type StateRecord =
  | [kind: 'processed' | 'failed' | 'skipped' | 'redirect', key: string]
  | [kind: 'links' | 'nofollow', keys: string[], ...Found, trailJson?: string]
  | [kind: 'follower', key: string, ...Found, trailJson: string];

/** Adds a change to a batch. The plain links of one page share a record. */
export function appendRecord(batch: StateRecord[], key: string, change: Change): void {
  if (typeof change === 'string') {
    return void batch.push([change === 'redirected' ? 'redirect' : change, key]);
  }
  const {
    depth,
    foundOn = null,
    nofollow,
    trail,
  } = 'follower' in change ? change.follower : change;
  const kind = nofollow ? 'nofollow' : 'links';
  const last = batch.at(-1);
  if ('follower' in change) batch.push(['follower', key, depth, foundOn, JSON.stringify(trail)]);
  else if (trail) batch.push([kind, [key], depth, foundOn, JSON.stringify(trail)]);
  else if (last?.[0] === kind && last[2] === depth && last[3] === foundOn && !last[4])
    last[1].push(key);
  else batch.push([kind, [key], depth, foundOn]);
}

function checkedUrl(url: unknown): string {
  if (typeof url === 'string' && /^https?:\/\/[^/]+\//.test(url)) return url;
  throw new Error(`${JSON.stringify(url)} stands where a URL should`);
}

function checkedKey(key: unknown): string {
  return typeof key === 'string' && key.startsWith('#') ? key : checkedUrl(key);
}

function damaged(): Error {
  return new Error('one of its records is damaged');
}

function checkedLink(depth: number, foundOn: string | null, trailJson?: string): Link {
  const trail: Trail | undefined = trailJson ? JSON.parse(trailJson) : undefined;
  if (!(depth >= 1) || (trail && !Array.isArray(trail.via))) throw damaged();
  if (trail) checkedUrl(trail.address);
  return { depth, foundOn: foundOn ?? undefined, trail };
}

/** The changes in a record. It throws if the record is damaged. */
export function* changesOf(record: StateRecord): Generator<[key: string, change: Change]> {
  switch (record[0]) {
    case 'processed':
    case 'failed':
    case 'skipped':
      return yield [checkedKey(record[1]), record[0]];
    case 'redirect':
      return yield [checkedKey(record[1]), 'redirected'];
    case 'follower': {
      const [, key, depth, foundOn, trail] = record;
      return yield [checkedKey(key), { follower: checkedLink(depth, foundOn, trail) }];
    }
    case 'links':
    case 'nofollow': {
      const [kind, keys, depth, foundOn, trail] = record;
      const link = { ...checkedLink(depth, foundOn, trail), nofollow: kind === 'nofollow' };
      for (const key of keys) yield [trail ? checkedKey(key) : checkedUrl(key), link];
      return;
    }
  }
  throw damaged();
}
