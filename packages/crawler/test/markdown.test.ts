import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Crawler } from '../src/index.js';
import { serveFiles } from './helpers/pipeline.js';

/** The `markdown` of each of these pages, with the server's origin as `ORIGIN`. */
async function markdownOf(...pages) {
  const site = await serveFiles(Object.fromEntries(pages.map((html, n) => [`/docs/${n}`, html])));
  const starts = pages.map((_, n) => `${site.origin}/docs/${n}`);
  const options = { MAX_DEPTH: 1, MAX_PAGES: Infinity, CRAWL_DELAY_MS: 0 };
  const markdown = {};
  for await (const page of new Crawler(starts, options)) markdown[page.url] = page.markdown;
  return starts.map((url) => markdown[url].replaceAll(site.origin, 'ORIGIN'));
}

test.each([
  [
    'headings and paragraphs',
    '<h1>One\n two</h1><p>a<p>b<hr><h3></h3>',
    '# One two\n\na\n\nb\n\n---',
  ],
  ['line breaks', '<br>a<br> b<br><br>c<br>', 'a  \nb\n\nc'],
  ['emphasis', 'a<b> b <i>c</i><strong>d</strong> </b><em></em><s>e</s>', 'a **b *c*d** ~~e~~'],
  [
    'links',
    '<a href="a (1)">x</a>!<a href="/">y</a>',
    '[x](ORIGIN/docs/a%20%281%29)\\![y](ORIGIN/)',
  ],
  ['a base', '<base href="/b/"><img src="i.png" alt="[i]">', '![\\[i\\]](ORIGIN/b/i.png)'],
  [
    'links that run code',
    '<a href="javascript:go()">go</a> <img src="data:," alt="dot">',
    'go dot',
  ],
  ['a link around blocks', '<a href="/"><h2>a</h2><p>b</a>', '## [a](ORIGIN/)\n\n[b](ORIGIN/)'],
  [
    'nested lists',
    '<ol start=9><li>a<ul><li>b</ul><li><p>c<p>d</ol>',
    '9. a\n   - b\n10. c\n\n    d',
  ],
  ['quotations', '<blockquote><p>a<blockquote>b</blockquote></blockquote>', '> a\n>\n> > b'],
  ['code beside code', '<code>`</code><code>&lt;b></code>', '`` ` `` `<b>`'],
  ['code in a list', '<ul><li><pre>a&#13;b</pre></ul>', '- ```\n  a\n  b\n  ```'],
  ['inline code', '<code>a*b</code> <code>`c`</code>', '`a*b` `` `c` ``'],
  [
    'code blocks',
    '<pre><code class="language-js">if (a &lt; b)\n  ```<br>x</code></pre>',
    '````js\nif (a < b)\n  ```\nx\n````',
  ],
  [
    'tables',
    '<table><caption>T</caption><tr><th colspan=2>a<th>b<tr><td>c|d<td>e<br>f<td>g</table>',
    'T\n\n| a |  | b |\n| --- | --- | --- |\n| c\\|d | e f | g |',
  ],
  ['tables for layout', '<table><tr><td><h1>a</h1><td>b<tr><td>c</table>', '# a\n\nb\n\nc'],
  [
    'what no reader sees',
    '<title>t</title><p>a<script>b</script><style>c</style><i hidden>d</i><noscript>e</noscript>',
    'a',
  ],
  [
    'text that looks like markup',
    '<p># a<p>1. *b* _c_ snake_case &lt;img&gt; &amp;amp;',
    '\\# a\n\n1\\. \\*b\\* \\_c\\_ snake_case \\<img> \\&amp;',
  ],
])('Markdown of %s', async (_what, html, markdown) => {
  expect(await markdownOf(html)).toEqual([markdown]);
});

test('nesting of any depth keeps its text, and does not multiply it', async () => {
  const tags = ['<div>', '<blockquote>', '<ul><li>', '<ul>', '<table><tr><td>'];
  for (const markdown of await markdownOf(...tags.map((tag) => `${tag}word `.repeat(5000)))) {
    expect(markdown.match(/word/g)).toHaveLength(5000);
    expect(markdown.length).toBeLessThan(5000 * 50);
  }
});

test('tag soup loses no word, and leaves no HTML', async () => {
  const names = 'p b i a ul ol li h2 blockquote table tr td caption div br pre code'.split(' ');
  const tags = fc.constantFrom(...names.flatMap((name) => [`<${name}>`, `</${name}>`]));
  const soups = fc.sample(fc.array(tags, { minLength: 1, maxLength: 40, size: 'max' }), {
    seed: 5,
    numRuns: 150,
  });
  const pages = soups.map((soup) => soup.map((tag, n) => `${tag} w${n} `).join(''));
  for (const [index, markdown] of (await markdownOf(...pages)).entries()) {
    expect(markdown.match(/w\d+/g).sort(), pages[index]).toEqual(
      pages[index].match(/w\d+/g).sort(),
    );
    expect(markdown).not.toContain('<');
  }
});
