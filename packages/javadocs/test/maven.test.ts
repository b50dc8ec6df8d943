import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { savedForms } from '@skein/testing';
import { describe, expect, test, vi } from 'vitest';
import { Scraper } from '../src/index.js';
import {
  jarPath,
  metadata,
  ownHome,
  published,
  serveRepository,
  sha1,
  shelfJar,
} from './helpers/maven.js';
import { zipOf } from './helpers/sites.js';

const coordinates = 'org.example:shelf:1.0';
// One small type is enough to tell that a jar was read.
const jar = zipOf(
  Object.entries({
    'index.html': '<frameset><frame name="classFrame" src="p/A.html"></frameset>',
    'p/package-summary.html': '<h2>Package p</h2><table><tr><td><a href="A.html">A</a></table>',
    'p/A.html': '<div><div class="type-signature">public class A</div></div>',
  }).map(([name, text]) => [name, Buffer.from(text)]),
);
const files = published(jarPath, jar);
const read = async (name, ...repositories) =>
  (await Scraper.fromMaven(name, { repositories, retries: 0 }).scrape()).getTypes().first().url;
const settings = (xml) => ({
  '.m2/settings.xml': `<settings xmlns="http://maven.apache.org/SETTINGS/1.0.0">${xml}</settings>`,
});
const mirror = (id, url, of, more = '') =>
  `<mirror><id>${id}</id><url>${url}</url><mirrorOf>${of}</mirrorOf>${more}</mirror>`;

test('a jar is downloaded once, checked, and kept in the user’s cache', async () => {
  const { home } = ownHome();
  const { url, paths } = await serveRepository(files);
  expect(await read(coordinates, url)).toContain(join(home, 'cache', 'skein-javadocs'));
  await read(coordinates, url);
  expect(paths()).toEqual([jarPath, `${jarPath}.sha1`]);
});

// https://maven.apache.org/repository/layout.html, and the Repository Metadata Model.
describe('the file is the one that Maven’s layout names', () => {
  const folder = 'org/example/my.shelf';
  const build = (classifier, value) =>
    `<snapshotVersion>${classifier && `<classifier>${classifier}</classifier>`}<extension>jar</extension><value>${value}</value></snapshotVersion>`;
  const latest =
    '<snapshot><timestamp>20240302.080000</timestamp><buildNumber>8</buildNumber></snapshot>';
  const ofSnapshot = (versioning) => ({
    [`${folder}/2.0-SNAPSHOT/maven-metadata.xml`]: metadata(versioning),
  });
  const ofArtifact = (versioning) => ({ [`${folder}/maven-metadata.xml`]: metadata(versioning) });
  test.each([
    ['dots are folders in the group alone', ':1.0.Final', {}, '1.0.Final/my.shelf-1.0.Final'],
    [
      'no version is the release, not the latest or the last',
      '',
      ofArtifact(
        '<latest>3-SNAPSHOT</latest><release>1.5</release><versions><version>1.5</version><version>2</version></versions>',
      ),
      '1.5/my.shelf-1.5',
    ],
    [
      'without a release, the last that is no snapshot',
      '',
      ofArtifact('<versions><version>1</version><version>2-SNAPSHOT</version></versions>'),
      '1/my.shelf-1',
    ],
    [
      'a snapshot is the build of its own classifier',
      ':2.0-SNAPSHOT',
      ofSnapshot(
        `${latest}<snapshotVersions>${build('', '2.0-20240302.080000-8')}${build('javadoc', '2.0-20240301.070000-7')}</snapshotVersions>`,
      ),
      '2.0-SNAPSHOT/my.shelf-2.0-20240301.070000-7',
    ],
    [
      'a snapshot of Maven 2 is its latest build',
      ':2.0-SNAPSHOT',
      ofSnapshot(latest),
      '2.0-SNAPSHOT/my.shelf-2.0-20240302.080000-8',
    ],
    [
      'a snapshot without metadata has its plain name',
      ':2.0-SNAPSHOT',
      {},
      '2.0-SNAPSHOT/my.shelf-2.0-SNAPSHOT',
    ],
    [
      'one build lies in its snapshot’s folder',
      ':2.0-20240301.070000-7',
      {},
      '2.0-SNAPSHOT/my.shelf-2.0-20240301.070000-7',
    ],
  ])('%s', async (_, version, known, file) => {
    ownHome();
    const path = `${folder}/${file}-javadoc.jar`;
    const { url, paths } = await serveRepository({ ...known, ...published(path, jar) });
    await read(`org.example:my.shelf${version}`, url);
    expect(paths().filter((each) => each.endsWith('.jar'))).toEqual([path]);
  });
});

test('a newer build of a snapshot is fetched', async () => {
  ownHome();
  const served = {};
  const { url } = await serveRepository(served);
  for (const number of [1, 2]) {
    Object.assign(
      served,
      published(`a/b/1-SNAPSHOT/b-1-20240101.000000-${number}-javadoc.jar`, jar),
      {
        'a/b/1-SNAPSHOT/maven-metadata.xml': metadata(
          `<snapshot><timestamp>20240101.000000</timestamp><buildNumber>${number}</buildNumber></snapshot>`,
        ),
      },
    );
    expect(await read('a:b:1-SNAPSHOT', url)).toContain(`-${number}-javadoc.jar`);
  }
});

test.each([
  [`.m2/repository/${jarPath}`, {}],
  [`elsewhere/${jarPath}`, settings('<localRepository>${user.home}/elsewhere</localRepository>')],
  ['.gradle/caches/modules-2/files-2.1/org.example/shelf/1.0/0a1b/shelf-1.0-javadoc.jar', {}],
])('a jar at %s needs no request', async (path, others) => {
  const { home } = ownHome({ [path]: jar, ...others });
  const { url, requests } = await serveRepository(files);
  expect([await read(coordinates, url), requests]).toEqual([
    expect.stringContaining(join(home, path)),
    [],
  ]);
});

test('an artifact that is only installed needs no version', async () => {
  ownHome({
    [`.m2/repository/${jarPath}`]: jar,
    '.m2/repository/org/example/shelf/maven-metadata-local.xml': metadata('<release>1.0</release>'),
  });
  expect(await read('org.example:shelf', (await serveRepository({})).url)).toContain('shelf-1.0');
});

test('repositories are asked in order, past one that lacks the jar or fails; a folder is one too', async () => {
  const { home } = ownHome({ [`folder/${jarPath}`]: jar });
  const [empty, locked] = [await serveRepository({}), await serveRepository(files, () => false)];
  await read(coordinates, empty.url, locked.url, pathToFileURL(join(home, 'folder')));
  expect([empty.paths(), locked.paths()]).toEqual([[jarPath], [jarPath]]);
  await expect(read(coordinates, empty.url, locked.url)).rejects.toMatchObject({ status: 401 });
});

test.each([`${sha1(jar).toUpperCase()}  shelf.jar\n`, `SHA1(shelf.jar)= ${sha1(jar)}`, undefined])(
  'the checksum file %j is accepted',
  async (checksum) => {
    ownHome();
    const { url } = await serveRepository({ ...files, [`${jarPath}.sha1`]: checksum });
    expect(await read(coordinates, url)).toContain('p/A.html');
  },
);

test('a page that comes in place of a jar is refused, and not kept', async () => {
  ownHome();
  const served = { [jarPath]: '<h1>Sign in</h1>' };
  const { url } = await serveRepository(served);
  await expect(read(coordinates, url)).rejects.toMatchObject({ code: 'JAVADOCS_BAD_ARCHIVE' });
  served[jarPath] = jar;
  expect(await read(coordinates, url)).toContain('A.html');
});

test('an artifact that was installed without its javadoc jar is named as such', async () => {
  ownHome({ '.m2/repository/org/example/shelf/1.0/shelf-1.0.pom': '<project/>' });
  await expect(read(coordinates)).rejects.toMatchObject({ code: 'JAVADOCS_NO_JAVADOC_JAR' });
});

test('a jar with the wrong checksum is refused, and not kept', async () => {
  const { home } = ownHome();
  const { url } = await serveRepository({ ...files, [jarPath]: shelfJar });
  await expect(read(coordinates, url)).rejects.toMatchObject({ code: 'JAVADOCS_BAD_CHECKSUM' });
  expect(readdirSync(home)).toEqual([]);
});

test.each([
  [
    coordinates,
    { 'org/example/shelf/1.0/shelf-1.0.pom': '<project/>' },
    'JAVADOCS_NO_JAVADOC_JAR',
    /has no javadoc jar/,
  ],
  [coordinates, {}, 'JAVADOCS_NO_ARTIFACT', /org.example:shelf:1.0.* is not in http/],
  ['a:b', {}, 'JAVADOCS_NO_ARTIFACT', /A release of a:b/],
  [
    'a:b',
    { 'a/b/maven-metadata.xml': '<html><p>Log in</html>' },
    'JAVADOCS_BAD_XML',
    /maven-metadata.xml/,
  ],
  [
    'a:b',
    { 'a/b/maven-metadata.xml': metadata('<release>../../x</release>') },
    'JAVADOCS_INVALID_OPTION',
    /\.\.\/x/,
  ],
])('%s is refused with its cause', async (name, served, code, message) => {
  const { home } = ownHome();
  const { url } = await serveRepository(served);
  await expect(read(name, url)).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
  expect(existsSync(join(home, 'cache'))).toBe(false);
});

test.each(['shelf', 'a:b:c:d', 'a:..:1', 'a/b:c:1', 'a:b:', 5])('%j is no coordinates', (name) => {
  expect(() => Scraper.fromMaven(name, { repositories: [] })).toThrow(/must be group:artifact/);
});

describe('settings.xml', () => {
  test.each([
    ['*', true],
    ['own', true],
    ['other, own', true],
    ['*,!own', false],
    ['central', false],
    ['external:*', false],
  ])('a mirror of %s stands for a repository on this machine: %s', async (pattern, isUsed) => {
    const [own, other] = [await serveRepository(files), await serveRepository(files)];
    ownHome(settings(`<mirrors>${mirror('m', other.url, pattern)}</mirrors>`));
    await read(coordinates, { id: 'own', url: own.url });
    expect([other.requests.length > 0, own.requests.length > 0]).toEqual([isUsed, !isUsed]);
  });

  test('the default is Central, whose own mirror comes before one of everything', async () => {
    const [general, exact] = [await serveRepository(files), await serveRepository(files)];
    ownHome(
      settings(
        `<mirrors>${mirror('a', general.url, '*')}${mirror('b', exact.url, 'central')}</mirrors>`,
      ),
    );
    await Scraper.fromMaven(coordinates, { headers: { 'x-token': 't' } }).scrape();
    expect([general.requests, exact.requests.map(({ headers }) => headers['x-token'])]).toEqual([
      [],
      [undefined, undefined],
    ]);
  });

  test('a blocked repository is not asked', async () => {
    const { url, requests } = await serveRepository(files);
    ownHome(settings(`<mirrors>${mirror('wall', url, '*', '<blocked>true</blocked>')}</mirrors>`));
    await expect(read(coordinates, url)).rejects.toThrow(
      /the mirror "wall" of settings.xml blocks it/,
    );
    expect(requests).toEqual([]);
  });

  test('a server’s login goes to the repository of its id alone, however the file was saved', async () => {
    const basic = `Basic ${Buffer.from('ann:p&ss').toString('base64')}`;
    const first = await serveRepository({});
    const own = await serveRepository(
      files,
      ({ headers }) => headers.authorization === basic && headers['job-token'] === 'j',
    );
    const xml =
      settings(`<servers><server><id>own</id><username>ann</username><password>p&amp;\${env.TAIL}</password>
<configuration><httpHeaders><property><name>Job-Token</name><value>j</value></property></httpHeaders></configuration></server></servers>
<profiles><profile><repositories><repository><id>own</id><url>${own.url}/</url></repository></repositories></profile></profiles>`);
    for (const [, bytes] of savedForms(xml['.m2/settings.xml'])) {
      ownHome({ '.m2/settings.xml': bytes });
      vi.stubEnv('TAIL', 'ss');
      expect(await read(coordinates, first.url, own.url)).toContain('p/A.html');
    }
    expect(
      first.requests.filter(({ headers }) => headers.authorization || headers['job-token']),
    ).toEqual([]);
  });

  test('an encrypted password, or a damaged file, is named', async () => {
    const { url } = await serveRepository(files, () => false);
    ownHome(
      settings(
        `<servers><server><id>own</id><username>a</username><password>{${'A'.repeat(43)}=}</password></server></servers>`,
      ),
    );
    await expect(read(coordinates, { id: 'own', url })).rejects.toThrow(
      /password in settings.xml is encrypted/,
    );
    ownHome(settings('<mirrors>'));
    await expect(read(coordinates, url)).rejects.toMatchObject({ code: 'JAVADOCS_BAD_XML' });
  });
});
