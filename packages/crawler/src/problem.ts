import { isSkeinError, messageOf } from '@skein/core';
import type { CrawlerError } from './errors.js';

/** What went wrong, and with which address. */
export interface CrawlProblem {
  url: string;
  message: string;
  code: string;
  /** The HTTP status, where one is the cause. */
  status?: number;
}

export function problemOf(url: string, error: unknown): CrawlProblem {
  const message = messageOf(error);
  if (!isSkeinError(error)) return { url, message, code: 'CRAWL_FAILED' };
  const { code, status } = error as CrawlerError;
  return status === undefined ? { url, message, code } : { url, message, code, status };
}
