import { existsSync } from 'node:fs';

// Where Debian's packages put their pages.
const folders = {
  'libcommons-lang3-java-doc': '/usr/share/doc/libcommons-lang3-java/api',
  'libcommons-io-java-doc': '/usr/share/doc/libcommons-io-java/api',
  'libcommons-collections4-java-doc': '/usr/share/doc/libcommons-collections4-java/api',
  'openjdk-17-doc': '/usr/share/doc/openjdk-17-doc/api',
};

export const libraries = ['libcommons-lang3-java-doc', 'libcommons-io-java-doc'];
export const collections = 'libcommons-collections4-java-doc';
export const jdk = 'openjdk-17-doc';

export function folderOf(name) {
  if (!existsSync(folders[name]))
    throw new Error(`Install the site first: apt-get install ${name}`);
  return folders[name];
}
