// What maven-metadata.xml says: an artifact's release, and the latest build of a snapshot.
import { isSnapshot } from './coordinates.js';
import type { XmlElement } from './xml.js';

export function lastUpdatedOf(metadata: XmlElement): number {
  return Number(metadata.text('versioning/lastUpdated')) || 0;
}

/** Some repositories leave `release` out. Versions are listed in the order of their deployment. */
export function releaseOf(metadata: XmlElement): string | undefined {
  const versions = metadata.all('versioning/versions/version').map(({ content }) => content.trim());
  return metadata.text('versioning/release') || versions.findLast((each) => !isSnapshot(each));
}

/** The version in the name of a snapshot's file. Each classifier can be of another build. */
export function snapshotBuildOf(
  metadata: XmlElement | undefined,
  version: string,
  classifier: string,
  extension: string,
): string {
  const listed = metadata
    ?.all('versioning/snapshotVersions/snapshotVersion')
    .find((each) => each.text('classifier') === classifier && each.text('extension') === extension);
  if (listed) return listed.text('value');
  // Maven 2 names only the latest build, and a repository without unique versions none.
  const [timestamp, number] = ['timestamp', 'buildNumber'].map((name) =>
    metadata?.text(`versioning/snapshot/${name}`),
  );
  return timestamp && number
    ? version.replace(/SNAPSHOT$/, () => `${timestamp}-${number}`)
    : version;
}
