import type { UrlState } from './ledger.js';

/** A change to a crawl, as it is stored. Of a URL's records, the last one holds. */
export type StateRecord =
  | [kind: 'processed' | 'failed' | 'skipped', url: string]
  | [kind: 'redirect', url: string, target: string]
  | [kind: 'links' | 'nofollow', urls: string[], depth: number, foundOn: string | null];

/** Adds a change to a batch. The links of one page share a record. */
export function appendRecord(batch: StateRecord[], url: string, state: UrlState): void {
  if (typeof state === 'string') return void batch.push([state, url]);
  if ('redirectsTo' in state) return void batch.push(['redirect', url, state.redirectsTo]);
  const kind = state.nofollow ? 'nofollow' : 'links';
  const { depth, foundOn = null } = state;
  const last = batch.at(-1);
  if (last?.[0] === kind && last[2] === depth && last[3] === foundOn) last[1].push(url);
  else batch.push([kind, [url], depth, foundOn]);
}

function checked(url: unknown): string {
  if (typeof url === 'string' && /^https?:\/\/[^/]+\//.test(url)) return url;
  throw new Error(`${JSON.stringify(url)} stands where a URL should`);
}

/** The changes in a record. It throws if the record is damaged. */
export function* changesOf(record: StateRecord): Generator<[url: string, state: UrlState]> {
  switch (record[0]) {
    case 'processed':
    case 'failed':
    case 'skipped':
      return yield [checked(record[1]), record[0]];
    case 'redirect':
      return yield [checked(record[1]), { redirectsTo: checked(record[2]) }];
    case 'links':
    case 'nofollow': {
      const [kind, urls, depth, page] = record;
      if (!(depth >= 1)) break;
      const link = { depth, foundOn: page ?? undefined, nofollow: kind === 'nofollow' };
      for (const url of urls) yield [checked(url), link];
      return;
    }
  }
  throw new Error('one of its records is damaged');
}
