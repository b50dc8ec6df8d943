import {
  isInside,
  isUrl,
  pageIn,
  percentDecoded,
  resolvePage,
  segmentsOf,
  withoutSuffix,
} from '../address.js';
import { JavadocsError } from '../errors.js';
import { Downloader, type HttpOptions, toHttpUrl } from './downloader.js';
import {
  checkSize,
  type FetchedPage,
  type Fetcher,
  type FetchOptions,
  MAX_PAGE_BYTES,
  outsideSite,
  toPage,
  unreadable,
} from './fetcher.js';
import { readLocalFile, toAbsolutePath } from './local-file.js';
import { listZip, type ZippedFile } from './zip.js';

interface Archive {
  files: Map<string, ZippedFile>;
  root: string;
}

const MAX_ARCHIVE_BYTES = 2 ** 30;

export function isArchive(address: string): boolean {
  return /\.(?:jar|zip)$/i.test(isUrl(address) ? withoutSuffix(address) : address);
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

/** Reads a site from a jar or zip, local or by URL. A page's address is `archive.jar!/path`. */
export class ArchiveFetcher implements Fetcher {
  readonly #source: URL | string;
  readonly #top: string;
  readonly #options: HttpOptions;
  #opened: Promise<Archive> | undefined;

  constructor(source: string | URL, options: HttpOptions = {}) {
    const isRemote = /^https?:/i.test(String(source));
    this.#source = isRemote ? toHttpUrl(source) : toAbsolutePath(source);
    const archive =
      typeof this.#source === 'string' ? this.#source : this.#source.origin + this.#source.pathname;
    this.#top = pageIn(`${archive}!/`, './');
    this.#options = options;
  }

  async fetchRoot(options: FetchOptions = {}): Promise<FetchedPage> {
    const { root } = await this.#archive(options);
    return this.fetch(root, options);
  }

  async fetch(url: string, options: FetchOptions = {}): Promise<FetchedPage> {
    const { files, root } = await this.#archive(options);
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
    this.#opened = undefined;
  }

  #archive({ signal }: FetchOptions): Promise<Archive> {
    return (this.#opened ??= this.#open(signal).catch((error: unknown) => {
      this.#opened = undefined;
      throw error;
    }));
  }

  async #open(signal: AbortSignal | undefined): Promise<Archive> {
    const url = this.#top.slice(0, -'!/'.length);
    const files = await listZip(await this.#bytes(signal), url);
    const index = findIndex(files);
    if (!index) {
      const message = `${url} is not a Javadoc archive: it has no index.html`;
      throw new JavadocsError('JAVADOCS_NOT_JAVADOC', message, { url });
    }
    const link = `./${index.split('/').map(encodeURIComponent).join('/')}`;
    return { files, root: pageIn(this.#top, link) };
  }

  async #bytes(signal: AbortSignal | undefined): Promise<Buffer> {
    if (typeof this.#source === 'string') return readLocalFile(this.#source, MAX_ARCHIVE_BYTES);
    const downloader = new Downloader({
      ...this.#options,
      timeoutMs: this.#options.timeoutMs ?? 300_000,
    });
    try {
      return (await downloader.get(this.#source, { maxBodyBytes: MAX_ARCHIVE_BYTES, signal })).body;
    } finally {
      await downloader.close();
    }
  }
}
