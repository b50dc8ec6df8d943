// Tells the failures that may pass from those that are final.
import { STATUS_CODES } from 'node:http';
import { codeOf, isRetryableStatus, type ResponseHead } from '@skein/core';
import { CrawlerError } from '../errors.js';

const unreachableCodes = ['HTTP_CONNECT_FAILED', 'HTTP_TIMEOUT'];
const networkCodes = [...unreachableCodes, 'HTTP_CONNECTION_LOST'];
const passingCodes = [
  ...networkCodes,
  'HTTP_CACHE_UNUSABLE',
  'CRAWL_ROBOTS_UNAVAILABLE',
  'CRAWL_FETCH_FAILED',
  'CRAWL_BROWSER_UNAVAILABLE',
  'CRAWL_RENDER_FAILED',
  'CRAWL_RENDER_TIMEOUT',
];

export function isSuccess({ status }: ResponseHead): boolean {
  return status >= 200 && status <= 299;
}

export function badStatus({ url, status }: ResponseHead): CrawlerError {
  const message = `HTTP ${status} ${STATUS_CODES[status] ?? 'status'} (${url})`;
  return new CrawlerError('CRAWL_BAD_STATUS', message, { url, status });
}

/** The host may be saying that it gets too many requests. */
export function isRefusal({ status }: ResponseHead): boolean {
  return status === 429 || status === 503;
}

/** No whole response came. */
export function isNetworkFailure(error: unknown): error is Error {
  return networkCodes.includes(codeOf(error) ?? '');
}

/** There is no sign that anything listens at the address. */
export function isUnreachable(error: unknown): boolean {
  return unreachableCodes.includes(codeOf(error) ?? '');
}

/** Whether an error, or a problem that was made of one, may be gone on a later try. */
export function isPassing(error: unknown): boolean {
  const { status } = (error ?? {}) as { status?: number };
  return passingCodes.includes(codeOf(error) ?? '') || isRetryableStatus(status ?? 0);
}
