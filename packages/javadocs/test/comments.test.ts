// Every expected value here is read off fixtures/heirs/src.
import { expect, test } from 'vitest';
import { Scraper, toMarkdown } from '../src/index.js';
import { modernPage, oneTypeSite } from './helpers/one-type.js';
import { editedSite, fixture, serveSite } from './helpers/sites.js';

const site = fixture('heirs/site-notes');
const docs = await Scraper.fromPath(site).scrape();
const notes = docs.getClass('heirs.Notes');

test('every note is kept with its label, and a custom one is no exception', () => {
  expect(notes.notes).toEqual([
    { label: 'API Note', text: 'Mind the gap.', html: 'Mind the <b>gap</b>.' },
  ]);
  const find = notes.methods.get('find()');
  expect(find.notes.map(({ label, text }) => [label, text])).toEqual([
    ['Implementation Requirements', 'Looks everywhere.'],
    ['Risk', 'StaleException - if it is old'],
  ]);
  expect(find.throws).toEqual([]);
  expect(toMarkdown(notes)).toMatch(
    /\*\*API Note:\*\* Mind the \*\*gap\*\*\.[^]*\*\*Risk:\*\* `Stale/,
  );
});

test('a note without text, or about no parameter, is kept too', async () => {
  const tags = `<dl class="notes"><dt>Thread safe:</dt>
<dt>Parameter:</dt><dd><code>site.url</code> - a setting</dd>
<dt>Parameters:</dt><dd><code>size</code> - how many</dd></dl>`;
  const { type } = await oneTypeSite()(modernPage([['f(int)', 'void f(int size)', tags]]));
  const { notes, parameters } = type.methods.first();
  expect(notes.map(({ label, text }) => [label, text])).toEqual([
    ['Thread safe', null],
    ['Parameter', 'site.url - a setting'],
  ]);
  expect(parameters.first().description.text).toBe('how many');
});

test('parameters that stand under "Specified by" have their descriptions', async () => {
  const tags = `<dl><dt>Specified by:</dt>
<dd><code><a href="B.html#f-int-int-">f</a></code> in interface <code>B</code></dd>
<dd><code>to</code> - the end</dd></dl>`;
  const page = modernPage([['f(int,int)', 'void f(int from, int to)', tags]]);
  const { parameters } = (await oneTypeSite()(page)).type.methods.first();
  expect(parameters.map(({ description }) => description?.text)).toEqual([undefined, 'the end']);
});

test('a type parameter has its description where that is the target of links', async () => {
  const tags = (id) =>
    `<dl class="notes"><dt>Type Parameters:</dt><dd><span id="${id}"><code>T</code> - a <b>kind</b></span></dd></dl>`;
  const page = modernPage([['f()', '<T> void f()', tags('f()-type-param-T')]], 'class A<T>');
  const { type } = await oneTypeSite()(
    page.replace('<div class="type-signature">', `${tags('type-param-T')}$&`),
  );
  for (const { typeParameters, notes } of [type, type.methods.first()])
    expect([typeParameters.first().description.html, notes]).toEqual(['a <b>kind</b>', []]);
});

test('a package, a constant and an element have their tags', () => {
  const heirs = docs.getPackage('heirs');
  expect(heirs).toMatchObject({
    deprecation: { text: 'Use nothing.', forRemoval: true },
    notes: [{ label: 'API Note' }],
  });
  for (const [entity, since] of [
    [heirs, '2.0'],
    [docs.getAnnotation('heirs.Notes.Part').elements.first(), '2.1'],
    [docs.getEnum('heirs.Notes.Level').constants.first(), '2.2'],
  ]) {
    expect(entity).toMatchObject({ since, see: [{ text: 'Notes' }] });
    expect(toMarkdown(entity)).toContain(`**Since:** ${since}`);
  }
});

test('constants have their values', () => {
  expect(notes.fields.map(({ constantValue }) => constantValue).filter(Boolean)).toEqual([
    '"Hello,  <you>"',
    '7L',
  ]);
  expect(toMarkdown(notes.fields.get('MOST'))).toContain('long MOST = 7L');
});

test('a constant whose row has no link has its value', async () => {
  const unlinked = editedSite(
    { 'constant-values.html': (html) => html.replace(/<a href="[^"]*#MOST">(.*?)<\/a>/, '$1') },
    site,
  );
  const { fields } = (await Scraper.fromPath(unlinked).scrape()).getClass('heirs.Notes');
  expect(fields.get('MOST').constantValue).toBe('7L');
});

test.each([
  [404, 0],
  [403, 1],
  [200, 1],
])('a page of constants that answers %i and no content is %i problems', async (status, count) => {
  const { url } = await serveSite({
    site,
    intercept: ({ url }, response) => url.includes('constant-') && response.writeHead(status).end(),
  });
  expect((await Scraper.fromURL(url).scrape()).problems).toHaveLength(count);
});

test('text keeps blocks apart', () => {
  expect(notes.description.text).toBe('Tags, e.g. a. b and more.\nSecond.\none\ntwo');
  expect(notes.summary).toBe('Tags, e.g. a. b and more.');
});

test('signatures keep their annotations, lose repeated bounds, and tell their access', () => {
  expect(['value', 'values', 'list'].map((name) => notes.fields.get(name).type)).toEqual([
    'S',
    'S[]',
    'List<S>',
  ]);
  expect(notes.fields.get('value').signature).toBe('public S value');
  expect(notes.fields.get('count').accessModifier).toBe('package-private');
  expect(notes.methods.get('find()').annotations).toEqual(['@Nullable']);
  expect(docs.getAnnotation('heirs.Notes.Part').targets).toEqual(['']);
});

test('a record’s signature loses repeated bounds', async () => {
  const { type } = await oneTypeSite()(
    modernPage([], 'record A<S extends Number>(S extends Number one, List<S extends Number> all)'),
  );
  expect(type.signature).toBe('record A<S extends Number>(S one, List<S> all)');
});

test('a preview notice is kept, and its marks and a snippet’s button are no text', async () => {
  const comment = `<div class="preview-block"><span class="preview-label">A is a preview API.</span></div>
<div class="block">Uses <a href="B.html">B</a><sup class="preview-mark"><a href="B.html#preview-p.B">PREVIEW</a></sup>.
<div class="snippet-container"><button class="snippet-copy"><span>Copy</span></button><pre class="snippet"><code class="language-java">run();</code></pre></div></div>`;
  const { type } = await oneTypeSite()(modernPage([], 'public class A', comment));
  expect(type).toMatchObject({
    preview: { text: 'A is a preview API.' },
    description: { text: 'Uses B.\nrun();' },
    summary: 'Uses B.',
  });
  expect(toMarkdown(type, { links: 'none' })).toContain(
    '**Preview.** A is a preview API.\n\nUses B.\n\n```java\nrun();\n```',
  );
});

test.each([
  ['One. Two.', 'One.'],
  ['<p>Version 1.5 of\n   <b>it</b>.</p>Next.', 'Version 1.5 of it.'],
  ['No stop<pre>code</pre>', 'No stop'],
  ['a &lt; b &amp; <a title="x>. y">c</a>. d', 'a < b & c.'],
  ['Up to 2<sup>n-1</sup>+2<sup>8</sup>. More.', 'Up to 2^(n-1)+2^8.'],
  ['棚です。次。', '棚です。'],
])('the summary of %j is %j', async (html, summary) => {
  const { type } = await oneTypeSite()(
    modernPage([], 'class A', `<div class="block">${html}</div>`),
  );
  expect(type.summary).toBe(summary);
});
