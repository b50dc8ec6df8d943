import { type Command, Option } from 'commander';
import { Crawler } from '../crawl/crawler.js';
import type { CrawlerOptions } from '../crawl/options.js';
import { CrawlerError } from '../errors.js';
import { CrawlReport } from './crawl-report.js';
import { addFetchFlags, type FetchFlags, repeatable, withFetchOptions } from './fetch-flags.js';
import { formatNames } from './formats.js';
import { openOutput, type OutputFlags } from './output.js';
import { addScopeFlags, type ScopeFlags, scopeOptions } from './scope-flags.js';
import { gatherUrls } from './url-list.js';

interface CrawlFlags extends ScopeFlags, FetchFlags, OutputFlags {
  accept?: string[];
  quiet?: boolean;
  strict?: boolean;
  state?: string;
  redis?: string;
  crawlId?: string;
}

/** Makes crawling what the program does when no subcommand is named. */
export function addCrawlCommand(program: Command, signal: AbortSignal): void {
  program
    .usage('[options] <url...>\n       skein-crawl <command> [options]')
    .argument('[url...]', 'where to start: URLs or bare domains');
  addScopeFlags(program, 1000)
    .optionsGroup('Output:')
    .option('-o, --output <path>', 'a file, or a folder for Markdown (default: stdout)')
    .addOption(
      new Option('-f, --format <format>', 'default: by the path, else jsonl').choices(formatNames),
    )
    .option('--main', "write each page's main content, without menus and footers")
    .option('--download <folder>', 'save the linked files that are not HTML here')
    .option('--accept <type>', 'take only files like "image/*" (repeatable)', repeatable)
    .option('-q, --quiet', 'no progress and no summary')
    .option('--strict', 'exit with 2 if a page failed for a cause that may pass')
    .optionsGroup('Long and shared crawls:')
    .addOption(
      new Option('--state <dir>', 'keep the crawl here, and go on from it').conflicts('redis'),
    )
    .option('--redis <url>', 'share the crawl with other workers through this Redis')
    .option('--crawl-id <name>', 'the name of the shared crawl');
  addFetchFlags(program).action((words: string[], flags: CrawlFlags) =>
    crawl(words, flags, signal),
  );
}

async function crawl(words: string[], flags: CrawlFlags, signal: AbortSignal): Promise<void> {
  const urls = await gatherUrls(words, flags.input, signal);
  const { starts, frontier, hasScope } = await beginningOf(urls, flags);
  await withFetchOptions(flags, async (fetchOptions) => {
    const crawler = new Crawler(starts, {
      ...fetchOptions,
      ...scopeOptions(flags, 1000),
      scope: flags.scope ?? (hasScope ? undefined : 'www'),
      accept: flags.accept ?? (flags.download === undefined ? undefined : '*/*'),
      stateDir: flags.state,
      frontier,
      signal,
    });
    await run(crawler, flags);
  });
}

async function run(crawler: Crawler, flags: CrawlFlags): Promise<void> {
  const canResume = Boolean(flags.state ?? flags.redis);
  const output = openOutput(flags, canResume);
  // A listener that throws leaves its page undone, so a full disk loses none.
  crawler.on('crawl:started', ({ resumed }) => output.begin(resumed));
  crawler.on('page:processed', (page) => output.write(page));
  const report = new CrawlReport(crawler, { quiet: flags.quiet ?? false, canResume });
  try {
    if (output.taken) {
      // Fetching waits for an iterator, and so for a slow reader of stdout.
      const pages = crawler[Symbol.asyncIterator]();
      while (!(await pages.next()).done) await output.taken();
    } else {
      await crawler.startCrawl();
    }
    const failsStrict = flags.strict && report.passingFailures > 0;
    report.finish({ failsStrict });
    if (failsStrict) process.exitCode ??= 2;
  } finally {
    report.abandon();
    output.close?.();
  }
}

interface Beginning {
  starts: string[];
  frontier?: CrawlerOptions['frontier'];
  /** The crawl that is joined has a scope, which holds unless a flag names another. */
  hasScope?: boolean;
}

async function beginningOf(
  starts: string[],
  { redis: url, crawlId }: CrawlFlags,
): Promise<Beginning> {
  if (url === undefined && crawlId === undefined) {
    if (starts.length > 0) return { starts };
    throw new CrawlerError('CRAWL_INVALID_URL', 'Give a URL to start from, or --input <file>');
  }
  if (url === undefined || crawlId === undefined) {
    throw new CrawlerError('CRAWL_INVALID_OPTION', '--redis and --crawl-id go together');
  }
  const { redisFrontier } = await import('../redis/index.js');
  const { findRedisCrawl } = await import('../redis/admin.js');
  const found = await findRedisCrawl({ url, crawlId });
  const joined = starts.length > 0 ? starts : found?.starts;
  if (joined)
    return { starts: joined, frontier: redisFrontier({ url, crawlId }), hasScope: found?.hasScope };
  const message = `There is no crawl "${crawlId}" to join; give a URL to start it`;
  throw new CrawlerError('CRAWL_INVALID_URL', message);
}
