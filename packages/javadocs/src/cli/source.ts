import { ProgressLine, readJsonFile } from '@skein/core';
import { Javadocs } from '../javadocs.js';
import { Scraper } from '../scraper.js';

export interface SourceFlags {
  concurrency?: number;
  delay?: number;
  timeout?: number;
  cacheDir?: string;
  userAgent?: string;
  quiet?: boolean;
}

function count(number: number, noun: string): string {
  return `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
}

/** Scrapes a site, with progress on stderr, or opens a saved result. */
export async function readSource(
  source: string,
  { concurrency, delay, timeout, cacheDir, userAgent, quiet }: SourceFlags,
  signal: AbortSignal,
): Promise<Javadocs> {
  const isRemote = /^https?:\/\//i.test(source);
  if (!isRemote && /\.json$/i.test(source)) return Javadocs.fromJSON(readJsonFile(source));
  const options = { concurrency, minGapMs: delay, timeoutMs: timeout, cacheDir, userAgent };
  const scraper = isRemote ? Scraper.fromURL(source, options) : Scraper.fromPath(source, options);
  const line = new ProgressLine();
  const start = performance.now();
  scraper.on('problem', ({ url, message }) =>
    line.log(message.includes(url) ? message : `${url}: ${message}`),
  );
  if (!quiet)
    scraper.on('progress', ({ done, total }) => line.update(`${done} of ${count(total, 'page')}`));
  const docs = await scraper.scrape({ signal }).finally(() => line.done());
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const found = `${count(docs.getPackages().size, 'package')} and ${count(docs.getTypes().size, 'type')}`;
  const failed = docs.problems.length > 0 ? `; ${count(docs.problems.length, 'page')} failed` : '';
  if (!quiet) line.log(`Read ${found} in ${seconds} s${failed}`);
  return docs;
}
