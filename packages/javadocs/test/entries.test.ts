import {
  cpSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { savedForms, serve, tempFolder } from '@skein/testing';
import { describe, expect, test } from 'vitest';
import { FileFetcher, Scraper } from '../src/index.js';
import { modernPage } from './helpers/one-type.js';
import {
  editedSite,
  filesOf,
  moduleSite,
  shelfSite,
  shelfTypeCount,
  snapshot,
  sortedShelf,
  sortedShelfPage,
  zipOf,
} from './helpers/sites.js';

const scrape = (path) => Scraper.fromPath(path).scrape();
const expected = snapshot(await scrape(shelfSite), shelfSite);
const withoutRow = (name) => (html) => html.replaceAll(`href="${name}"`, '');

describe('a folder', () => {
  test.each([
    ['index.html', join(shelfSite, 'index.html')],
    ['a last slash', `${shelfSite}/`],
    ['a relative path', relative(process.cwd(), join(shelfSite, 'index.html'))],
    ['a page that redirects', join(shelfSite, 'overview-summary.html')],
    ['a file URL', pathToFileURL(shelfSite)],
  ])('is entered by %s', async (_, path) => {
    expect(snapshot(await scrape(path), shelfSite)).toBe(expected);
  });

  test('may have any character in its name', async () => {
    const site = join(tempFolder(), 'C# 100%25 döcs');
    cpSync(shelfSite, site, { recursive: true });
    expect(snapshot(await scrape(site), site)).toBe(expected);
  });

  test('is entered by a frameset', async () => {
    const site = editedSite();
    renameSync(join(site, 'index.html'), join(site, 'overview-summary.html'));
    rmSync(join(site, 'element-list'));
    writeFileSync(
      join(site, 'index.html'),
      '<frameset><frame src="a.html"><frame name="classFrame" src="overview-summary.html"></frameset>',
    );
    expect(snapshot(await scrape(site), site)).toBe(expected);
  });

  test('is entered by an index that redirects to a subfolder', async () => {
    const site = editedSite();
    writeFileSync(
      join(site, '../index.html'),
      '<meta http-equiv="refresh" content="0; url=site/">',
    );
    expect(snapshot(await scrape(join(site, '..')), site)).toBe(expected);
  });

  test('gives one package where the entry is that package’s page', async () => {
    const docs = await scrape(join(shelfSite, 'org/example/shelf/meta/package-summary.html'));
    expect(docs.getTypes().map(({ id }) => id)).toEqual([
      'org.example.shelf.meta.Checked',
      'org.example.shelf.meta.Owner',
    ]);
  });

  test.each(savedForms(readFileSync(join(moduleSite, 'element-list'), 'utf8')))(
    'needs only its list file, saved as %s',
    async (_, bytes) => {
      const site = editedSite(
        { 'index.html': () => '<h1>Welcome</h1>', 'element-list': () => bytes },
        moduleSite,
      );
      const docs = await scrape(site);
      expect([
        docs.getTypes().size,
        docs.getModules().first().packages.size,
        docs.problems,
      ]).toEqual([shelfTypeCount, 3, []]);
    },
  );

  test.each(savedForms(readFileSync(join(shelfSite, sortedShelfPage), 'utf8')).slice(0, 5))(
    'may have a page saved as %s',
    async (_, bytes) => {
      const site = editedSite({ [sortedShelfPage]: () => bytes });
      expect(snapshot(await scrape(site), site)).toBe(expected);
    },
  );

  test.each(['utf8', 'latin1'])(
    'may have a page in %s that declares no charset',
    async (encoding) => {
      const site = editedSite({
        [sortedShelfPage]: (html) =>
          Buffer.from(html.replace(/<meta http-equiv[^>]*>/, ''), encoding),
      });
      expect((await scrape(site)).getClass(sortedShelf).description.text).toContain('café');
    },
  );

  test('has the unnamed package, which only its list file names', async () => {
    const site = editedSite({ 'element-list': (list) => `unnamed package\n${list}` });
    const row =
      '<div class="col-first"><a href="Loose.html" title="class in Unnamed Package">Loose</a></div>';
    writeFileSync(
      join(site, 'package-summary.html'),
      `<h1 class="title">Unnamed Package</h1>${row}`,
    );
    writeFileSync(join(site, 'Loose.html'), modernPage([], 'public class Loose'));
    expect((await scrape(site)).getClass('Loose').package.name).toBe('');
  });

  test('has a package that is in none of its modules', async () => {
    const site = editedSite({}, moduleSite);
    const row = (href) => `<div class="col-first"><a href="${href}">loose</a></div>`;
    mkdirSync(join(site, 'loose'));
    writeFileSync(join(site, 'allpackages-index.html'), row('loose/package-summary.html'));
    writeFileSync(
      join(site, 'loose/package-summary.html'),
      `<h1 class="title">Package loose</h1>${row('Loose.html')}`,
    );
    writeFileSync(join(site, 'loose/Loose.html'), modernPage([], 'public class Loose'));
    const docs = await scrape(site);
    expect(docs.getClass('loose.Loose').package.name).toBe('loose');
    expect([docs.getTypes().size, docs.getModules().first().packages.size, docs.problems]).toEqual([
      shelfTypeCount + 1,
      3,
      [],
    ]);
  });

  test('has the nested types that its package page omits', async () => {
    const site = editedSite({
      'org/example/shelf/package-summary.html': (html) =>
        withoutRow('SortedShelf.Builder.html')(withoutRow('SortedShelf.Builder.Order.html')(html)),
    });
    expect(snapshot(await scrape(site), site)).toBe(expected);
  });

  test('keeps the rest when a page is missing or is something else', async () => {
    const site = editedSite({
      'org/example/shelf/AbstractShelf.html': () => '<h1>Oops</h1>',
      'org/example/shelf/meta/package-summary.html': () => '<h2>Not Found</h2>',
    });
    rmSync(join(site, 'org/example/shelf/TitleShelf.html'));
    const docs = await scrape(site);
    expect(
      docs.problems.map(({ url, message }) => [relative(site, url), message.replace(url, 'it')]),
    ).toEqual([
      [
        'org/example/shelf/AbstractShelf.html',
        'it is not the Javadoc page of a type: it has no signature',
      ],
      ['org/example/shelf/TitleShelf.html', 'Cannot read it: there is no such file'],
      ['org/example/shelf/meta/package-summary.html', 'it is not the Javadoc page of a package'],
    ]);
    expect(docs.getTypes().size).toBe(shelfTypeCount - 4);
    expect(docs.getClass(sortedShelf).extends).toMatchObject({
      entityType: 'externalObject',
      url: docs.problems[0].url,
    });
  });

  test('is never left, by a link or a symbolic link', async () => {
    const site = editedSite({
      'index.html': (html) =>
        html.replace('org/example/shelf/meta/', '../outside/org/example/shelf/meta/'),
    });
    const outside = join(site, '../outside');
    cpSync(shelfSite, outside, { recursive: true });
    rmSync(join(site, sortedShelfPage));
    symlinkSync(join(outside, sortedShelfPage), join(site, sortedShelfPage));
    const docs = await scrape(site);
    expect(docs.getTypes().every(({ url }) => url.startsWith(site))).toBe(true);
    expect(docs.problems.map(({ message }) => message)).toEqual([
      `${join(site, sortedShelfPage)} is outside the site`,
    ]);
    for (const url of [
      '../outside/index.html',
      join(outside, 'index.html'),
      pathToFileURL(join(outside, 'index.html')).href,
    ]) {
      await expect(new FileFetcher(site).fetch(url)).rejects.toMatchObject({
        code: 'JAVADOCS_OUTSIDE_SITE',
      });
    }
  });

  test('is refused, with the cause, where it is missing or not Javadoc', async () => {
    const folder = tempFolder();
    await expect(scrape(join(folder, 'none'))).rejects.toMatchObject({
      code: 'JAVADOCS_UNREADABLE',
      message: expect.stringContaining('no such file'),
    });
    const refusal = {
      name: 'JavadocsError',
      code: 'JAVADOCS_NOT_JAVADOC',
      message: expect.stringContaining('not a Javadoc site'),
    };
    await expect(scrape(folder)).rejects.toMatchObject(refusal);
    mkdirSync(join(folder, 'blog'));
    for (const html of [
      '',
      '<h1>Blog</h1><a href="blog/">Posts</a>',
      '<meta http-equiv="refresh" content="0;index.html">',
      '<table><tr><td><a href="sales-summary.html">Sales</a></table>',
    ]) {
      writeFileSync(join(folder, 'index.html'), html);
      await expect(scrape(folder)).rejects.toMatchObject(refusal);
    }
  });
});

describe('an archive', () => {
  const files = filesOf(shelfSite);
  function saved(bytes, name = 'shelf-1.0-javadoc.jar') {
    const path = join(tempFolder(), name);
    writeFileSync(path, bytes);
    return path;
  }

  test('is read from a path', async () => {
    const jar = saved(zipOf(files));
    expect(snapshot(await scrape(jar), `${jar}!`)).toBe(expected);
  });

  test('may hold its site in a folder, beside a front page', async () => {
    const nested = [...files].map(([name, bytes]) => [`my döcs/api/${name}`, bytes]);
    const zip = saved(zipOf([['index.html', Buffer.from('Welcome')], ...nested]), 'DOCS.ZIP');
    expect(snapshot(await scrape(zip), `${zip}!/my döcs/api`)).toBe(expected);
  });

  test('is read from a URL, with one request', async () => {
    const { origin, requests } = await serve((_, response) => response.end(zipOf(files)));
    const docs = await Scraper.fromURL(`${origin}/shelf-javadoc.jar?token=1`).scrape();
    expect(snapshot(docs, `${origin}/shelf-javadoc.jar!`)).toBe(expected);
    expect(requests.map(({ url }) => url)).toEqual(['/shelf-javadoc.jar?token=1']);
  });

  test('is refused where it is cut short, or holds no site', async () => {
    await expect(scrape(saved(zipOf(files).subarray(0, 5000)))).rejects.toMatchObject({
      code: 'JAVADOCS_BAD_ARCHIVE',
    });
    await expect(scrape(saved(zipOf([['A.class', Buffer.from('x')]])))).rejects.toMatchObject({
      code: 'JAVADOCS_NOT_JAVADOC',
    });
  });

  test.each([
    [2 ** 27, /the limit is 67108864/],
    [10, /not a readable jar or zip/],
  ])('does not unpack a page that claims %i bytes', async (claimed, message) => {
    const docs = await scrape(
      saved(zipOf(files, (name, size) => (name === sortedShelfPage ? claimed : size))),
    );
    expect(docs.problems.map((problem) => problem.message)).toEqual([
      expect.stringMatching(message),
    ]);
  });
});
