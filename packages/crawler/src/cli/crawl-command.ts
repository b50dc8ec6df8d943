import { type Command, Option } from 'commander';
import { Crawler } from '../crawl/crawler.js';
import type { CrawlerOptions } from '../crawl/options.js';
import { CrawlerError } from '../errors.js';
import { CrawlReport } from './crawl-report.js';
import {
  addFetchFlags,
  type FetchFlags,
  repeatable,
  unlessSet,
  wholeNumber,
  withFetchOptions,
} from './fetch-flags.js';
import { type Format, formats, openOutput } from './output.js';
import { gatherUrls } from './url-list.js';

interface CrawlFlags extends FetchFlags {
  input?: string;
  depth?: number;
  pages?: number;
  scope?: CrawlerOptions['scope'];
  include?: string[];
  exclude?: string[];
  sitemaps?: boolean;
  maxConcurrency?: number;
  output?: string;
  format?: Format;
  quiet?: boolean;
  state?: string;
  redis?: string;
  crawlId?: string;
}

function limit(flag: string): (text: string) => number {
  return (text) => (text === 'all' ? Infinity : wholeNumber(flag, 1)(text));
}

/** Makes crawling what the program does when no subcommand is named. */
export function addCrawlCommand(program: Command, signal: AbortSignal): void {
  program
    .usage('[options] <url...>\n       skein-crawl <command> [options]')
    .argument('[url...]', 'where to start: URLs or bare domains')
    .optionsGroup('What to crawl:')
    .option('-i, --input <file>', 'more starts, one a line ("-" reads stdin)')
    .option('-d, --depth <n>', 'deepest level; a start is 1 (default: all)', limit('--depth'))
    .option('-p, --pages <n>', 'most pages, or "all" (default: 1000)', limit('--pages'))
    .addOption(
      new Option('-s, --scope <scope>', 'links to follow (default: host, www or not)').choices([
        'origin',
        'host',
        'domain',
        'any',
      ]),
    )
    .option('--include <pattern>', 'follow only links like "/docs/*" (repeatable)', repeatable)
    .option('--exclude <pattern>', 'follow no link like this (repeatable)', repeatable)
    .option('--sitemaps', "start from the sites' sitemaps too")
    .optionsGroup('Output:')
    .option('-o, --output <path>', 'a file, or a folder for Markdown (default: stdout)')
    .addOption(
      new Option('-f, --format <format>', 'default: by the path, else jsonl').choices(formats),
    )
    .option('-q, --quiet', 'no progress and no summary')
    .optionsGroup('Long and shared crawls:')
    .addOption(
      new Option('--state <dir>', 'keep the crawl here, and go on from it').conflicts('redis'),
    )
    .option('--redis <url>', 'share the crawl with other workers through this Redis')
    .option('--crawl-id <name>', 'the name of the shared crawl');
  addFetchFlags(program)
    .optionsGroup('Requests:')
    .option(
      '--max-concurrency <n>',
      'requests at a time to all hosts together (default: 64)',
      wholeNumber('--max-concurrency', 1),
    )
    .action((words: string[], flags: CrawlFlags) => crawl(words, flags, signal));
}

async function crawl(words: string[], flags: CrawlFlags, signal: AbortSignal): Promise<void> {
  const urls = await gatherUrls(words, flags.input, signal);
  const { starts, frontier } = await startsAndFrontier(urls, flags);
  await withFetchOptions(flags, async (fetchOptions) => {
    const crawler = new Crawler(starts, {
      ...fetchOptions,
      MAX_DEPTH: flags.depth ?? unlessSet('MAX_DEPTH', Infinity),
      MAX_PAGES: flags.pages ?? unlessSet('MAX_PAGES', 1000),
      maxConcurrency: flags.maxConcurrency,
      scope: flags.scope,
      include: flags.include,
      exclude: [...(flags.scope ? [] : [isOffHosts(starts)]), ...(flags.exclude ?? [])],
      sitemaps: flags.sitemaps,
      stateDir: flags.state,
      frontier,
      signal,
    });
    await run(crawler, flags);
  });
}

/** People type a site's name with or without "www", and the site redirects to the other. */
function isOffHosts(starts: string[]): (url: URL) => boolean {
  const bare = ({ host }: URL): string => host.replace(/^www\./, '');
  const hosts = new Set(starts.map((start) => bare(new URL(start))));
  return (url) => !hosts.has(bare(url));
}

async function run(crawler: Crawler, flags: CrawlFlags): Promise<void> {
  const output = openOutput(flags.output, flags.format);
  // A listener that throws leaves its page undone, so a full disk loses none.
  crawler.on('crawl:started', ({ resumed }) => output.begin(resumed));
  crawler.on('page:processed', (page) => output.write(page));
  const canResume = Boolean(flags.state ?? flags.redis);
  const report = new CrawlReport(crawler, { quiet: flags.quiet ?? false, canResume });
  try {
    if (output.taken) {
      // Fetching waits for an iterator, and so for a slow reader of stdout.
      const pages = crawler[Symbol.asyncIterator]();
      while (!(await pages.next()).done) await output.taken();
    } else {
      await crawler.startCrawl();
    }
    report.finish();
  } finally {
    report.abandon();
    output.close?.();
  }
}

async function startsAndFrontier(
  starts: string[],
  { redis: url, crawlId }: CrawlFlags,
): Promise<{ starts: string[]; frontier?: CrawlerOptions['frontier'] }> {
  if (url === undefined && crawlId === undefined) {
    if (starts.length > 0) return { starts };
    throw new CrawlerError('CRAWL_INVALID_URL', 'Give a URL to start from, or --input <file>');
  }
  if (url === undefined || crawlId === undefined) {
    throw new CrawlerError('CRAWL_INVALID_OPTION', '--redis and --crawl-id go together');
  }
  const { redisFrontier, showRedisCrawl } = await import('../redis/index.js');
  const joined = starts.length > 0 ? starts : (await showRedisCrawl({ url, crawlId }))?.starts;
  if (joined) return { starts: joined, frontier: redisFrontier({ url, crawlId }) };
  const message = `There is no crawl "${crawlId}" to join; give a URL to start it`;
  throw new CrawlerError('CRAWL_INVALID_URL', message);
}
