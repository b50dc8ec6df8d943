import { isRecord } from '@skein/core';
import type { Trail } from '../fetch/trail.js';
import type { CrawlRequest } from '../request.js';
import { parseHttpUrl } from '../urls.js';
import { requestTrail, type UrlRules } from './request-trail.js';

/** Where a crawl begins: an address or a request. */
export type Start = string | URL | CrawlRequest;

/** A crawl's starts, sorted by what becomes of them. */
export interface Starts {
  /** As they were given, with any user name and password. */
  readonly given: string[];
  /** The canonical URLs of all, each once. */
  readonly urls: string[];
  /** The canonical URLs of those that are only an address. */
  readonly plain: string[];
  readonly requests: Trail[];
  /** What is no http(s) address. */
  readonly invalid: string[];
}

export function readStarts(starts: Start | readonly Start[], rules: UrlRules): Starts {
  const [given, invalid]: string[][] = [[], []];
  const [urls, plain] = [new Set<string>(), new Set<string>()];
  const requests: Trail[] = [];
  for (const start of [starts].flat()) {
    const isRequest = isRecord(start) && 'url' in start;
    const { url: address, ...details } = isRequest ? (start as CrawlRequest) : { url: start };
    const url = parseHttpUrl(String(address));
    (url ? given : invalid).push(String(address));
    if (!url) continue;
    const trail = requestTrail(url, details, rules);
    urls.add(trail.address);
    if (trail.request) requests.push(trail);
    else plain.add(trail.address);
  }
  if (given.length + invalid.length === 0) invalid.push('');
  return { given, urls: [...urls], plain: [...plain], requests, invalid };
}
