import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { savedForms } from '@skein/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { crawl, html, links, pageOf, site } from '../helpers/crawl.js';

test('a page has its text, links, meta tags, headers and markup', async () => {
  const markup = `<!doctype html><title> Fish &amp;\n chips </title>
    <meta name="description" content="A menu"><meta property="og:title" content="Fish">
    <h1>Menu</h1><p onclick="evil()">Cod <b>&lt;3</b> <a href="next#top">more</a></p><script>evil()</script>`;
  const page = await pageOf(html(markup, { 'x-mine': 'yes' }));
  expect(page).toMatchObject({
    url: `${page.origin}/dir/page`,
    title: 'Fish & chips',
    content: 'Menu Cod <3 more',
    cleanedContent: 'Menu Cod <3 more',
    otherPageUrls: [`${page.origin}/dir/next`],
    status: 200,
    depth: 1,
    headers: { 'x-mine': 'yes' },
    meta: { description: 'A menu', 'og:title': 'Fish' },
    html: markup,
  });
  expect(page.cleanedHtml).toBe('<h1>Menu</h1><p>Cod <b>&lt;3</b> <a href="next#top">more</a></p>');
  expect(page.markdown).toContain(`[more](${page.origin}/dir/next#top)`);
  expect(JSON.stringify(page)).not.toMatch(/cleanedHtml|markdown/);
});

test.for([
  ['<p>one</p><p>two<br>three<li>four<td>five', '', 'one two three four five'],
  ['un<b>bro</b><i>ken</i>&nbsp; \n\t word', '', 'unbroken word'],
  ['<style>a{}</style><noscript><p>off</p></noscript>on<template><p>later</template>', '', 'on'],
  ['<script>"</p><title>no</title>"</script><!-- no -->yes<iframe>no</iframe>', '', 'yes'],
  ['<title>first</title><title>second</title>text', 'first', 'text'],
  ['<svg><title>icon</title><style/></svg>text<title>a <b>&nbsp;</title>', 'a <b>\u00a0', 'text'],
  ['', '', ''],
])('%j has the title %j and the text %j', async ([markup, title, content]) => {
  expect(await pageOf(markup)).toMatchObject({ title, content });
});

describe('links', () => {
  const linksOf = async (markup) => {
    const { otherPageUrls, origin } = await pageOf(markup);
    return otherPageUrls.map((url) => url.replace(origin, ''));
  };

  test('only those that a reader can follow count', async () => {
    const hidden = links('/hidden');
    const markup = `<!-- ${hidden} --><script>'${hidden}'</script><textarea>${hidden}</textarea>
      <template>${hidden}</template><link href="/style.css"><a name="top"></a>
      ${links('mailto:a@b.c', 'javascript:go()', 'tel:1', 'http://[', '/a?x=1&amp;y=2')}<AREA HREF=/map>`;
    expect(await linksOf(markup)).toEqual(['/a?x=1&y=2', '/map']);
  });

  test('the first base applies to all of them', async () => {
    const markup = `${links('a')}<base target=_top><base href="/other/"><base href="/no/">${links('b')}`;
    expect(await linksOf(markup)).toEqual(['/other/a', '/other/b']);
  });

  test('spellings of one URL are fetched once, and different URLs each', async () => {
    const same = ['/~a%2f#x', '/x/../%7Ea%2F', ' /%7e%61%2f\n'];
    const different = ['/A', '/a', '/a/', '/a%2Fb', '/a/b', '/a?x=1', '/a?x=2'];
    const { port, pagePaths } = await site(() =>
      links(...same, `HTTP://LOCALHOST:${port}/./~a%2F`, ...different),
    );
    await crawl(`http://localhost:${port}/a`);
    expect(pagePaths().sort()).toEqual(['/~a%2F', ...different].sort());
  });

  test('any href resolves as URL resolves it, and its result to itself', async () => {
    const unit = fc.constantFrom(
      ..."/ / / a B . .. ? # % 4 %41 %2e %2f %e9 é \\ : @ ~ - _ = \t ^ | '".split(' '),
      ' ',
    );
    const hrefs = fc.sample(fc.string({ unit, maxLength: 7 }), { seed: 3986, numRuns: 3000 });
    const { origin, otherPageUrls } = await pageOf(links(...hrefs));
    const meaning = (url) => url.replace(/%[\da-f]{2}/gi, (escape) => unescape(escape));
    const expected = hrefs.flatMap((href) => {
      const url = URL.parse(href, `${origin}/dir/page`);
      if (url?.protocol !== 'http:') return [];
      return Object.assign(url, { username: '', password: '', hash: '' }).href;
    });
    expect(new Set(otherPageUrls.map(meaning))).toEqual(new Set(expected.map(meaning)));
    const again = await pageOf(links(...otherPageUrls));
    expect(again.otherPageUrls).toEqual(otherPageUrls);
  });
});

describe('bytes', () => {
  const title = '<title>café €</title>\n';
  const windows1252 = (text) => Buffer.from(text.replace('€', '\x80'), 'latin1');
  const xhtml = 'application/xhtml+xml';

  test.for([
    ...savedForms(title).map(([name, bytes]) => [name, bytes, 'text/html']),
    ['the header', windows1252(title), 'TEXT/HTML; Charset="ISO-8859-1"'],
    ['a meta tag', windows1252(`<meta charset=windows-1252>${title}`), 'text/html'],
    ['a BOM against the header', Buffer.from(`\uFEFF${title}`), 'text/html; charset=latin1'],
    ['an unknown label', Buffer.from(title), 'text/html; charset=none'],
    ['an XML declaration', windows1252(`<?xml version="1.0" encoding="cp1252"?>${title}`), xhtml],
    ['XHTML with an empty script', Buffer.from(`<script src="a.js"/>${title}`), xhtml],
  ])('are decoded with %s', async ([, bytes, type]) => {
    expect((await pageOf(html(bytes, { 'content-type': type }))).title).toBe('café €');
  });

  test.for([
    ['gzip', gzipSync],
    ['br', brotliCompressSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
  ])('are unpacked from %s', async ([coding, pack]) => {
    expect((await pageOf(html(pack(title), { 'content-encoding': coding }))).title).toBe('café €');
  });
});

test.for([1, 10_000])(
  'content has single spaces for any white space, %i times over',
  async (times) => {
    const units = Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit));
    const spaces = units.filter((unit) => /\s/.test(unit)).join('');
    const body = `<meta charset=utf-8>${`${spaces}é\u200b\u3000😀${spaces}`.repeat(times)}`;
    expect((await pageOf(body)).content).toBe(Array(times).fill('é\u200b 😀').join(' '));
  },
);
