import { once } from 'node:events';
import { counted, numberOption, printable, ProgressLine } from '@skein/core';
import type { Command } from 'commander';
import { ArticleScraperFactory } from '../pipeline/article-scraper.js';
import { DomainCrawlerFactory } from '../pipeline/domain-crawler-factory.js';
import type { DomainCrawler } from '../pipeline/domain-crawler.js';
import type { CrawlProblem } from '../problem.js';
import { Server } from '../server/server.js';
import { addFetchFlags, type FetchFlags, withFetchOptions } from './fetch-flags.js';
import { addServerFlags, type ServerFlags } from './server-flags.js';
import { described } from './wording.js';

interface ServeFlags extends ServerFlags, FetchFlags {
  window?: number;
  output?: string;
  main?: boolean;
}

function windowMs(hours: string): number {
  return hours === 'all' ? Infinity : numberOption('--window')(hours) * 3_600_000;
}

export function addServeCommand(program: Command, signal: AbortSignal): void {
  const command = program
    .command('serve')
    .description("run a server that scrapes the recent pages in sites' sitemaps")
    .option('--window <hours>', 'how far back pages may be dated, or "all" (default: 48)', windowMs)
    .option('--main', "save each page's main content in place of its meta tags")
    .option('-o, --output <dir>', 'the folder for results (default: ./.turbocrawl/crawled)');
  addFetchFlags(addServerFlags(command)).action((flags: ServeFlags) => serve(flags, signal));
}

function serve(flags: ServeFlags, signal: AbortSignal): Promise<void> {
  return withFetchOptions(flags, async (fetchOptions) => {
    const progress = new ProgressLine();
    const log = (line: string): void => progress.log(printable(line));
    const factory = new DomainCrawlerFactory({
      ...fetchOptions,
      windowMs: flags.window,
      outputDir: flags.output,
      scraperFactory: flags.main ? new ArticleScraperFactory() : undefined,
    });
    const create = (domain: URL): DomainCrawler => logged(factory.create(domain), log);
    const server = new Server(flags.port, flags.host, { create }, { token: flags.token });
    await server.listen();
    log(`Listening on ${server.url}`);
    if (!signal.aborted) await once(signal, 'abort');
    await server.close();
  });
}

function logged(crawler: DomainCrawler, log: (line: string) => void): DomainCrawler {
  const { href } = crawler.domain;
  const logProblem = (problem: CrawlProblem): void => log(described(problem));
  log(`Crawling ${href}`);
  return crawler
    .on('crawl:warning', logProblem)
    .on('crawl:error', logProblem)
    .on('page:error', logProblem)
    .on('exit', ({ processed, failed }) => {
      log(`Finished ${href}: ${counted(processed, 'page')}, ${failed} failed`);
    });
}
