import { ArchiveFetcher } from '../fetchers/archive-fetcher.js';
import type { FetchedPage, Fetcher, FetchOptions } from '../fetchers/fetcher.js';
import { SharedTask } from '../fetchers/shared-task.js';
import { parseCoordinates } from './coordinates.js';
import type { MavenOptions } from './options.js';

/** Reads the javadoc jar of a Maven artifact. */
export class MavenFetcher implements Fetcher {
  readonly #archive: SharedTask<ArchiveFetcher>;

  constructor(coordinates: string, options: MavenOptions) {
    const parsed = parseCoordinates(coordinates);
    this.#archive = new SharedTask(async (signal) => {
      const { findJavadocJar } = await import('./resolve.js');
      return new ArchiveFetcher(await findJavadocJar(parsed, options, signal));
    });
  }

  async fetchRoot(options?: FetchOptions): Promise<FetchedPage> {
    return (await this.#archive.result(options?.signal)).fetchRoot(options);
  }

  async fetch(url: string, options?: FetchOptions): Promise<FetchedPage> {
    return (await this.#archive.result(options?.signal)).fetch(url, options);
  }

  /** Lets go of the jar. A later request looks for it again, and so finds a newer release. */
  async close(): Promise<void> {
    this.#archive.forget();
  }
}
