import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { isUrl } from '../address.js';
import { notJavadoc, outsideSite } from '../errors.js';
import {
  type FetchedPage,
  type Fetcher,
  type FetchOptions,
  MAX_PAGE_BYTES,
  toPage,
} from './fetcher.js';
import { onFile, readLocalFile, toAbsolutePath } from './local-file.js';

interface Site {
  entry: string;
  folder: string;
  realFolder: string;
}

function entryOfFolder(folder: string): string {
  const entry = ['index.html', 'overview-summary.html']
    .map((name) => join(folder, name))
    .find(existsSync);
  if (entry) return entry;
  throw notJavadoc(folder, 'it has no index.html');
}

/** The page of a type, or a package's tree, stands for its site, whose index is in a folder above. */
function entryOfFile(path: string): string {
  const isInPackage = existsSync(join(dirname(path), 'package-summary.html'));
  if (!isInPackage || /^(?:index|.*-summary)\.html$/.test(basename(path))) return path;
  for (let folder = dirname(path); folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, 'index.html'))) return join(folder, 'index.html');
  }
  return path;
}

function locate(path: string): Site {
  const entry = statSync(path).isDirectory() ? entryOfFolder(path) : entryOfFile(path);
  const folder = dirname(entry);
  return { entry, folder: join(folder, sep), realFolder: join(realpathSync.native(folder), sep) };
}

/** Reads a site from a folder, and nothing outside it, whether by `..` or by a symbolic link. */
export class FileFetcher implements Fetcher {
  readonly #path: string;
  #located: Site | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  /** @param indexPath The site's `index.html` or its folder, absolute or relative. */
  constructor(indexPath: string | URL) {
    this.#path = toAbsolutePath(indexPath);
  }

  /** The site's index. */
  async fetchRoot(options?: FetchOptions): Promise<FetchedPage> {
    this.#located = undefined;
    return this.fetch(this.#site().entry, options);
  }

  /** A page by its full path, or one relative to the site's folder. */
  async fetch(url: string, { signal }: FetchOptions = {}): Promise<FetchedPage> {
    // One page for each turn of the event loop keeps the caller's timers and sockets alive.
    await (this.#turn = this.#turn.then(() => setImmediate()));
    signal?.throwIfAborted();
    const { folder, realFolder } = this.#site();
    if (isUrl(url) && !url.startsWith('file:')) throw outsideSite(url);
    const path = isUrl(url) ? toAbsolutePath(url) : resolve(folder, url);
    if (!path.startsWith(folder)) throw outsideSite(path);
    if (!onFile(path, () => realpathSync.native(path)).startsWith(realFolder))
      throw outsideSite(path);
    return toPage(readLocalFile(path, MAX_PAGE_BYTES), path);
  }

  #site(): Site {
    return (this.#located ??= onFile(this.#path, () => locate(this.#path)));
  }
}
