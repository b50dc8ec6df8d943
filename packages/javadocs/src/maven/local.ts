// The jars that are already on this machine: Maven's, Gradle's and our own.
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { messageOf } from '@skein/core';
import { JavadocsError } from '../errors.js';
import {
  type Artifact,
  baseVersionOf,
  type Coordinates,
  folderOf,
  javadocJarOf,
} from './coordinates.js';
import { releaseOf } from './metadata.js';
import { readXmlFile } from './xml.js';

/** Gradle keeps each file in a folder that is named for its digest. */
function gradleCandidates(artifact: Artifact): string[] {
  const home = process.env.GRADLE_USER_HOME || join(homedir(), '.gradle');
  const folder = join(
    home,
    'caches/modules-2/files-2.1',
    artifact.group,
    artifact.artifact,
    baseVersionOf(artifact.version),
  );
  const modified = (path: string): number => statSync(path).mtimeMs;
  return (existsSync(folder) ? readdirSync(folder) : [])
    .map((digest) => join(folder, digest, javadocJarOf(artifact)))
    .filter(existsSync)
    .sort((a, b) => modified(b) - modified(a));
}

/** The javadoc jar that Maven or Gradle has installed or downloaded. */
export function findInstalled(artifact: Artifact, localRepository: string): string | undefined {
  const inMaven = join(localRepository, folderOf(artifact), javadocJarOf(artifact));
  return existsSync(inMaven) ? inMaven : gradleCandidates(artifact)[0];
}

/** The release that `mvn install` has recorded, for an artifact that is published nowhere. */
export function installedReleaseOf(
  coordinates: Coordinates,
  localRepository: string,
): string | undefined {
  const path = join(localRepository, folderOf(coordinates), 'maven-metadata-local.xml');
  return existsSync(path) ? releaseOf(readXmlFile(path, 'metadata')) : undefined;
}

export function defaultCacheDir(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const ofPlatform =
    (process.platform === 'win32' && LOCALAPPDATA) ||
    join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  return join(XDG_CACHE_HOME || ofPlatform, 'skein-javadocs');
}

/** Each repository has a folder of its own, since two can give one name to different files. */
export function cachePathOf(artifact: Artifact, repositoryUrl: string, cacheDir: string): string {
  const repository = createHash('sha256').update(repositoryUrl).digest('hex').slice(0, 12);
  return join(cacheDir, repository, folderOf(artifact), javadocJarOf(artifact));
}

/** The file appears whole or not at all, whatever else writes it at the same time. */
export async function keep(path: string, bytes: Buffer): Promise<void> {
  const unfinished = `${path}.${randomUUID()}.tmp`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(unfinished, bytes);
    await rename(unfinished, path);
  } catch (cause) {
    await rm(unfinished, { force: true }).catch(() => {});
    const message = `Cannot keep the download in the cache folder; choose another cacheDir: ${messageOf(cause)}`;
    throw new JavadocsError('JAVADOCS_INVALID_OPTION', message, { url: path, cause });
  }
}
