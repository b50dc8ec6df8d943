import { toJsonLine, writeOut } from '@skein/core';
import type { Command } from 'commander';
import { CrawlerError } from '../errors.js';

interface RedisFlags {
  redis: string;
  crawlId: string;
}

function noSuchCrawl(crawlId: string): CrawlerError {
  return new CrawlerError('CRAWL_INVALID_OPTION', `There is no crawl "${crawlId}" in this Redis`);
}

export function addRedisCommands(program: Command): void {
  const command = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .requiredOption('--redis <url>', 'the Redis that holds the crawl')
      .requiredOption('--crawl-id <name>', 'the name of the crawl');

  command('show', 'print the starts and counts of a crawl in Redis, as JSON').action(
    async ({ redis: url, crawlId }: RedisFlags) => {
      const { showRedisCrawl } = await import('../redis/index.js');
      const crawl = await showRedisCrawl({ url, crawlId });
      if (!crawl) throw noSuchCrawl(crawlId);
      await writeOut(toJsonLine(crawl));
    },
  );
  command('clear', 'remove a crawl from Redis').action(
    async ({ redis: url, crawlId }: RedisFlags) => {
      const { clearRedisCrawl } = await import('../redis/index.js');
      if (!(await clearRedisCrawl({ url, crawlId }))) throw noSuchCrawl(crawlId);
      process.stderr.write(`Cleared the crawl ${JSON.stringify(crawlId)}.\n`);
    },
  );
}
