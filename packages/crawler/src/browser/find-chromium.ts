import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { CrawlerError } from '../errors.js';

const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

/** The browser to run: the one given, else `CHROMIUM_PATH`, else the first on `PATH`. */
export function findChromium(executablePath: string | undefined): string {
  const chosen = executablePath || process.env.CHROMIUM_PATH;
  if (chosen && existsSync(chosen)) return chosen;
  if (chosen)
    throw new CrawlerError('CRAWL_BROWSER_UNAVAILABLE', `There is no browser at ${chosen}`);

  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const extension = process.platform === 'win32' ? '.exe' : '';
  const found = names
    .flatMap((name) => folders.map((folder) => join(folder, name + extension)))
    .find(existsSync);
  if (found) return found;
  throw new CrawlerError(
    'CRAWL_BROWSER_UNAVAILABLE',
    'Chromium is not on PATH: install it, or set CHROMIUM_PATH to it or to Chrome',
  );
}
