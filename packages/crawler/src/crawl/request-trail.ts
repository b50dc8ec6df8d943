import { storeRequest, withFormInQuery } from '../fetch/stored-request.js';
import { newTrail, type Trail } from '../fetch/trail.js';
import type { CrawlRequest } from '../request.js';
import { normalizeEscapes, requestedUrl } from '../urls.js';

/** How a crawl spells its URLs and tells them apart. */
export interface UrlRules {
  /** Whether `#/` and `#!` routes are pages of their own. */
  readonly keepsRoutes: boolean;
  keyOf(url: string): string;
}

/** Checks a request, and gives it in the form that a frontier keeps. */
export function requestTrail(url: URL, given: Omit<CrawlRequest, 'url'>, rules: UrlRules): Trail {
  const [address, details] = withFormInQuery(url, given);
  const canonical = normalizeEscapes(requestedUrl(address, rules.keepsRoutes));
  return newTrail(
    canonical,
    storeRequest(details, () => rules.keyOf(canonical)),
  );
}
