import { HttpError, messageOf } from '@skein/core';
import { pageIn } from '../address.js';
import type { FieldData } from '../entities/types.js';
import { badPage, isNotFound, JavadocsError } from '../errors.js';
import type { FetchedPage, Fetcher } from '../fetchers/fetcher.js';
import type { ScrapeCache } from '../partials/scrape-cache.js';
import { type ConstantRow, constantRowsOf } from '../strategies/constant-markup.js';
import { reportLosses } from './page-checks.js';

function hasListedValue({ see }: FieldData): boolean {
  return see.some(({ html }) => html?.includes('constant-values.html'));
}

/** A site may have been published without the page, and a user's fetcher may not know it. */
function isLost(error: unknown): boolean {
  return error instanceof JavadocsError
    ? error.status !== undefined && !isNotFound(error)
    : error instanceof HttpError;
}

/** Gives the constants their values, which only `constant-values.html` has. */
export async function readConstantValues(
  root: string,
  fetcher: Fetcher,
  cache: ScrapeCache,
): Promise<void> {
  const types = new Map(cache.types().map((type) => [type.id, type]));
  if (![...types.values()].some(({ fields }) => fields.some(hasListedValue))) return;
  const url = pageIn(root, 'constant-values.html');
  const read = (page: FetchedPage): ConstantRow[] => {
    const rows = constantRowsOf(page.$);
    if (rows.length > 0) reportLosses(page, cache.pages);
    else cache.pages.report({ url, message: badPage(url, 'constant values').message });
    return rows;
  };
  const rows = await cache.pages.read(fetcher, url, read).catch((error: unknown) => {
    if (isLost(error)) cache.pages.report({ url, message: messageOf(error) });
    return [];
  });
  for (const { path, field, value } of rows) {
    const type = types.get(path.join('.')) ?? types.get(path.slice(1).join('.'));
    const constant = type?.fields.get(field);
    if (constant) constant.constantValue = value;
  }
}
