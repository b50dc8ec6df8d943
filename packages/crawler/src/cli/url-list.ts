import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { decodeText, limitBytes, messageOf, printable, readTextFile } from '@skein/core';
import { CrawlerError } from '../errors.js';
import { siteUrl } from '../pipeline/site-url.js';
import { addressCells } from './address-cells.js';

const MAX_LIST_BYTES = 256 * 2 ** 20;

/** The addresses given as arguments, then those in the file (`-` for stdin), each once. */
export async function gatherUrls(
  words: string[],
  file: string | undefined,
  signal: AbortSignal,
): Promise<string[]> {
  const given = words.map((word) => siteUrl(word).href);
  if (file === undefined) return [...new Set(given)];
  const name = file === '-' ? 'The standard input' : file;
  const text =
    file === '-'
      ? decodeText(
          await pipeline(process.stdin, limitBytes(MAX_LIST_BYTES), buffer, { signal }),
          name,
        )
      : readTextFile(file, { maxBytes: MAX_LIST_BYTES });
  return [...new Set([...given, ...parseUrlList(text, name)])];
}

function parseUrlList(text: string, name: string): string[] {
  const cells = addressCells(text);
  if (cells.length === 0) throw new CrawlerError('CRAWL_INVALID_URL', `${name} lists no address`);
  const urls = cells.map(({ line, address, isInColumn }) => {
    try {
      // `URL` would drop a line break, and take a table's "Total" for a host.
      if (/[\r\n]/.test(address) || (isInColumn && /^(?!localhost)[^.:/]+$/.test(address))) {
        throw new Error(`${JSON.stringify(address.slice(0, 200))} is no address`);
      }
      return siteUrl(address).href;
    } catch (cause) {
      const message = `${name}, line ${line}: ${messageOf(cause)}`;
      throw new CrawlerError('CRAWL_INVALID_URL', message, { cause });
    }
  });
  const guess = cells.find(({ isGuess }) => isGuess);
  if (guess) {
    const fact = `${name}, line ${guess.line} is read as a table's row, with the address ${guess.address}.`;
    process.stderr.write(
      `${printable(fact)} Quote an address to keep its commas and semicolons.\n`,
    );
  }
  return urls;
}
