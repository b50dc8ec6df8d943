import { readFileSync } from 'node:fs';
import { readmeExamples, runExample, sharedData } from '@skein/testing';
import { parse, parseDocument } from '@skein/html-parser';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { extractContent } from '../src/content/index.js';
import { Crawler } from '../src/index.js';
import { serveFiles } from './helpers/pipeline.js';

const url = 'https://garden.test/news/figs';
const sentence = (n) =>
  `Sentence ${n} says at some length how a fig tree is pruned in late winter, and why.`;
const paragraphs = (...numbers) => numbers.map((n) => `<p>${sentence(n)}</p>`).join('');
const textOf = (...numbers) => numbers.map(sentence).join('\n\n');
const ld = (thing) => `<script type="application/ld+json">${JSON.stringify(thing)}</script>`;
const cards = (...names) =>
  names
    .map(
      (name) =>
        `<div><h3><a href="/${name}">All about the ${name}</a></h3><p>A ${name} for $5</div>`,
    )
    .join('');
const framed = (content, head = '') => `<!doctype html><html lang="en_GB"><head>${head}</head><body>
  <header><a href="/">Garden</a><nav><a href="/shop">Shop</a></nav></header>${content}
  <div class="cookieBanner">${paragraphs(90)}</div><footer>${paragraphs(91)}</footer>`;
const extract = (content, head?, address = url) =>
  extractContent(framed(content, head), { url: address });

describe('the content', () => {
  test('of an article is its body, without what stands around and in it', () => {
    const main =
      extract(`<div class="with-sidebar"><article><h1>Figs</h1><p>5 min read</p>${paragraphs(1, 2)}
      <figure><img data-src="fig.jpg" alt="A fig"><figcaption>Photo: Ada</figcaption></figure>
      <div class="share-bar">Share this</div><p><a href="/pears">Read our story about pears</a></p>
      <h2>Later</h2>${paragraphs(3, 4, 5)}<h2>More</h2><div>${cards('pear', 'plum', 'quince')}</div></article>
      <section id="comments">${paragraphs(10, 11, 12, 13, 14, 15, 16)}</section><aside>${paragraphs(20)}</aside></div>`);
    expect(main.text).toBe(`${textOf(1, 2)}\n\nLater\n\n${textOf(3, 4, 5)}`);
    expect(main.markdown).toContain('![A fig](https://garden.test/news/fig.jpg)\n\n## Later');
    expect(parse(main.html).textContent.split(/\s+/)).toEqual(main.text.split(/\s+/));
  });

  test('of an article has its short last section, its code and its tables', () => {
    const { text } = extract(`<article><section>${paragraphs(1, 2, 3, 4, 5, 6, 7)}
      <div class="code-toolbar"><pre>prune()</pre></div><table><tr><th>a<th>b<tr><td class="date">1<td>2</table>
      </section><section>${paragraphs(8)}<p>The end</p></section></article>`);
    expect(text).toContain(`prune()\n\na\tb\n1\t2\n\n${sentence(8)}\n\nThe end`);
  });

  test('of a thread is every post with its author, even in a noscript', () => {
    const post = (
      name,
      n,
      quote = '',
    ) => `<div class="comment"><div class="user-info"><div>${name}</div><div>Posts: ${n}</div></div>
      ${quote}${paragraphs(n)}<div class="signature">Gardener since 1990</div><div>Reply</div></div>`;
    const thread =
      post('ada', 1) +
      post('bob', 2, `<blockquote>ada said: ${sentence(1)}</blockquote>`) +
      post('cy', 3);
    const page = `<body><noscript><h1>Figs?</h1>${thread}</noscript><noscript>Please enable JavaScript</noscript>`;
    expect(extractContent(page, { url: 'https://garden.test/t/figs/12' })).toMatchObject({
      text: `Figs?\n\nada\n\n${sentence(1)}\n\nbob\n\n${sentence(2)}\n\ncy\n\n${sentence(3)}`,
      byline: 'ada',
    });
  });

  test('of a thread is told by its members taking turns, whatever its address', () => {
    const post = (name, n) =>
      `<div class="comment"><p><a href="/u/${name}">${name}</a></p>${paragraphs(n)}</div>`;
    const posts = ['ada', 'bob', 'ada'].map(post).join('');
    expect(extract(`<h1>Figs?</h1>${posts}`).text).toBe(
      `Figs?\n\nada\n\n${sentence(0)}\n\nbob\n\n${sentence(1)}\n\nada\n\n${sentence(2)}`,
    );
    const essay = [10, 11, 12, 13, 14, 15, 16, 17, 18, 19];
    expect(extract(`<h1>Figs</h1>${paragraphs(...essay)}${posts}`).text).toBe(textOf(...essay));
  });

  test('loses no word of a sentence, section or table for its name', () => {
    const { text } = extract(`<article>${paragraphs(1, 2, 3, 4)}
      <p>On <span class="date">May 3</span> press <button>Save</button> once.</p>
      <section id="social-media"><h2>Social media</h2>${paragraphs(5)}</section>
      <figure><pre>cut()</pre><figcaption>Listing 1</figcaption></figure>
      <div aria-expanded="false">Why?</div><div hidden class="group/menu">${paragraphs(6)}</div></article>`);
    expect(text).toBe(
      `${textOf(1, 2, 3, 4)}\n\nOn May 3 press Save once.\n\nSocial media\n\n${sentence(5)}\n\ncut()\n\nListing 1\n\nWhy?\n\n${sentence(6)}`,
    );
  });

  test('of a listing is its cards, once, and their dates are not its own', () => {
    const list = cards('pear', 'plum', 'quince');
    const main = extract(
      `<main><h1>Trees</h1><time>2024-05-01</time><div>${list}</div><div class="phone">${list}</div></main>`,
    );
    expect(main.text.match(/All about the \w+/g)).toHaveLength(3);
    expect(main.publishedAt).toBeNull();
  });

  test('of a product has its folded and declared descriptions, and no reviews', () => {
    const { text } = extract(
      `<main><h1>Saw</h1><p>$19<sup>99</sup><div role="tabpanel" hidden>${paragraphs(1)}</div><div class="reviews">${paragraphs(2)}</div></main>`,
      ld({ '@type': 'Product', description: 'Folds <b>flat</b>, cuts cleanly.' }),
    );
    expect(text).toBe(`Saw\n\n$19^99\n\n${sentence(1)}\n\nFolds flat, cuts cleanly.`);
  });

  test('of a manual keeps its notes, its links and a section with any name', () => {
    const { text } = extract(
      `<main><section><h1>API</h1>${paragraphs(1, 2)}<section id="cookies">${paragraphs(3)}</section>
      <aside class="note">Mind the sap.</aside><ul><li><a href="b">See the next page</a></ul></section></main>`,
      '',
      'https://garden.test/docs/api',
    );
    expect(text).toBe(`API\n\n${textOf(1, 2, 3)}\n\nMind the sap.\n\nSee the next page`);
  });

  test.each([
    ['in a form', `<form>${paragraphs(1, 2, 3)}</form>`],
    [
      'named after its side bar',
      `<div class="sidebar-layout ad-wrapper">${paragraphs(1, 2, 3)}</div>`,
    ],
    [
      'between line breaks',
      `<table><tr><td><a href=/>Home</a><td>${[1, 2, 3].map(sentence).join('<br><br>')}</table>`,
    ],
    ['sent to be moved into place', `<div hidden id="S:1">${paragraphs(1, 2, 3)}</div>`],
    ['only in JSON-LD', ld({ '@type': 'NewsArticle', articleBody: textOf(1, 2, 3) })],
  ])('is found %s', (_where, content) => {
    expect(extract(content).text).toBe(textOf(1, 2, 3));
  });
});

describe('the facts', () => {
  const body = paragraphs(1, 2, 3, 4);

  test('come from JSON-LD and meta tags', () => {
    const graph = {
      '@graph': [
        {
          '@type': ['NewsArticle'],
          headline: 'Figs &amp; frost',
          datePublished: '2024-05-28T11:30:00+02:00',
          author: [{ '@id': '#ada' }, 'By Bob Ray'],
        },
        { '@type': 'Person', '@id': '#ada', name: 'Ada Lane' },
      ],
    };
    const head = `<base href="/en/"><title>Figs | Garden</title><meta name="Description" content="How to prune">
      <meta property="og:image" content="fig.jpg"><link rel="canonical" href="figs">
      <script type="application/ld+json">{ broken</script>${ld(graph)}`;
    expect(extract(body, head)).toMatchObject({
      title: 'Figs & frost',
      byline: 'Ada Lane, Bob Ray',
      publishedAt: '2024-05-28T09:30:00.000Z',
      language: 'en-GB',
      description: 'How to prune',
      image: 'https://garden.test/en/fig.jpg',
      canonicalUrl: 'https://garden.test/en/figs',
      jsonLd: [graph],
    });
  });

  test.each([
    ['<p>By Ada Lane | May 28, 2024</p>', 'Ada Lane', '2024-05-28'],
    [
      '<p>Posted on 28th May 2024 by <a rel="author" href="/ada">Ada Lane</a></p>',
      'Ada Lane',
      '2024-05-28',
    ],
    ['<div class="byline">Von Ada Lane</div><time>28.05.2024</time>', 'Ada Lane', '2024-05-28'],
    ['<p>Von Ada Lane, 28. Mai 2024</p>', 'Ada Lane', '2024-05-28', 'de'],
    ['<p class="date">28 de diciembre de 2024</p>', null, '2024-12-28', 'es-MX'],
    ['<p class="date">28 мая 2024</p>', null, '2024-05-28', 'ru'],
    ['<p>Aktualisiert am <time>1. Juni 2024</time></p>', null, null, 'de'],
    ['<p class="author">Sharee Miller</p><p>05/28/2024</p>', 'Sharee Miller', '2024-05-28'],
    [
      '<p><a rel="author" href="/a">Ada</a> and <a rel="author" href="/b">Bob</a> | 28/05/2024</p>',
      'Ada, Bob',
      '2024-05-28',
    ],
    ['<time datetime="2024-05-28"></time>', null, '2024-05-28'],
    ['<p>Updated <time datetime="2024-06-01">June 1</time></p>', null, null],
    ['<p class="date">01/02/2024</p><p>By then it was late.</p>', null, null],
    ['<p>The fair opens May 28, 2024</p>', null, null],
  ])('are read from %s', (credit, byline, day, language = 'en') => {
    const page = `<html lang="${language}"><article><h1>Figs</h1>${credit}${body}</article>`;
    expect(extractContent(page)).toMatchObject({
      byline,
      publishedAt: day && `${day}T00:00:00.000Z`,
    });
  });

  test.each([
    ['{"@type":"Article","author":{"name":"Centre on Aging, ]",},}', 'Centre on Aging, ]'],
    ['{"@type":"Article","author":["Von Miller",{"name":"Jo Last"}]}', 'Von Miller, Jo Last'],
    ['{"@type":"Article","author":{"givenName":"Ada","familyName":"Lane"}}', 'Ada Lane'],
    ['[{"@type":"Review","author":"A buyer"},{"@type":"Product"}]', null],
  ])('name the author of %s', (json, byline) => {
    expect(extract(body, `<script type="application/ld+json">${json}</script>`).byline).toBe(
      byline,
    );
  });

  test.each([
    [
      'Pruning figs - Garden',
      '<h1>Garden</h1><h1>Pruning figs in winter</h1>',
      'Pruning figs in winter',
    ],
    ['Pruning figs', '<h1><time>May 28</time> Pruning figs</h1>', 'Pruning figs'],
    ['Figs at Green Acres', '<h1><a href="/">Green Acres</a></h1>', 'Figs at Green Acres'],
    ['Garden | Pruning figs', '', 'Pruning figs'],
    ['Pruning figs', '<h1>Tools</h1><h1>Timing</h1>', 'Pruning figs'],
  ])('the title of "%s" with %s is "%s"', (title, headings, expected) => {
    expect(extract(headings + body, `<title>${title}</title>`).title).toBe(expected);
  });

  test('that are unknown are null', () => {
    const { text, html, markdown, jsonLd, ...facts } = extractContent('');
    expect([text, html, markdown, jsonLd]).toEqual(['', '', '', []]);
    expect(Object.values(facts)).toEqual(Array(7).fill(null));
  });
});

describe('the input', () => {
  const page = framed(
    `<h1>Café</h1>${paragraphs(1, 2)}<p>See the <a href="a">tools</a> that we use for this.`,
  );

  test('may be bytes in any encoding, or a document, which stays as it was', () => {
    const expected = extractContent(page, { url });
    const document = parseDocument(page, { url });
    const before = String(document);
    for (const bytes of [Buffer.from(page, 'latin1'), Buffer.from(`\ufeff${page}`, 'utf16le')]) {
      expect(extractContent(bytes, { url: new URL(url) })).toEqual(expected);
    }
    expect(extractContent(document)).toEqual(expected);
    expect(String(document)).toBe(before);
  });

  test('may be XHTML', () => {
    const xhtml = `<?xml version="1.0"?><html><head><script src="a"/></head><body><a id="top"/>${paragraphs(1)}`;
    expect(extractContent(xhtml).markdown).toBe(sentence(1));
  });

  test('that is no page is refused, and an unknown option is named', () => {
    expect(() => extractContent(undefined)).toThrow(
      expect.objectContaining({ code: 'HTML_INVALID_INPUT' }),
    );
    for (const options of [{ url: '/figs' }, url]) {
      expect(() => extractContent('', options)).toThrow(
        expect.objectContaining({ code: 'HTML_INVALID_OPTION' }),
      );
    }
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    extractContent('', { baseUrl: url });
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('baseUrl'), {
      code: 'SKEIN_UNKNOWN_OPTION',
    });
    warn.mockRestore();
  });

  test.each([
    ['deep nesting', `${'<div>'.repeat(20_000)}word`],
    [
      'formatting that multiplies',
      Array.from({ length: 600 }, (_, n) => `<p><b id=${n}>`).join('') + '<p>word'.repeat(1500),
    ],
    [
      'deep JSON-LD',
      `<script type="application/ld+json">${'{"a":'.repeat(20_000)}1${'}'.repeat(20_000)}</script>word`,
    ],
  ])('with %s gives its words', (_what, html) => {
    expect(JSON.stringify(extractContent(html))).toContain('word');
  });

  test('of any shape gives three formats with the same words, and nothing active', () => {
    const tags =
      'main,article,nav,h1,p,ul,li,table,tr,td,pre,noscript,frameset,svg,script,template,a href="javascript:go()",div class="author comments",b onclick="go()"';
    const parts = fc.constantFrom(
      ' word ',
      ` ${sentence(1)} `,
      ...tags.split(',').flatMap((tag) => [`<${tag}>`, `</${tag.split(' ')[0]}>`]),
    );
    const wordsOf = (text) => text.match(/\w+/g) ?? [];
    fc.assert(
      fc.property(fc.array(parts, { maxLength: 40, size: 'max' }), (soup) => {
        const { text, html, markdown } = extractContent(soup.join(''));
        expect(wordsOf(markdown)).toEqual(wordsOf(text));
        expect(wordsOf(parse(html).textContent)).toEqual(wordsOf(text));
        expect(html).not.toMatch(/<script|onclick|javascript:/);
      }),
      { seed: 16, numRuns: 300 },
    );
  });
});

describe('a crawled page', () => {
  async function crawl(html, type = 'text/html') {
    const site = await serveFiles({
      '/': (_, response) => response.setHeader('content-type', type).end(html),
    });
    for await (const page of new Crawler(site.origin, { MAX_DEPTH: 1, CRAWL_DELAY_MS: 0 }))
      return page;
  }

  test('has its main content, which JSON leaves out', async () => {
    const page = await crawl(framed(paragraphs(1, 2)));
    expect(page.main.text).toBe(textOf(1, 2));
    expect(page.main).toBe(page.main);
    expect(JSON.parse(JSON.stringify(page))).not.toHaveProperty('main');
  });

  test.each([
    [
      '10<sup>3</sup> $19<sup>99</sup> 2<sup>n-1</sup>+1 x<sub><i>i</i></sub> H<sub>2</sub>O',
      '10^3 $19^99 2^(n-1)+1 x_i H_(2)O',
    ],
    [
      `<noscript>Enable JavaScript</noscript>a<noscript>${paragraphs(1)}<style>b</style></noscript>c`,
      `a ${sentence(1)} c`,
    ],
    [
      `<noscript>${paragraphs(1, 2, 3, 4)}<p>Best viewed with <b>JavaScript</b> enabled</p></noscript>`,
      [1, 2, 3, 4].map(sentence).join(' '),
    ],
    [`${paragraphs(1)}<noscript>${paragraphs(2)}</noscript>`, sentence(1)],
    ['a <video><source src=v>No video</video> b <audio src=a><p>c<script>d', 'a b c'],
  ])('with %s has the cleanedContent %s', async (html, text) => {
    expect((await crawl(html)).cleanedContent).toBe(text);
  });

  test('in XHTML is whole after empty elements', async () => {
    const page = await crawl(
      '<html><head><script src="a>b"/></head><body><textarea/><b/><p>a<br/>b</p></body></html>',
      'application/xhtml+xml',
    );
    expect([page.cleanedContent, page.markdown, page.main.text]).toEqual(['a b', 'a  \nb', 'a\nb']);
    expect(page.cleanedHtml).toContain('<p>a<br />b</p>');
  });

  test.each([
    `<html xmlns="http://www.w3.org/1999/xhtml"><script src="a"/><script>$('<style/>', '<script/>')</script><p>a`,
    '<?xml version="1.0"?><html><head><title/></head><body><b/><p>a</p>',
    '<body><noscript><iframe src="/tracker" /></noscript><p>a',
  ])('is whole after the element left open in %s', async (html) => {
    const page = await crawl(html);
    expect([page.cleanedContent, page.markdown, page.main.text]).toEqual(['a', 'a', 'a']);
    expect(page.cleanedHtml).toContain('<p>a</p>');
  });

  test('keeps inert markup and the effect of its base in cleanedHtml', async () => {
    const inert =
      '<table><tr><td colspan="2" rowspan="3"><del>a</del></td></tr></table><ol start="3"><li value="5">b</li></ol><details open><summary>c</summary></details>';
    const links =
      '<a href="d" onclick="go()">d</a><a href="javascript:go()">e</a><img src="f.png" srcset="g.png 2x">';
    expect((await crawl(`<base href="https://cdn.test/v/">${inert}${links}`)).cleanedHtml).toBe(
      `${inert}<a href="https://cdn.test/v/d">d</a><a>e</a><img src="https://cdn.test/v/f.png" srcset="https://cdn.test/v/g.png 2x" />`,
    );
  });
});

test('the subpath loads no network code', () => {
  const bundle = readFileSync(new URL('../dist/content.cjs', import.meta.url), 'utf8');
  expect([...new Set(bundle.match(/(?<=require\(")[^"]+/g))].sort()).toEqual([
    '@skein/html-parser',
    '@skein/html-parser/markdown',
    'node:util/types',
  ]);
});

test.each(readmeExamples(new URL('../docs/content.md', import.meta.url)))(
  'the example under "$heading" prints what its comments say',
  async (example) => {
    const site = await serveFiles((origin) => ({
      '/': framed(`<h1>Pruning figs</h1>${paragraphs(1, 2)}`),
      '/sitemap.xml': `<urlset><url><loc>${origin}/</loc><lastmod>${new Date().toISOString()}</lastmod></url></urlset>`,
    }));
    const expected = [...example.code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => `${line}\n`);
    const options = {
      replace: { 'https://example.com': site.origin },
      env: { CRAWL_DELAY_MS: '0' },
    };
    expect(await runExample(example, options)).toBe(expected.join(''));
  },
);

const labelled = sharedData('extraction', 'articles');

test.skipIf(!labelled)(
  'the labelled articles keep their score',
  async () => {
    const { loadPages } = await import('../../../tools/bench/crawler/content/pages.js');
    const { judge, summarize } = await import('../../../tools/bench/crawler/content/metrics.js');
    const pages = loadPages(['articles']);
    const judged = pages.map((page) => judge(page, extractContent(page.html, { url: page.url })));
    expect(summarize(judged).Articles).toBeGreaterThan(0.97);
  },
  60_000,
);
