import { rootCertificates } from 'node:tls';
import { HttpClient, numberOption } from '@skein/core';
import { type Command, Option } from 'commander';
import { type CrawlerConfig, isSetInEnvironment } from '../config.js';
import { type FetchOptions, fetchSettings } from '../fetch/options.js';
import { check } from '../option-checks.js';
import { readCertificates, readCookiesFile } from './credential-files.js';

export interface FetchFlags {
  delay?: number;
  concurrency?: number;
  timeout?: number;
  retries?: number;
  maxOutage?: number;
  maxPageBytes?: number;
  userAgent?: string;
  cookies?: string;
  ca?: string[];
  insecure?: boolean;
  proxy?: string[];
  ignoreRobots?: boolean;
  header?: string[];
  robotsOnError?: 'allow' | 'disallow';
  allowPrivate?: boolean;
  render?: boolean;
  chromium?: string;
  waitFor?: string;
  sandbox: boolean;
}

export function wholeNumber(flag: string, min: number): (text: string) => number {
  return numberOption(flag, { min, integer: true });
}

export function repeatable(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** The command's own default for a setting, which gives way to the environment. */
export function unlessSet(name: keyof CrawlerConfig, standard: number): number | undefined {
  return isSetInEnvironment(name) ? undefined : standard;
}

/** The flags that crawling, checking and serving share. */
export function addFetchFlags(command: Command): Command {
  const renders = { render: true };
  return command
    .optionsGroup('Requests:')
    .option(
      '--delay <ms>',
      'gap between requests to a host whose robots.txt names none (default: 200)',
      numberOption('--delay'),
    )
    .option(
      '-c, --concurrency <n>',
      'requests to one host at a time (default: 1)',
      wholeNumber('--concurrency', 1),
    )
    .option('--timeout <ms>', 'deadline for a page (default: 30000)', wholeNumber('--timeout', 1))
    .option('--retries <n>', 'further tries of a page (default: 2)', wholeNumber('--retries', 0))
    .option(
      '--max-outage <ms>',
      'how long to wait for a host that stops answering (default: 300000)',
      wholeNumber('--max-outage', 0),
    )
    .option(
      '--max-page-bytes <n>',
      'largest page or download (default: 16777216)',
      wholeNumber('--max-page-bytes', 1),
    )
    .option('--user-agent <text>', 'its first word picks the group in robots.txt')
    .option('-H, --header <name: value>', 'a request header (repeatable)', repeatable)
    .option('--cookies <file>', 'begin with the cookies of this cookies.txt')
    .option('--proxy <url>', 'a proxy; several are used in turn (repeatable)', repeatable)
    .option('--ca <file>', 'trust this certificate authority too (repeatable)', repeatable)
    .option('--insecure', 'accept any certificate')
    .option('--ignore-robots', 'obey neither robots.txt nor nofollow, on a site of your own')
    .addOption(
      new Option(
        '--robots-on-error <rule>',
        'when robots.txt cannot be fetched (default: allow)',
      ).choices(['allow', 'disallow']),
    )
    .option('--allow-private', 'follow links from a public site to private addresses')
    .optionsGroup('Rendering:')
    .option('--render', "run each page's scripts in Chromium")
    .addOption(new Option('--chromium <path>', 'the browser (default: from PATH)').implies(renders))
    .addOption(new Option('--wait-for <selector>', 'read a page once it has this').implies(renders))
    .option('--no-sandbox', "do without Chromium's sandbox");
}

function headerOf(line: string): [string, string] {
  const colon = line.indexOf(':');
  if (colon < 1) throw check.invalid('--header', 'written as "Name: value"', line);
  return [line.slice(0, colon).trim(), line.slice(colon + 1).trim()];
}

function tlsOf({ ca, insecure }: FetchFlags): FetchOptions['tls'] {
  if (!ca && !insecure) return undefined;
  // Node's own list would give way to `ca`, and links to other sites need it.
  const extra = process.env.NODE_EXTRA_CA_CERTS;
  const files = ca && (extra ? [extra, ...ca] : ca);
  return {
    ...(files && { ca: [...rootCertificates, ...files.flatMap(readCertificates)] }),
    ...(insecure && { rejectUnauthorized: false }),
  };
}

/** Runs `work` with the options that the flags stand for, and with a browser if they ask for one. */
export async function withFetchOptions(
  flags: FetchFlags,
  work: (options: FetchOptions) => Promise<void>,
): Promise<void> {
  const options: FetchOptions = {
    CRAWL_DELAY_MS: flags.delay ?? unlessSet('CRAWL_DELAY_MS', 200),
    MAX_CONCURRENCY_PER_HOST: flags.concurrency,
    timeoutMs: flags.timeout,
    retries: flags.retries,
    maxOutageMs: flags.maxOutage,
    maxPageBytes: flags.maxPageBytes,
    userAgent: flags.userAgent,
    cookies: flags.cookies === undefined ? undefined : readCookiesFile(flags.cookies),
    proxy: flags.proxy,
    tls: tlsOf(flags),
    ignoreRobots: flags.ignoreRobots,
    headers: Object.fromEntries((flags.header ?? []).map(headerOf)),
    robotsOnError: flags.robotsOnError,
    allowPrivateAddresses: flags.allowPrivate,
  };
  // Refuses a bad option now, where a server would otherwise fail each crawl with it.
  await new HttpClient(fetchSettings(options).http).close();
  if (!flags.render) return work(options);
  const { browserFetcher } = await import('../browser/index.js');
  const fetcher = browserFetcher({
    executablePath: flags.chromium,
    waitFor: flags.waitFor,
    sandbox: flags.sandbox ? undefined : false,
  });
  try {
    await fetcher.launch();
    await work({ ...options, fetcher });
  } finally {
    await fetcher.close();
  }
}
