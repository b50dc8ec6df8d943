import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Scraper, toMarkdown } from '../src/index.js';
import { moduleSite, serveSite, sortedShelf } from './helpers/sites.js';

const docs = await Scraper.fromPath(moduleSite).scrape();
const shelf = docs.getClass(sortedShelf);
const baseUrl = 'https://docs.example/p/A.html#f()';

function converted(html) {
  const entity = { entityType: 'methodReturn', type: 'int', description: { text: '', html } };
  return toMarkdown(entity, { baseUrl }).slice('# `int`\n\n'.length, -1);
}

test('a method has its signature, notice and comment, with absolute links', async () => {
  const { url } = await serveSite();
  const page = `${url}org/example/shelf/SortedShelf.html`;
  const sort = (await Scraper.fromURL(url).scrape()).getClass(sortedShelf).methods.get('sort()');
  expect(toMarkdown(sort, { headingLevel: 2 }).split('\n\n')).toEqual([
    `## [\`${sortedShelf}#sort()\`](${page}#sort%28%29)`,
    '```java\n@Deprecated(since="1.2", forRemoval=true) public void sort()\n```',
    `**Deprecated, for removal.** It is always sorted; use [\`iterator()\`](${page}#iterator%28%29).`,
    'Sorts the shelf.\n',
  ]);
});

test('a class has its own members in full, and lists inherited ones by their declarer', () => {
  const markdown = toMarkdown(shelf);
  expect(markdown).toContain('- `grid`: rows and columns');
  expect(markdown).toContain('- `IOException`: if the printer fails');
  const container = pathToFileURL(docs.getInterfaces().first().url);
  expect(markdown).toContain(
    `## Inherited from [\`org.example.shelf.Container\`](${container})\n\n- [\`UNLIMITED\`](${container}#UNLIMITED)`,
  );
  expect(toMarkdown(shelf, { members: false })).not.toContain('rows and columns');
});

test('every entity has Markdown, in which no link is relative', () => {
  const group = shelf.methods.find(({ name }) => name === 'group');
  const parts = [
    group.returns,
    group.parameters.first(),
    group.typeParameters.first(),
    shelf.typeParameters.first(),
    shelf.implements.first(),
    shelf.constructors.first().parameters.first(),
  ];
  for (const entity of [
    ...docs.getModules().values(),
    ...docs.getPackages().values(),
    ...docs.getTypes().values(),
    ...parts,
  ]) {
    const markdown = toMarkdown(entity);
    expect(markdown).toMatch(/^# \S/);
    expect(markdown).not.toMatch(/\]\((?!file:|https:)|undefined|\[object/);
  }
});

test.each([
  [
    'One.\n <p>Two <b>bold </b>and<i> slanted</i>.<br>Three',
    'One.\n\nTwo **bold** and *slanted*.  \nThree',
  ],
  ['<pre>\n   if (a)\n     b("```");\n </pre>', '````\nif (a)\n  b("```");\n````'],
  ['<ul><li>a<ol><li>b<li>c</ol><li>d</ul>', '- a\n  1. b\n  2. c\n- d'],
  [
    '<table><tr><th>a<th>b<tr><td><code>x | y</code><td>|</table>',
    '| a | b |\n| --- | --- |\n| `x \\| y` | \\| |',
  ],
  ['<blockquote>a<p>b</blockquote><h2>Title</h2>', '> a\n>\n> b\n\n**Title**'],
  [
    '<a href="../q/B.html#g(int, long)"><code>g</code></a>',
    '[`g`](https://docs.example/q/B.html#g%28int,%20long%29)',
  ],
  ['<a href="javascript:run()">click</a><script>run()</script>', 'click'],
  [
    '# 2 * [a](b) &lt;img&gt; _c_ snake_case &amp;amp;',
    '\\# 2 \\* \\[a\\](b) \\<img> \\_c\\_ snake_case \\&amp;',
  ],
  ['1. not a list <code>`</code>', '1\\. not a list `` ` ``'],
])('%j becomes %j', (html, markdown) => {
  expect(converted(html)).toBe(markdown);
});

test('an inherited member’s heading names the type that declares it', () => {
  expect(toMarkdown(shelf.methods.get('isEmpty()'), { links: 'none' })).toMatch(
    /^# `org.example.shelf.Container#isEmpty\(\)`\n/,
  );
});

test('links can go, or lead to where the site is published', () => {
  expect(toMarkdown(shelf, { links: 'none' })).not.toContain('](');
  expect(() => toMarkdown(shelf, { links: 'no' })).toThrow(/links must be "none" or/);
  for (const entity of [
    shelf,
    shelf.methods.get('sort()'),
    shelf.package,
    docs.getModules().first(),
  ]) {
    const markdown = toMarkdown(entity, { links: 'https://docs.example/v1' });
    expect(markdown).toContain('](https://docs.example/v1/org.example.shelf/');
    expect(markdown).not.toContain('file:');
  }
});

test('inherited members can be left out', () => {
  expect(toMarkdown(shelf, { inherited: false })).not.toMatch(/Inherited|isEmpty/);
});

test('a short answer keeps what matters most, and says what it lacks', () => {
  const short = toMarkdown(shelf, { maxLength: 800, links: 'none' });
  expect(short).toMatch(
    /^# `\S+`\n\n```java\n[^]*A shelf that keeps[^]*## Methods\n\n- `add\(T\)`[^]*\n\n\*Left out: .*the details of members\.\*\n$/,
  );
  const whole = toMarkdown(shelf);
  expect(toMarkdown(shelf, { maxLength: whole.length })).toBe(whole);
  expect(() => toMarkdown(shelf, { maxLength: -1 })).toThrow(/maxLength must be/);
});

test('no length is exceeded, and no block is cut', () => {
  const entities = [shelf, shelf.package, ...shelf.methods.values(), ...docs.getTypes().values()];
  const lengths = fc.oneof(fc.nat(300), fc.nat(4000));
  const holds = fc.property(
    fc.nat(entities.length - 1),
    lengths,
    fc.constantFrom('none', undefined),
    (index, maxLength, links) => {
      const markdown = toMarkdown(entities[index], { maxLength, links });
      expect(markdown.length).toBeLessThanOrEqual(maxLength);
      expect((markdown.match(/^```/gm) ?? []).length % 2).toBe(0);
      if (maxLength > 1 && markdown !== toMarkdown(entities[index], { links }))
        expect(markdown).toMatch(/(?:eft out.*\*|…)\n$/);
    },
  );
  fc.assert(holds, { seed: 2, numRuns: 200 });
});
