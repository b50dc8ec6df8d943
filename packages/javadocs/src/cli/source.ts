// What a command's source can be, and the flags for reading one.
import { existsSync } from 'node:fs';
import { counted, numberOption, ProgressLine, readJsonFile } from '@skein/core';
import type { Command } from 'commander';
import { check, JavadocsError } from '../errors.js';
import { Javadocs } from '../javadocs.js';
import { looksLikeCoordinates } from '../maven/coordinates.js';
import type { MavenRepository } from '../maven/options.js';
import { Scraper } from '../scraper.js';

export interface SourceFlags {
  concurrency?: number;
  delay?: number;
  timeout?: number;
  cacheDir?: string;
  userAgent?: string;
  header?: Record<string, string>;
  repository?: MavenRepository[];
  strict?: boolean;
  quiet?: boolean;
}

/** A check that the user asked for has failed, which exits with 2. */
export class StrictFailure extends Error {}

export const sourceHelp =
  'group:artifact[:version], a URL, a folder, a jar or zip, or a saved .json';

function addHeader(line: string, headers: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^([\w!#$%&'*+.^`|~-]+):[ \t]*([\t\x20-\x7e]*)$/.exec(line) ?? [];
  // The line is not shown, since it may hold a secret.
  if (!name) throw check.invalid('--header', 'written as "Name: value"');
  return { ...headers, [name]: value.trim() };
}

function addRepository(written: string, repositories: MavenRepository[] = []): MavenRepository[] {
  const [, id, url] = /^(?:([\w.-]+)=)?(.*)$/s.exec(written)!;
  return [...repositories, { id, url }];
}

export function withSourceFlags(command: Command): Command {
  return command
    .option(
      '-r, --repository <[id=]url>',
      'a Maven repository, in place of Central; repeatable',
      addRepository,
    )
    .option(
      '-H, --header <line>',
      '"Name: value", sent only to the given origin; repeatable',
      addHeader,
    )
    .option('--strict', 'write nothing and exit with 2 if any page fails')
    .option(
      '--concurrency <n>',
      'pages read at once (default: 6)',
      numberOption('--concurrency', { min: 1, max: 64, integer: true }),
    )
    .option('--delay <ms>', 'least time between two requests (default: 0)', numberOption('--delay'))
    .option(
      '--timeout <ms>',
      'deadline for each response (default: 30000)',
      numberOption('--timeout', { min: 1 }),
    )
    .option('--cache-dir <folder>', 'keep responses and downloaded jars here')
    .option('--user-agent <text>', 'the User-Agent header')
    .option('-q, --quiet', 'show no progress');
}

export function isRemote(source: string): boolean {
  return /^https?:\/\//i.test(source);
}

export function isCoordinates(source: string): boolean {
  return looksLikeCoordinates(source) && !existsSync(source);
}

function scraperFor(source: string, flags: SourceFlags): Scraper {
  const { concurrency, delay, timeout, cacheDir, userAgent, header, repository } = flags;
  const options = {
    concurrency,
    minGapMs: delay,
    timeoutMs: timeout,
    cacheDir,
    userAgent,
    headers: header,
  };
  if (isRemote(source)) return Scraper.fromURL(source, options);
  if (isCoordinates(source))
    return Scraper.fromMaven(source, { ...options, repositories: repository });
  return Scraper.fromPath(source, { concurrency });
}

export function describeSize(docs: Javadocs): string {
  return `${counted(docs.getPackages().size, 'package')} and ${counted(docs.getTypes().size, 'type')}`;
}

async function scrape(source: string, flags: SourceFlags, signal: AbortSignal): Promise<Javadocs> {
  const scraper = scraperFor(source, flags);
  const line = new ProgressLine();
  const start = performance.now();
  scraper.on('problem', ({ url, message }) =>
    line.log(message.includes(url) ? message : `${url}: ${message}`),
  );
  if (!flags.quiet)
    scraper.on('progress', ({ done, total }) =>
      line.update(`${done} of ${counted(total, 'page')}`),
    );
  const docs = await scraper.scrape({ signal }).finally(() => line.done());
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const failed =
    docs.problems.length > 0 ? `; ${counted(docs.problems.length, 'page')} failed` : '';
  if (!flags.quiet) line.log(`Read ${describeSize(docs)} in ${seconds} s${failed}`);
  return docs;
}

/** Scrapes a site, with progress on stderr, or opens a saved result. */
export async function readSource(
  source: string,
  flags: SourceFlags,
  signal: AbortSignal,
): Promise<Javadocs> {
  const isSaved = !isRemote(source) && !isCoordinates(source) && /\.json$/i.test(source);
  const docs = isSaved
    ? Javadocs.fromJSON(readJsonFile(source))
    : await scrape(source, flags, signal);
  if (docs.getTypes().size === 0)
    throw new JavadocsError('JAVADOCS_NO_TYPES', `${source} holds no type`, { url: source });
  const { problems } = docs;
  if (flags.strict && problems.length > 0)
    throw new StrictFailure(
      `${counted(problems.length, 'page')} failed, the first with: ${problems[0].message}`,
    );
  return docs;
}
