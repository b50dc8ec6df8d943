// From coordinates to a javadoc jar on this machine.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { JavadocsError } from '../errors.js';
import { MAX_ARCHIVE_BYTES } from '../fetchers/archive-fetcher.js';
import { listZip } from '../fetchers/zip.js';
import {
  type Artifact,
  type Coordinates,
  folderOf,
  isSnapshot,
  javadocJarOf,
  nameOf,
  parseCoordinates,
  pomOf,
} from './coordinates.js';
import { cachePathOf, defaultCacheDir, findInstalled, installedReleaseOf, keep } from './local.js';
import { lastUpdatedOf, releaseOf, snapshotBuildOf } from './metadata.js';
import type { MavenOptions } from './options.js';
import { repositoriesFor, type Repository } from './repository.js';
import { readSettings } from './settings.js';
import { MAX_TEXT_BYTES, parseXml, type XmlElement } from './xml.js';

interface Source {
  repository: Repository;
  metadata?: XmlElement;
}

/** A version from a server becomes part of a path, so it is checked as a user's is. */
function withVersion(coordinates: Coordinates, version: string): Artifact {
  return { ...parseCoordinates(nameOf({ ...coordinates, version })), version };
}

function checkSha1(jar: Buffer, checksum: Buffer, url: string): void {
  // The file may also hold the jar's name, before or after the digest.
  const expected = /\b[\da-f]{40}\b/i.exec(checksum.toString())?.[0].toLowerCase();
  const actual = createHash('sha1').update(jar).digest('hex');
  if (actual === expected) return;
  const message = `${url} has the SHA-1 checksum ${actual}, but its .sha1 file says ${expected ?? 'nothing'}`;
  throw new JavadocsError('JAVADOCS_BAD_CHECKSUM', message, { url });
}

function noJavadocJar(artifact: Artifact, url: string): JavadocsError {
  const message = `${nameOf(artifact)} has no javadoc jar: ${url} has the artifact, but no ${javadocJarOf(artifact)}`;
  return new JavadocsError('JAVADOCS_NO_JAVADOC_JAR', message, { url });
}

class Resolution {
  readonly #repositories: Repository[];
  readonly #localRepository: string;
  readonly #cacheDir: string;
  readonly #signal: AbortSignal;
  /** The first failure of a repository. Another may still have the file. */
  #failure: unknown;

  constructor(options: MavenOptions, signal: AbortSignal) {
    const settings = readSettings();
    this.#repositories = repositoriesFor(options, settings);
    this.#localRepository = settings.localRepository;
    this.#cacheDir = options.cacheDir ?? defaultCacheDir();
    this.#signal = signal;
  }

  async findJar(coordinates: Coordinates): Promise<string> {
    const { version = 'RELEASE' } = coordinates;
    const artifact =
      version === 'RELEASE' ? await this.#release(coordinates) : { ...coordinates, version };
    const installed = findInstalled(artifact, this.#localRepository);
    if (installed) return installed;
    const sources = isSnapshot(artifact.version)
      ? await this.#withMetadata(artifact)
      : this.#repositories.map((repository): Source => ({ repository }));
    const candidates = sources.map(({ repository, metadata }) => {
      const build = withVersion(
        artifact,
        snapshotBuildOf(metadata, artifact.version, 'javadoc', 'jar'),
      );
      return { repository, build, path: cachePathOf(build, repository.url, this.#cacheDir) };
    });
    // Only a snapshot can change, and an older repository's build must not stand for the latest.
    const settled = candidates.slice(0, isSnapshot(artifact.version) ? 1 : undefined);
    const cached = settled.find(
      ({ build, path }) => !isSnapshot(build.version) && existsSync(path),
    );
    if (cached) return cached.path;
    for (const { repository, build, path } of candidates) {
      const jar = await this.#attempt(() => this.#download(repository, build));
      if (!jar) continue;
      await keep(path, jar);
      return path;
    }
    throw this.#failure ?? (await this.#whyMissing(artifact, sources));
  }

  async close(): Promise<void> {
    await Promise.all(this.#repositories.map((repository) => repository.close()));
  }

  async #attempt<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      this.#signal.throwIfAborted();
      this.#failure ??= error;
      return undefined;
    }
  }

  /** The repositories with their metadata for a folder, the most recently updated first. */
  async #withMetadata(coordinates: Coordinates): Promise<Source[]> {
    const path = `${folderOf(coordinates)}/maven-metadata.xml`;
    const read = async (repository: Repository): Promise<Source> => {
      const bytes = await repository.read(path, MAX_TEXT_BYTES, this.#signal);
      return { repository, metadata: bytes && parseXml(bytes, 'metadata', repository.url + path) };
    };
    const sources = await Promise.all(
      this.#repositories.map((each) => this.#attempt(() => read(each))),
    );
    const updated = ({ metadata }: Source): number => (metadata ? lastUpdatedOf(metadata) : -1);
    return sources.filter((source) => !!source).sort((a, b) => updated(b) - updated(a));
  }

  async #release({ group, artifact }: Coordinates): Promise<Artifact> {
    const coordinates = { group, artifact };
    const sources = await this.#withMetadata(coordinates);
    const published = sources.map(({ metadata }) => metadata && releaseOf(metadata)).find(Boolean);
    if (!published && this.#failure) throw this.#failure;
    const version = published ?? installedReleaseOf(coordinates, this.#localRepository);
    if (!version) throw this.#noArtifact(`A release of ${nameOf(coordinates)}`);
    return withVersion(coordinates, version);
  }

  async #download(repository: Repository, build: Artifact): Promise<Buffer | undefined> {
    const path = `${folderOf(build)}/${javadocJarOf(build)}`;
    const jar = await repository.read(path, MAX_ARCHIVE_BYTES, this.#signal);
    if (!jar) return undefined;
    const checksum = await repository.read(`${path}.sha1`, MAX_TEXT_BYTES, this.#signal);
    if (checksum) checkSha1(jar, checksum, repository.url + path);
    // Like Maven, this accepts a jar without a checksum. But a login page must not stay in the cache.
    else await listZip(jar, repository.url + path);
    return jar;
  }

  /** Every artifact has a POM, so that tells a missing javadoc jar from wrong coordinates. */
  async #whyMissing(artifact: Artifact, sources: Source[]): Promise<JavadocsError> {
    for (const { repository, metadata } of sources) {
      const pom = pomOf(
        withVersion(artifact, snapshotBuildOf(metadata, artifact.version, '', 'pom')),
      );
      if (await this.#attempt(() => repository.read(pom, MAX_TEXT_BYTES, this.#signal)))
        return noJavadocJar(artifact, repository.url);
    }
    if (existsSync(join(this.#localRepository, pomOf(artifact))))
      return noJavadocJar(artifact, this.#localRepository);
    return this.#noArtifact(`${nameOf(artifact)}, and so its javadoc jar,`);
  }

  #noArtifact(what: string): JavadocsError {
    const where = this.#repositories.map(({ url }) => url).join(' or ') || 'any local repository';
    return new JavadocsError('JAVADOCS_NO_ARTIFACT', `${what} is not in ${where}`);
  }
}

/** The path of an artifact's javadoc jar, which is downloaded if this machine lacks it. */
export async function findJavadocJar(
  coordinates: Coordinates,
  options: MavenOptions,
  signal: AbortSignal,
): Promise<string> {
  const resolution = new Resolution(options, signal);
  try {
    return await resolution.findJar(coordinates);
  } finally {
    await resolution.close();
  }
}
