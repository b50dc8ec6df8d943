import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { check, isNotFound, JavadocsError, unreadable } from '../errors.js';
import { ARCHIVE_TIMEOUT_MS } from '../fetchers/archive-fetcher.js';
import { Downloader, toHttpUrl, withoutCredentials } from '../fetchers/downloader.js';
import { readLocalFile } from '../fetchers/local-file.js';
import type { MavenOptions, MavenRepository } from './options.js';
import { mirrorFor, type Settings } from './settings.js';

const central = { id: 'central', url: 'https://repo.maven.apache.org/maven2/' };

function toFolderUrl(address: string | URL): URL {
  const url = String(address).startsWith('file:') ? new URL(address) : toHttpUrl(address);
  url.pathname = url.pathname.replace(/\/?$/, '/');
  return url;
}

/** A remote repository, or the mirror that stands for it. */
export class Repository {
  /** Without credentials. */
  readonly url: string;
  readonly #downloader: Downloader;
  readonly #blockedBy: string | undefined;
  readonly #isEncrypted: boolean;

  constructor(given: MavenRepository, settings: Settings, options: MavenOptions) {
    const named = typeof given === 'object' && given && 'url' in given ? given : { url: given };
    const wanted = toFolderUrl(named.url);
    const isWanted = ({ url }: { url: string }): boolean =>
      url.replace(/\/?$/, '/') === withoutCredentials(wanted).href;
    const id = named.id ?? [...settings.known, central].find(isWanted)?.id ?? '';
    const mirror = mirrorFor(settings, id, wanted);
    const url = mirror && !mirror.isBlocked ? toFolderUrl(mirror.url) : wanted;
    const server = settings.servers.get(mirror?.id ?? id);
    const headers = { ...server?.headers, ...(url.origin === wanted.origin && options.headers) };
    const { userAgent, retries, minGapMs, timeoutMs = ARCHIVE_TIMEOUT_MS } = options;
    this.url = withoutCredentials(url).href;
    this.#downloader = new Downloader(url, { userAgent, retries, minGapMs, timeoutMs, headers });
    this.#blockedBy = mirror?.isBlocked ? mirror.id : undefined;
    this.#isEncrypted = !!server?.isEncrypted;
  }

  /** A file's bytes, or `undefined` where the repository has no such file. */
  async read(path: string, maxBodyBytes: number, signal: AbortSignal): Promise<Buffer | undefined> {
    const url = new URL(path, this.url);
    if (this.#blockedBy !== undefined)
      throw unreadable(url.href, `the mirror "${this.#blockedBy}" of settings.xml blocks it`);
    if (url.protocol === 'file:')
      return existsSync(url) ? readLocalFile(fileURLToPath(url), maxBodyBytes) : undefined;
    try {
      return (await this.#downloader.get(url, { maxBodyBytes, signal })).body;
    } catch (error) {
      if (isNotFound(error)) return undefined;
      if (!this.#isEncrypted || !(error instanceof JavadocsError)) throw error;
      const why = `the server answered ${error.status}, and its password in settings.xml is encrypted; write it as \${env.NAME}`;
      throw unreadable(url.href, why, { status: error.status });
    }
  }

  close(): Promise<void> {
    return this.#downloader.close();
  }
}

/** The repositories to ask, in order. Those that share a mirror become one. */
export function repositoriesFor(options: MavenOptions, settings: Settings): Repository[] {
  const { repositories: given, headers, ...shared } = options;
  if (given !== undefined && !Array.isArray(given)) throw check.invalid('repositories', 'a list');
  const all = (given ?? [central]).map(
    (each, index) =>
      new Repository(each, settings, given && index === 0 ? { ...shared, headers } : shared),
  );
  return all.filter(({ url }, index) => all.findIndex((other) => other.url === url) === index);
}
