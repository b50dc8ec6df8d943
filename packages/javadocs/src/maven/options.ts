import type { HttpOptions } from '../fetchers/downloader.js';

/** A Maven repository's address. Its `id` chooses a mirror and a server of `settings.xml`. */
export type MavenRepository = string | URL | { id?: string; url: string | URL };

/** Where `fromMaven` looks for a javadoc jar. */
export interface MavenOptions extends HttpOptions {
  /** They are asked in this order, each through its mirror. Default: Maven Central. */
  repositories?: MavenRepository[];
  /** Where downloaded jars are kept. Default: `skein-javadocs` in the user's cache folder. */
  cacheDir?: string;
  /** They go only to the first of `repositories`. Default: none. */
  headers?: Record<string, string>;
}
