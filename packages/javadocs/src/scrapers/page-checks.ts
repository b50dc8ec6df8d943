// Refuses the pages of other generators, and reports those that are not whole.
import { counted } from '@skein/core';
import { membersOf } from '../entities/collections.js';
import { notJavadoc } from '../errors.js';
import type { FetchedPage } from '../fetchers/fetcher.js';
import type { PageReader } from '../partials/page-reader.js';
import type { PartialTypeData } from '../partials/types.js';
import { isCutShort, missingMembers } from '../strategies/completeness.js';
import { otherGeneratorOf } from '../strategies/generators.js';

const NAMED_MEMBERS = 5;

export function refuseOtherGenerator({ $, fullUrl }: FetchedPage): void {
  const generator = otherGeneratorOf($);
  if (generator) throw notJavadoc(fullUrl, `it was written by ${generator}`);
}

/** Notes a problem where a page has lost its end, or members that its summaries list. */
export function reportLosses(
  { $, fullUrl: url }: FetchedPage,
  pages: PageReader,
  type?: PartialTypeData,
): void {
  const read = type ? membersOf(type).map(({ name }) => name) : [];
  const missing = type ? missingMembers($, read) : [];
  const losses = isCutShort($) ? ['is cut short'] : [];
  if (missing.length > 0) {
    const names =
      missing.slice(0, NAMED_MEMBERS).join(', ') + (missing[NAMED_MEMBERS] ? ', …' : '');
    losses.push(
      `lacks the details of ${counted(missing.length, 'member')} in its summaries: ${names}`,
    );
  }
  if (losses.length > 0) pages.report({ url, message: `${url} ${losses.join(', and ')}` });
}
