import { warnOfUnknownOptions } from '@skein/core';
import {
  isInside,
  isUrl,
  pageIn,
  percentDecoded,
  resolvePage,
  segmentsOf,
  withoutSuffix,
} from '../address.js';
import { notJavadoc, outsideSite, unreadable } from '../errors.js';
import { otherGeneratorOf } from '../strategies/generators.js';
import { Downloader, httpOptionNames, type HttpOptions, toHttpUrl } from './downloader.js';
import {
  checkSize,
  type FetchedPage,
  type Fetcher,
  type FetchOptions,
  MAX_PAGE_BYTES,
  toPage,
} from './fetcher.js';
import { readLocalFile, toAbsolutePath } from './local-file.js';
import { SharedTask } from './shared-task.js';
import type { ZippedFile } from './zip.js';

interface Archive {
  files: Map<string, ZippedFile>;
  root: string;
}

export const MAX_ARCHIVE_BYTES = 2 ** 30;
export const ARCHIVE_TIMEOUT_MS = 300_000;

/** The address of a page in an archive, such as `lib.jar!/a/B.html`, stands for the archive. */
function withoutEntry(address: string): string {
  return address.replace(/(?<=\.(?:jar|zip))![\\/].*/i, '');
}

export function isArchive(address: string): boolean {
  return /\.(?:jar|zip)$/i.test(withoutEntry(isUrl(address) ? withoutSuffix(address) : address));
}

/** The outermost index; one beside a list file wins over a project's own front page. */
function findIndex(files: Map<string, ZippedFile>): string | undefined {
  const indexes = [...files.keys()]
    .filter((name) => /(?:^|\/)index\.html$/.test(name))
    .sort((a, b) => a.split('/').length - b.split('/').length);
  const hasList = (index: string): boolean =>
    ['element-list', 'package-list'].some((list) => files.has(index.replace(/index\.html$/, list)));
  return indexes.find(hasList) ?? indexes[0];
}

/** Maven Central demands a javadoc jar, so a project without Javadoc publishes an empty one. */
function whyNoSite(files: Map<string, ZippedFile>): string {
  const has = (name: RegExp): boolean => [...files.keys()].some((each) => name.test(each));
  if (has(/\.(?:class|java|kt|scala)$/)) return 'it holds code; the pages are in the -javadoc.jar';
  return has(/(?<!index)\.html$|index\.md$/)
    ? 'it has no index.html'
    : 'it is a placeholder, which holds no documentation';
}

/** One page is no site. That of another generator is refused later, by that generator's name. */
async function isLonePage(index: string, files: Map<string, ZippedFile>): Promise<boolean> {
  if ([...files.keys()].some((name) => name !== index && name.endsWith('.html'))) return false;
  const file = files.get(index)!;
  return file.size <= MAX_PAGE_BYTES && !otherGeneratorOf(toPage(await file.read(), index).$);
}

/** Reads a site from a jar or zip, local or by URL. A page's address is `archive.jar!/path`. */
export class ArchiveFetcher implements Fetcher {
  readonly #source: URL | string;
  readonly #top: string;
  readonly #options: HttpOptions;
  readonly #archive = new SharedTask((signal) => this.#open(signal));

  /** @param source The archive's path or URL. */
  constructor(source: string | URL, options: HttpOptions = {}) {
    warnOfUnknownOptions('ArchiveFetcher', options, httpOptionNames);
    const address = withoutEntry(String(source));
    this.#source = /^https?:/i.test(address) ? toHttpUrl(address) : toAbsolutePath(address);
    const archive =
      typeof this.#source === 'string' ? this.#source : this.#source.origin + this.#source.pathname;
    this.#top = pageIn(`${archive}!/`, './');
    this.#options = options;
  }

  /** The outermost `index.html`. */
  async fetchRoot(options: FetchOptions = {}): Promise<FetchedPage> {
    const { root } = await this.#archive.result(options.signal);
    return this.fetch(root, options);
  }

  /** A page by its full address, or one relative to the root. */
  async fetch(url: string, options: FetchOptions = {}): Promise<FetchedPage> {
    const { files, root } = await this.#archive.result(options.signal);
    options.signal?.throwIfAborted();
    const address = isInside(url, this.#top) ? url : resolvePage(url, root);
    if (!isInside(address, this.#top)) throw outsideSite(address);
    const path = address.slice(this.#top.length);
    const file = files.get(isUrl(address) ? percentDecoded(path) : segmentsOf(path).join('/'));
    if (!file) throw unreadable(address, 'the archive has no such file');
    checkSize(address, file.size, MAX_PAGE_BYTES);
    return toPage(await file.read(), address);
  }

  /** Lets go of the archive's bytes. A later request reads it again. */
  async close(): Promise<void> {
    this.#archive.forget();
  }

  async #open(signal: AbortSignal): Promise<Archive> {
    const url = this.#top.slice(0, -'!/'.length);
    const { listZip } = await import('./zip.js');
    const files = await listZip(await this.#bytes(signal), url);
    const index = findIndex(files);
    if (!index || (await isLonePage(index, files))) throw notJavadoc(url, whyNoSite(files));
    const link = `./${index.split('/').map(encodeURIComponent).join('/')}`;
    return { files, root: pageIn(this.#top, link) };
  }

  async #bytes(signal: AbortSignal): Promise<Buffer> {
    if (typeof this.#source === 'string') return readLocalFile(this.#source, MAX_ARCHIVE_BYTES);
    const downloader = new Downloader(this.#source, {
      ...this.#options,
      timeoutMs: this.#options.timeoutMs ?? ARCHIVE_TIMEOUT_MS,
    });
    try {
      return (await downloader.get(this.#source, { maxBodyBytes: MAX_ARCHIVE_BYTES, signal })).body;
    } finally {
      await downloader.close();
    }
  }
}
