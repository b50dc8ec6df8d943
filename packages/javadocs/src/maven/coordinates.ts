// Maven's names, and where its repository layout puts their files.
import { check } from '../errors.js';

export interface Coordinates {
  group: string;
  artifact: string;
  version?: string;
}

export type Artifact = Required<Coordinates>;

// Each part becomes a folder, so none may be `..` or hold a slash.
const pattern = /^([\w-]+(?:\.[\w-]+)*):(\w[\w.-]*)(?::(\w[\w.+~-]*))?$/;
const snapshotStamp = /-\d{8}\.\d{6}-\d+$/;

/** One letter before the colon is a Windows drive. */
export function looksLikeCoordinates(text: string): boolean {
  return /^[\w.-]{2,}:[^/\\]+$/.test(text);
}

export function parseCoordinates(text: string): Coordinates {
  const [, group, artifact, version] =
    pattern.exec(typeof text === 'string' ? text.trim() : '') ?? [];
  if (group) return { group, artifact, version };
  throw check.invalid(
    'Maven coordinates',
    'group:artifact or group:artifact:version',
    String(text).replace(/[^]*@/, ''),
  );
}

export function nameOf({ group, artifact, version }: Coordinates): string {
  return [group, artifact, version].filter(Boolean).join(':');
}

export function isSnapshot(version: string): boolean {
  return version.endsWith('SNAPSHOT');
}

/** One build of a snapshot, such as `1.0-20240131.120000-3`, lies in the folder `1.0-SNAPSHOT`. */
export function baseVersionOf(version: string): string {
  return version.replace(snapshotStamp, '-SNAPSHOT');
}

/** The folder of an artifact, or of one of its versions, within a repository. */
export function folderOf({ group, artifact, version }: Coordinates): string {
  return [...group.split('.'), artifact, ...(version ? [baseVersionOf(version)] : [])].join('/');
}

export function javadocJarOf({ artifact, version }: Artifact): string {
  return `${artifact}-${version}-javadoc.jar`;
}

/** The path of an artifact's POM within a repository. */
export function pomOf(artifact: Artifact): string {
  return `${folderOf(artifact)}/${artifact.artifact}-${artifact.version}.pom`;
}
