import { type Command, Option } from 'commander';
import type { CrawlerOptions } from '../crawl/options.js';
import { repeatable, unlessSet, wholeNumber } from './fetch-flags.js';

export interface ScopeFlags {
  input?: string;
  depth?: number;
  pages?: number;
  scope?: CrawlerOptions['scope'];
  include?: string[];
  exclude?: string[];
  sitemaps?: boolean;
  maxConcurrency?: number;
}

function limit(flag: string): (text: string) => number {
  return (text) => (text === 'all' ? Infinity : wholeNumber(flag, 1)(text));
}

/** The flags that say which pages to crawl. */
export function addScopeFlags(command: Command, defaultPages: number): Command {
  const pages = defaultPages === Infinity ? 'all' : defaultPages;
  const scopes = ['origin', 'host', 'www', 'domain', 'any'];
  return command
    .optionsGroup('What to crawl:')
    .option('-i, --input <file>', 'more starts, one a line ("-" reads stdin)')
    .option('-d, --depth <n>', 'deepest level; a start is 1 (default: all)', limit('--depth'))
    .option('-p, --pages <n>', `most pages, or "all" (default: ${pages})`, limit('--pages'))
    .addOption(
      new Option(
        '-s, --scope <scope>',
        'links to follow (default: www, the host with or without it)',
      ).choices(scopes),
    )
    .option('--include <pattern>', 'follow only links like "/docs/*" (repeatable)', repeatable)
    .option('--exclude <pattern>', 'follow no link like this (repeatable)', repeatable)
    .option('--sitemaps', "start from the sites' sitemaps too")
    .option(
      '--max-concurrency <n>',
      'requests at a time to all hosts together (default: 64)',
      wholeNumber('--max-concurrency', 1),
    );
}

/** The options that these flags stand for, but for `scope`, whose default depends on the crawl. */
export function scopeOptions(flags: ScopeFlags, defaultPages: number): CrawlerOptions {
  const { include, exclude, sitemaps, maxConcurrency } = flags;
  const maxDepth = flags.depth ?? unlessSet('MAX_DEPTH', Infinity);
  const maxPages = flags.pages ?? unlessSet('MAX_PAGES', defaultPages);
  return { maxDepth, maxPages, include, exclude, sitemaps, maxConcurrency };
}
