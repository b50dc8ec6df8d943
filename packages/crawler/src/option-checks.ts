import { optionChecks, type OptionChecks } from '@skein/core';
import { CrawlerError } from './errors.js';

/** The checks of the crawler's options. */
export const check: OptionChecks<CrawlerError> = optionChecks(
  (message) => new CrawlerError('CRAWL_INVALID_OPTION', message),
);
