import { counted, printable, ProgressLine, toJsonLine, writeOut } from '@skein/core';
import { type Command, Option } from 'commander';
import { LinkCheck } from '../check/link-check.js';
import type { Finding } from '../check/link-table.js';
import { config } from '../config.js';
import { CrawlerError } from '../errors.js';
import { addFetchFlags, type FetchFlags, withFetchOptions } from './fetch-flags.js';
import { addScopeFlags, type ScopeFlags, scopeOptions } from './scope-flags.js';
import { gatherUrls } from './url-list.js';
import { adviceOn, described, waitNotice } from './wording.js';

interface CheckFlags extends ScopeFlags, FetchFlags {
  format?: 'text' | 'jsonl';
  quiet?: boolean;
}

export function addCheckCommand(program: Command, signal: AbortSignal): void {
  const command = program
    .command('check')
    .description("check a site's links, images, scripts, style sheets and anchors")
    .argument('[url...]', 'where to start: URLs or bare domains');
  addScopeFlags(command, Infinity)
    .optionsGroup('Output:')
    .addOption(new Option('-f, --format <format>', 'default: text').choices(['text', 'jsonl']))
    .option('-q, --quiet', 'no progress and no summary');
  addFetchFlags(command).action((words: string[], flags: CheckFlags) =>
    check(words, flags, signal),
  );
}

async function check(words: string[], flags: CheckFlags, signal: AbortSignal): Promise<void> {
  const starts = await gatherUrls(words, flags.input, signal);
  if (starts.length === 0)
    throw new CrawlerError('CRAWL_INVALID_URL', 'Give a URL to check, or --input <file>');
  await withFetchOptions(flags, async (fetchOptions) => {
    const {
      maxDepth = config.MAX_DEPTH,
      maxPages = config.MAX_PAGES,
      ...scope
    } = scopeOptions(flags, Infinity);
    const options = { ...fetchOptions, ...scope, maxDepth, maxPages, signal };
    const linkCheck = new LinkCheck(starts, { ...options, scope: flags.scope ?? 'www' });
    await run(linkCheck, flags);
    await report(linkCheck, flags, signal.aborted);
  });
}

async function run(linkCheck: LinkCheck, { quiet }: CheckFlags): Promise<void> {
  const { crawler } = linkCheck;
  const progress = new ProgressLine();
  if (!quiet) {
    progress.update(() => `${totalsOf(linkCheck)}, ${crawler.counts.queued} queued`);
    crawler.on('host:waiting', (wait) => {
      const notice = waitNotice(wait);
      if (notice) progress.log(notice);
    });
  }
  await crawler.startCrawl().finally(() => progress.done());
}

function totalsOf({ addresses, pages }: LinkCheck): string {
  return `${counted(addresses, 'address', 'addresses')} on ${counted(pages, 'page')}`;
}

function listOf(heading: string, findings: Finding[]): string {
  if (findings.length === 0) return '';
  const lines = findings.flatMap(({ url, message, foundOn }) => [
    `  ${url} (${message})`,
    ...foundOn.map((page) => `    on ${page}`),
  ]);
  return `${[heading, ...lines].map(printable).join('\n')}\n`;
}

async function report(linkCheck: LinkCheck, flags: CheckFlags, wasStopped: boolean): Promise<void> {
  const findings = linkCheck.findings();
  if (linkCheck.pages === 0 && !wasStopped) {
    const cause =
      findings.length > 0
        ? described(findings[0]) + adviceOn(findings[0])
        : 'The start is no HTML page';
    throw new CrawlerError('CRAWL_FAILED', `No page was checked. ${cause}`);
  }
  const broken = findings.filter(({ isBroken }) => isBroken);
  // After a stop, the queue would drown the list.
  const unknown = wasStopped ? [] : findings.filter(({ isBroken }) => !isBroken);
  if (flags.format === 'jsonl') {
    const lines = broken.map(({ url, status = null, code, foundOn }) =>
      toJsonLine({ url, status, code, foundOn }),
    );
    await writeOut(lines.join(''));
    process.stderr.write(listOf('Unknown:', unknown));
  } else {
    await writeOut(listOf('Broken:', broken) + listOf('Unknown:', unknown));
  }
  const summary = `${totalsOf(linkCheck)}: ${broken.length} broken, ${findings.length - broken.length} unknown.`;
  if (wasStopped) process.stderr.write(`Stopped early, with ${summary}\n`);
  else if (!flags.quiet) process.stderr.write(`Checked ${summary}\n`);
  if (linkCheck.wasLimited)
    process.stderr.write('Some pages were not read; raise --depth or --pages to go further.\n');
  if (broken.length > 0) process.exitCode ??= 2;
}
