import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runNode, tempFolder } from '@skein/testing';
import { expect, test } from 'vitest';
import { version } from '../package.json';
import { Javadocs } from '../src/index.js';
import { ownHome, published, serveRepository } from './helpers/maven.js';
import {
  editedSite,
  fixture,
  serveSite,
  shelfSite,
  shelfTypeCount,
  sortedShelfPage,
} from './helpers/sites.js';

const cli = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const run = (args, options) => runNode([cli, ...args], options);
const sample = fixture('formats/javadocs-v1.json');

test('it answers --help and --version', async () => {
  expect((await run(['--help'])).stdout).toMatch(/--markdown[^]*search[^]*show/);
  expect((await run(['--version'])).stdout).toBe(`${version}\n`);
});

test('it writes JSON to stdout, and progress and problems to stderr', async () => {
  const { status, stdout, stderr } = await run([editedSite({ [sortedShelfPage]: () => '' })]);
  expect(status).toBe(0);
  expect(Javadocs.fromJSON(stdout).getTypes().size).toBe(shelfTypeCount - 1);
  expect(stderr).toMatch(
    /\d of \d+ pages[^]*no signature[^]*Read 3 packages and 14 types in .* s; 1 page failed\n$/,
  );
});

test('it keeps Markdown inside its folder, whatever a saved file names', async () => {
  const cwd = tempFolder();
  writeFileSync(
    join(cwd, 'docs.json'),
    readFileSync(sample, 'utf8').replace(/"name": ?"Book"/g, '"name":"../../Book"'),
  );
  expect(await run(['docs.json', '--markdown', 'out'], { cwd })).toMatchObject({
    status: 0,
    stdout: '',
  });
  expect(readdirSync(cwd)).toEqual(['docs.json', 'out']);
  expect(
    readdirSync(join(cwd, 'out'), { recursive: true }).filter((name) => name.endsWith('.md')),
  ).toHaveLength(shelfTypeCount + 5);
});

test('search writes JSON Lines, also from a site and a file in UTF-16', async () => {
  const path = join(tempFolder(), 'DOCS.JSON');
  writeFileSync(path, `\uFEFF${readFileSync(sample, 'utf8')}`, 'utf16le');
  for (const source of [shelfSite, path]) {
    const { stdout, stderr } = await run([
      'search',
      source,
      'Container#add',
      '--json',
      '-q',
      '-n',
      '1',
    ]);
    expect([JSON.parse(stdout).signature, stderr]).toEqual([
      'boolean add(T item) throws ShelfFullException',
      '',
    ]);
  }
});

test.each([
  [['missing-folder'], /Cannot read .*missing-folder: there is no such file/],
  [['show', sample, 'zebra'], /Nothing matches "zebra"/],
  [
    ['show', sample, 'Container#sort'],
    /Container has no member sort\. Near matches: .*SortedShelf#sort/,
  ],
  [
    ['show', sample, 'SortedShelf#add(long)'],
    /has no member add\(long\)\. Near matches: \S+#add\(T\)/,
  ],
  [[shelfSite, '--header', 'secret'], /^(?!.*secret).*--header must be/],
  [[shelfSite, '--concurrency', 'many'], /--concurrency takes a whole number from 1 to 64/],
])('%j fails with one line', async (args, message) => {
  const { status, stderr } = await run(args);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^skein-javadocs: .*\n$/);
  expect(stderr).toMatch(message);
});

test('a run that reads no type, or fails --strict, leaves the earlier file', async () => {
  const cwd = tempFolder();
  writeFileSync(join(cwd, 'docs.json'), 'earlier');
  const { url } = await serveSite({
    intercept: ({ url, headers }, response) =>
      (headers['x-pass'] === 'a: b'
        ? url.endsWith(sortedShelfPage)
        : !url.endsWith('/index.html')) && response.writeHead(403).end(),
  });
  const [empty, strict] = await Promise.all(
    [[], ['--header', 'X-Pass: a: b', '--strict']].map((flags) =>
      run([url, '-o', 'docs.json', ...flags], { cwd }),
    ),
  );
  expect(empty).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('No type could be read'),
  });
  expect(strict).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('1 page failed, the first'),
  });
  expect(readFileSync(join(cwd, 'docs.json'), 'utf8')).toBe('earlier');
});

test('--output writes through a symbolic link', async () => {
  const cwd = tempFolder();
  writeFileSync(join(cwd, 'real.json'), 'earlier');
  symlinkSync('real.json', join(cwd, 'docs.json'));
  await run([sample, '-o', 'docs.json'], { cwd });
  expect(Javadocs.fromJSON(readFileSync(join(cwd, 'real.json'))).getTypes().size).toBe(
    shelfTypeCount,
  );
});

test('a flag before the subcommand counts', async () => {
  const damaged = editedSite({ [sortedShelfPage]: () => '' });
  expect((await run(['--strict', 'show', damaged, 'Container'])).status).toBe(2);
});

test('coordinates are a source, and the files of a Markdown folder link to each other', async () => {
  const { home } = ownHome();
  const { url } = await serveRepository(published());
  expect((await run(['org.example:shelf:1.0', '-r', url, '-m', home])).status).toBe(0);
  const textOf = (name) => readFileSync(join(home, name), 'utf8');
  expect(textOf('org.example.shelf/package-summary.md')).toContain(
    '](../org.example.shelf.model/Item.md)',
  );
  expect(textOf('org.example.shelf/SortedShelf.md')).toContain('](Container.md#size)');
  for (const name of readdirSync(home, { recursive: true }).filter((each) =>
    each.endsWith('.md'),
  )) {
    for (const [, link] of textOf(name).matchAll(/\]\(([^:)#]+)[)#]/g))
      expect(existsSync(join(home, dirname(name), link)), link).toBe(true);
  }
});

test('Ctrl-C stops it, and no file is left', async () => {
  const { url } = await serveSite({
    intercept: (request) => request.url.endsWith(sortedShelfPage) && running.child.kill('SIGINT'),
  });
  const cwd = tempFolder();
  const running = run([url, '-q', '--output', 'docs.json'], { cwd });
  expect(await running).toMatchObject({ status: 130, stderr: '' });
  expect(readdirSync(cwd)).toEqual([]);
});

test('a closed pipe stops it quietly', async () => {
  const running = run([sample]);
  running.child.stdout.destroy();
  expect(await running).toMatchObject({ status: 0, stderr: '' });
});
