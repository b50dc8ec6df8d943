import { describe, expect, test } from 'vitest';
import { crawl, html, links, lookup, pageOf, site } from './helpers/crawl.js';

async function linksOf(route) {
  const { otherPageUrls, origin } = await pageOf(route);
  return otherPageUrls.map((url) => url.replace(origin, ''));
}

test('a frameset site is crawled whole', async () => {
  const { origin } = await site({
    '/': '<FRAMESET><FRAME SRC="menu"><frame src="main"><frame src=""></FRAMESET>',
    '/menu': links('/deep'),
    '/main': '<meta http-equiv="Refresh" content="0;URL=/moved">',
    '/deep': html('', { refresh: '5; url=/by-header' }),
    '/moved': '',
    '/by-header': '',
  });
  const { paths } = await crawl(origin, { scope: 'origin' });
  expect(paths()).toEqual(expect.arrayContaining(['/', '/by-header', '/menu', '/moved']));
});

test.for([
  ['<iframe src="a"></iframe><iframe src="//other.test/b"></iframe>', ['/dir/a']],
  ['<iframe src="a" srcdoc="shown"></iframe><iframe src="about:blank"></iframe>', []],
  ['<base href="http://other.test/"><iframe src="a"></iframe>', []],
  ['<link rel="Next prefetch" href="/2"><link rel="nextish" href="/no">', ['/2']],
  [`<div><template shadowrootmode="open">${links('/in')}</template></div>`, ['/in']],
  [
    `<p><template shadowrootmode=closed><base href="/no/"><template>${links('/inert')}</template>
      ${links('in')}</template><template><i><template shadowrootmode=open>${links('/inert')}`,
    ['/dir/in'],
  ],
  ['<noscript><meta http-equiv=refresh content="0;url=/plain"></noscript>', ['/plain']],
])('the links of %j are %j', async ([markup, expected]) => {
  expect(await linksOf(markup)).toEqual(expected);
});

test.for([
  ['0; url=/a', ['/a']],
  [" 3.5 , URL = '/a b' ignored", ['/a%20b']],
  ['0 next', ['/dir/next']],
  ['0;urls', ['/dir/urls']],
  ['30', []],
  ['soon; url=/a', []],
  ['0x; url=/a', []],
  ['0; url=javascript:go()', []],
])('a refresh of %j leads to %j, as a tag and as a header', async ([content, expected]) => {
  expect(await linksOf(`<meta http-equiv=refresh content="${content}">`)).toEqual(expected);
  expect(await linksOf(html('', { refresh: content }))).toEqual(expected);
});

test('a Refresh header does not see the base', async () => {
  expect(await linksOf(html('<base href="/x/">', { refresh: '0;url=a' }))).toEqual(['/dir/a']);
});

describe('a query is sent in the encoding of its page, and a path in UTF-8', () => {
  test.for([
    ['windows-1251', '/s?q=\xcc\xe8\xf0', '/s?q=%CC%E8%F0'],
    ['windows-1251', ' /\xcc?\xcc=a b&#x263A;#\xcc ', '/%D0%9C?%CC=a%20b%26%239786%3B'],
    ['latin1', '/?\x80&eacute;', '/?%80%E9'],
    ['shift_jis', '/?\x93\xfa\x96\x7b&yen;', '/?%93%FA%96{\\'],
    ['euc-kr', '/?\x8c\x63', '/?%8Cc'],
    ['big5', '/?&#x5341;', '/?%A4Q'],
    ['gbk', '/?&euro;\xd6\xd0', '/?%80%D6%D0'],
    ['gb18030', '/?&#x80;&#xa5;&#x10000;', '/?%A2%E3%810%846%900%810'],
    ['iso-2022-jp', '/?&#x65e5;&#x672c;a', '/?%1B$BF|K\\%1B(Ba'],
    ['utf-8', '/?\xc3\xa9', '/?%C3%A9'],
  ])('%s %j', async ([charset, href, expected]) => {
    const bytes = Buffer.from(`<meta charset=${charset}>${links(href)}`, 'latin1');
    expect(await linksOf(html(bytes))).toEqual([expected]);
  });

  test('UTF-16 sends UTF-8', async () => {
    const bytes = Buffer.from(`\uFEFF${links('/?é')}`, 'utf16le');
    expect(await linksOf(html(bytes))).toEqual(['/?%C3%A9']);
  });
});

test('a meta name is given in lower case, and as it is written', async () => {
  const { meta } = await pageOf('<META NAME="Description" CONTENT="Old">');
  expect(meta).toEqual({ description: 'Old', Description: 'Old' });
});

test('the text of a declared shadow root is shown, but its title is not the title', async () => {
  const page = await pageOf('<p><template shadowrootmode=open><title>no</title>in</template>');
  expect(page).toMatchObject({ title: '', content: 'in' });
});

test('every kind of white space parts words by one space', async () => {
  const spaces = Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit)).filter(
    (unit) => /\s/.test(unit),
  );
  const { content } = await pageOf(`<p> ${spaces.map((space) => `a${space}😀${space} `).join('')}`);
  expect(content).toBe('a 😀 '.repeat(spaces.length).trim());
});

test('a page whose links are not followed has the same fields, which are read on demand', async () => {
  const { origin } = await site({ '/': `<title>T</title><meta name=a content=b>${links('/x')}` });
  const [[eager], [lazy]] = await Promise.all(
    [() => false, false].map(async (follow) => (await crawl(origin, { follow })).pages),
  );
  expect({ ...lazy, headers: {} }).toEqual({ ...eager, headers: {} });
  lazy.title = 'mine';
  expect(JSON.parse(JSON.stringify(lazy))).toMatchObject({ title: 'mine', content: 'link' });
});

test.for([/bücher\.test/, 'bü*.test', /\/über$/, '/%c3%bc*'])(
  'include %s matches an international address',
  async (include) => {
    const { origin, port } = await site(() =>
      links(`http://bücher.test:${port}/über`, `${origin}/other`),
    );
    expect((await crawl(origin, { include, lookup })).paths()).toEqual(['/', '/%C3%BCber']);
  },
);
