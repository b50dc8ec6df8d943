import { createHash } from 'node:crypto';
import { CrawlerError } from '../errors.js';

/** Identifies a crawl by its starts, in whatever order and however many. */
export interface StartsSummary {
  first: string;
  count: number;
  sha256: string;
}

export function summarizeStarts(starts: readonly string[]): StartsSummary {
  const hash = createHash('sha256');
  for (const start of starts.toSorted()) hash.update(`${start}\n`);
  return { first: starts[0], count: starts.length, sha256: hash.digest('hex') };
}

function describe({ first, count }: StartsSummary): string {
  return count > 1 ? `${first} and ${count - 1} more` : first;
}

export function checkSameStarts(what: string, stored: StartsSummary, given: StartsSummary): void {
  if (stored.sha256 === given.sha256) return;
  const message = `${what} was made for ${describe(stored)}, not for ${describe(given)}`;
  throw new CrawlerError('CRAWL_STATE_MISMATCH', message, { url: stored.first });
}
