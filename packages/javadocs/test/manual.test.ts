import { cpSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { manualPages, readmeExamples, runExample, runNode } from '@skein/testing';
import { expect, test } from 'vitest';
import { metadata, ownHome, published, serveRepository } from './helpers/maven.js';
import { modernPage } from './helpers/one-type.js';
import { fixture, serveSite, shelfSite } from './helpers/sites.js';

const cli = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const examplesIn = (...languages) =>
  manualPages(new URL('../', import.meta.url))
    .flatMap((page) => readmeExamples(page, languages))
    .map((example) => ({ ...example, page: basename(example.file.pathname) }));

/** A project with a library's site, and with a mirror on loopback in place of Maven Central. */
async function project() {
  const site = await serveSite();
  const repository = await serveRepository({
    ...published(),
    'org/example/shelf/maven-metadata.xml': metadata('<release>1.0</release>'),
  });
  const { home: cwd } = ownHome({
    '.m2/settings.xml': `<settings><mirrors><mirror><id>m</id><url>${repository.url}</url><mirrorOf>*</mirrorOf></mirror></mirrors></settings>`,
    'jdk/docs/api/index.html':
      '<frameset><frame name="classFrame" src="java/lang/Iterable.html"></frameset>',
    'jdk/docs/api/java/lang/package-summary.html':
      '<h2>Package java.lang</h2><table><tr><td><a href="Iterable.html">Iterable</a></table>',
    'jdk/docs/api/java/lang/Iterable.html': modernPage(
      [['spliterator()', 'default Object spliterator()']],
      'public interface Iterable<T>',
    ),
  });
  cpSync(shelfSite, join(cwd, 'target/apidocs'), { recursive: true });
  const replace = {
    'https://example.com/api/': site.url,
    'https://repo.example.com/maven': repository.url,
  };
  return { cwd, replace };
}

const outputs = {
  'Read a library': /^SortedShelf#add\(T\) Puts an item in\.\n[^]*Container#isEmpty\(\) Tells/,
  'Answer in a chat message':
    /^# [^]*`copies`: how many[^]*Did you mean \S+SortedShelf#isEmpty\(\)\?\n$/,
  'Progress, problems and stopping': /18 of 18 pages\n0 problems\n$/,
  'Maven coordinates': /^15\n$/,
  Entities: /^Something that holds items\. 1\.0\n-1\nthe item, never null\n$/,
  'Link libraries': /^java\.lang\.Iterable\n$/,
  Searching: /^\S+SortedShelf\n\S+Container#add\(T\)\n\S+#clear\(\)\n0\n$/,
  Markdown: /^# .*\(https:\/\/docs\.example\.com\/shelf\/org\/[^]*Left out/,
  Saving: /^2 true\n$/,
  'Replacing parts': /^0\n$/,
  'Coming from javadocs-scraper': /^Something that holds items\.\nadd, size, isEmpty\n$/,
};

test.each(examplesIn('js'))('the example under $heading runs', async (example) => {
  const { cwd, replace } = await project();
  const used = Object.entries(replace).filter(([address]) => example.code.includes(address));
  expect(await runExample(example, { replace: Object.fromEntries(used), cwd })).toMatch(
    outputs[example.heading],
  );
});

const printed = {
  'Use the command': [
    /^# .*SortedShelf#add\(T\)/,
    /^$/,
    /^\S+SortedShelf#label\S+\tmethod\thttp/,
    /^$/,
  ],
  'The command': [/^$/, /^$/, /^.*\n.*\n$/, /^# `[^]*Left out/, /## Methods\n\n- \[`add/],
};

test.each(examplesIn('sh').filter(({ heading }) => heading !== 'Install'))(
  'the command lines under $heading run',
  async ({ heading, code }) => {
    const { cwd, replace } = await project();
    for (const [index, line] of code.trim().split('\n').entries()) {
      const words = line
        .match(/'.*?'|\S+/g)
        .map((word) => replace[word] ?? word.replaceAll("'", ''));
      expect(await runNode([cli, ...words.slice(1)], { cwd })).toMatchObject({
        status: 0,
        stdout: expect.stringMatching(printed[heading][index]),
      });
    }
    expect(readFileSync(join(cwd, 'api/org.example.shelf/SortedShelf.md'), 'utf8')).toContain(
      `](${Object.values(replace)[0]}`,
    );
  },
);

test.each(examplesIn('json'))('the server entry of $page starts', async ({ code }) => {
  const { cwd } = await project();
  cpSync(fixture('formats/javadocs-v2.json'), join(cwd, 'docs.json'));
  expect(await runNode([cli, ...JSON.parse(code).mcpServers.javadocs.args], { cwd })).toMatchObject(
    { status: 0, stderr: expect.stringContaining('15 types') },
  );
});
