import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { decodeText, limitBytes, messageOf, readTextFile } from '@skein/core';
import { CrawlerError } from '../errors.js';
import { siteUrl } from '../pipeline/site-url.js';

const MAX_LIST_BYTES = 256 * 2 ** 20;

/** The addresses given as arguments, then those in the file (`-` for stdin), each once. */
export async function gatherUrls(
  words: string[],
  file: string | undefined,
  signal: AbortSignal,
): Promise<string[]> {
  const given = words.map((word) => siteUrl(word).href);
  const listed = file === undefined ? [] : await readUrlList(file, signal);
  return [...new Set([...given, ...listed])];
}

async function readUrlList(file: string, signal: AbortSignal): Promise<string[]> {
  const name = file === '-' ? 'The standard input' : file;
  const text =
    file === '-'
      ? decodeText(
          await pipeline(process.stdin, limitBytes(MAX_LIST_BYTES), buffer, { signal }),
          name,
        )
      : readTextFile(file, { maxBytes: MAX_LIST_BYTES });
  const urls: string[] = [];
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    // A spreadsheet quotes a cell that has a comma.
    const cell = line.trim().replace(/^"(.*)"$/, '$1');
    const isHeading = urls.length === 0 && /^(url|address|domain|link|site)(e?s)?$/i.test(cell);
    if (!cell || cell.startsWith('#') || isHeading) continue;
    try {
      urls.push(siteUrl(cell).href);
    } catch (cause) {
      const message = `${name}, line ${index + 1}: ${messageOf(cause)}`;
      throw new CrawlerError('CRAWL_INVALID_URL', message, { cause });
    }
  }
  if (urls.length === 0) throw new CrawlerError('CRAWL_INVALID_URL', `${name} lists no address`);
  return urls;
}
