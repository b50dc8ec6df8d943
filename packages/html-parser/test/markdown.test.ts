import { readmeExamples, runExample } from '@skein/testing';
import { describe, expect, test } from 'vitest';
import { parse, parseDocument } from '../src/index.js';
import { toFormats, toMarkdown, toText } from '../src/markdown/index.js';
import { rendered } from './helpers/gfm.js';

const baseUrl = 'https://a.test/docs/';
const markdownOf = (html, options?) => toMarkdown(parseDocument(html), { baseUrl, ...options });
const cases = (rows) =>
  test.each(rows)('%s', (html, markdown) => expect(markdownOf(html)).toBe(markdown));
/** What a GFM parser makes of the Markdown, as HTML on one line. */
const casesAsRendered = (rows) =>
  test.each(rows)('%s', (html, expected) =>
    expect(rendered(markdownOf(html)).innerHTML.replaceAll('\n', '')).toBe(expected),
  );

describe('what is seen', () => {
  const thread = '<p>How do I prune a fig tree?<p>In late winter, before the sap rises.</p>';
  cases([
    ['<p>a<script>b</script><i hidden>c</i><b style="display: none">d</b><dialog>e</dialog>', 'a'],
    ['<p>a<div hidden="until-found">b</div>', 'a\n\nb'],
    ['<button>Yes</button><button>No</button>', 'Yes No'],
    ['<h2>Use<a href="#use">¶</a></h2><h2><a href="#b">#</a> Build</h2>', '## Use\n\n## Build'],
    ['<x-a><template shadowrootmode=open><p>a</template></x-a><template>b</template>', 'a'],
    ['<ruby>漢<rp>(</rp><rt>kan</rt><rp>)</rp></ruby> <q>a</q>', '漢(kan) “a”'],
    [
      `<body><div>Loading</div><noscript>${thread}</noscript><noscript>Please enable JavaScript.</noscript>`,
      'Loading\n\nHow do I prune a fig tree?\n\nIn late winter, before the sap rises.',
    ],
    ['<body><noscript>You need to enable JavaScript to run this app.</noscript>', ''],
    ['<body><noscript>Bitte aktivieren Sie JavaScript, um diese Seite zu sehen.</noscript>', ''],
    ['<head><noscript>Please enable JavaScript.</noscript></head><p>a', 'a'],
    [
      `<body><noscript>Turn on JavaScript to reply.${thread.repeat(5)}<p>Best viewed with <b>JavaScript</b> enabled</noscript>`,
      Array(5).fill(markdownOf(thread)).join('\n\n'),
    ],
    [
      '<body><noscript><p>My JavaScript build needs a fix. What now?<p>Set devtool in the config file, and rebuild the bundle.',
      'My JavaScript build needs a fix. What now?\n\nSet devtool in the config file, and rebuild the bundle.',
    ],
    ['<i role=button>Yes</i><i role=button>No</i>', '*Yes No*'],
    ['<span style="display:block">a</span>b', 'a b'],
    ['<h2>Use<a href="#use"><i class=sr-only>Permalink</i>#</a></h2>', '## Use'],
    ['<h2><a href="#p">Permalinks</a></h2>', '## [Permalinks](https://a.test/docs/#p)'],
    ['<p><a href="/law#5">§</a> 5', '[§](https://a.test/law#5) 5'],
    [`<p>${'word '.repeat(20)}</p><noscript>${thread}</noscript>`, 'word '.repeat(20).trim()],
  ]);

  test('a noscript is read the same when scripting was on', () => {
    const page = `<body><noscript>${thread}</noscript><img src="data:,"><noscript><img src="a.png"></noscript>`;
    expect(toMarkdown(parseDocument(page, { scripting: true }), { baseUrl })).toBe(
      markdownOf(page),
    );
  });
});

describe('raised and lowered text', () => {
  test.each([
    ['10<sup>3</sup>', '10^3'],
    ['$19<sup>99</sup>', '$19^99'],
    ['2<sup>n-1</sup>+1', '2^(n-1)+1'],
    ['x<sub>i</sub> x<sub>i+1</sub>', 'x_i x_(i+1)'],
    ['H<sub>2</sub>O and <i>x<sup>2</sup></i>y', 'H_(2)O and x^(2)y'],
    ['e<sup>x<sup>2</sup></sup>', 'e^(x^2)'],
    ['<code>2<sup>31</sup>-1</code>', '2^31-1'],
    ['<pre>2<sup>n-1</sup>+x<sub>i</sub> 10<sup><i>3</i></sup></pre>', '2^(n-1)+x_i 10^3'],
    ['a<sub>[i]</sub>', 'a_([i])'],
    ['1<sup>st</sup> Acme<sup>®</sup> fact<sup>[1]</sup>', '1st Acme® fact[1]'],
  ])('%s', (html, text) => {
    expect(toText(parse(html))).toBe(text);
    expect(rendered(markdownOf(html)).textContent.trim()).toBe(text);
  });
});

describe('images', () => {
  const real = '![A](https://a.test/docs/real.jpg)';
  const twin = '<noscript><img alt=A src=real.jpg></noscript>';
  cases([
    ...[
      '<img alt=A data-src=real.jpg>',
      '<img alt=A src="data:image/gif;base64,R0" data-lazy-src=real.jpg>',
      '<img alt=A src=tiny.jpg data-original=real.jpg width=1 height=1>',
      '<img alt=A src=/img/blank.gif srcset="small.jpg 320w, real.jpg 640w">',
      '<img alt=A data-srcset="small.jpg, real.jpg 2x">',
      '<picture><source srcset="real.jpg"><img alt=A></picture>',
      '<picture><source srcset="real.webp"><img alt=A src=real.jpg></picture>',
      `<img alt=A data-src=real.jpg>${twin}`,
      `<img alt=A src=blurred.jpg> ${twin}`,
      `<body>${twin}<img alt=A class=lazy>`,
      `<div class=lazy></div>${twin}`,
      `<span><img alt=A data-src=real.jpg></span>${twin}`,
      `<img alt=A src=real.jpg><noscript><img src="/tr?id=1"></noscript>`,
      '<img alt=A lazy-src=real.jpg>',
      '<img alt=A src=tiny.jpg data-image=real.jpg>',
      '<img alt=A src=/ajax-loader.gif data-full=real.jpg data-error=logo.png>',
      '<img alt=A src=real.jpg data-url=/story/2>',
      `<img alt=A data-src="real_{width}.jpg">${twin}`,
      `<body>${twin}<div><img data-src="real.jpg?w=300"></div>`,
    ].map((html) => [html, real]),
    ...[
      '<img alt=Ads src="/tr?id=1">',
      '<div><img src="/watch/1"></div>',
      '<a href=/stats><img alt=Stats src="/c.gif?1"></a>',
    ].map((tracker) => [`<head><noscript>${tracker}</noscript></head><p>a`, 'a']),
    ['<img srcset="/w_1,h_1/a.jpg 1x,/w_2,h_2/a.jpg 2x">', '![](https://a.test/w_2,h_2/a.jpg)'],
    ['<head><noscript><img src="/tr?id=1"></noscript></head><p>a', 'a'],
    [
      '<head><noscript>\n<img src=/a><img src=/b>\n</noscript><noscript><img src=/c></noscript><title>t</title></head><p>a',
      'a',
    ],
    ['<head><noscript></noscript></head><body><img alt=A src=real.jpg>', real],
    ['<p>a<img src=/tr width=1 height=1><noscript><img src="/tr?id=1"></noscript>', 'a'],
  ]);
});

describe('tables', () => {
  const cellsOf = (html) =>
    rendered(markdownOf(`<table>${html}</table>`))
      .querySelectorAll('tr')
      .map((row) => row.children.map((cell) => cell.textContent).join(';'));
  test.each([
    [
      '<tr><th>a<th>b<th>c<tr><td rowspan=2>1<td colspan=2>2<tr><td>3<td>4',
      ['a;b;c', '1;2;', ';3;4'],
    ],
    [
      '<tr><th>a<th>b<tr><td>1<td rowspan=0>2<tr><td>3<tbody><tr><td>4<td>5',
      ['a;b', '1;2', '3;', '4;5'],
    ],
    ['<tr><th>a<th>b<tr><td colspan=100>1', ['a;b', '1;']],
    ['<tr><th>a<th>b<tr><td><h3>1</h3>2<td><pre>x\n  y</pre>', ['a;b', '1 2;x y']],
    ['<tr><td>a<td>b<tr><td><h3>1</h3><td><pre>x</pre><tr><td colspan=2>2', ['a;b', '1;x', '2;']],
    [
      '<tr><th>a<th>b<tr><td>a\\|b<td><code>c\\|d</code> <code>e|f</code>',
      ['a;b', 'a\\|b;c\\|d e|f'],
    ],
    ['<tfoot><tr><td>5<td>6<tbody><tr><td>1<td>2<thead><tr><td>a<td>b', ['a;b', '1;2', '5;6']],
    [
      '<tr><th>a<th>b<tr><td><table><tr><td>1<td>2<tr><td>3<td>4</table><td>5',
      ['a;b', '1 2 3 4;5'],
    ],
    [
      '<tr><th>a<th>b<tr><td><input type=checkbox checked><td><input type=checkbox>',
      ['a;b', '☑;☐'],
    ],
    ['<tr><th class=line-number>n<th>b<tr><td>1<td>2', ['n;b', '1;2']],
  ])('%s', (html, rows) => expect(cellsOf(html)).toEqual(rows));
});

describe('math', () => {
  const half = '<mfrac><mn>1</mn><mn>2</mn></mfrac>';
  const annotated = `<math><semantics>${half}<annotation encoding="application/x-tex">\\tfrac12</annotation></semantics></math>`;
  cases([
    [`<math>${half}</math>`, '$\\frac{1}{2}$'],
    [
      '<math display=block><msqrt><msubsup><mi>x</mi><mi>i</mi><mn>10</mn></msubsup></msqrt></math>',
      '$$\\sqrt{x_i^{10}}$$',
    ],
    [
      `<span class=katex><span class=katex-mathml>${annotated}</span><span class=katex-html aria-hidden=true>21</span></span>`,
      '$\\tfrac12$',
    ],
    [
      `<span class=mwe-math-element><span style="display:none">${annotated}</span><img src=a.svg alt=x></span>`,
      '$\\tfrac12$',
    ],
    [
      `<mjx-container><mjx-math>12</mjx-math><mjx-assistive-mml><math>${half}</math></mjx-assistive-mml></mjx-container>`,
      '$\\frac{1}{2}$',
    ],
    [
      '<span class=MathJax_Preview>x2</span><span class=MathJax>x2</span><script type="math/tex">x^2</script>',
      '$x^2$',
    ],
    ['<mml:math><mml:msup><mml:mi>x</mml:mi><mml:mn>2</mml:mn></mml:msup></mml:math>', '$x^2$'],
    [
      '<math><mmultiscripts><mi>C</mi><mprescripts/><mn>6</mn><mn>14</mn></mmultiscripts></math>',
      '${}_6^{14}C$',
    ],
    ['<math><mfrac linethickness=0><mi>n</mi><mi>k</mi></mfrac></math>', '${n \\atop k}$'],
    ['<i class="math inline">\\(a_1\\)</i><div class=math>\\[b\\]</div>c', '$a_1$\n\n$$b$$\n\nc'],
    ['<p><script type="math/tex">% <![CDATA[\na & b %]]></script>', '$a & b$'],
    ['<p>For $5: <script type="math/tex; mode=display">a<b</script>', 'For \\$5: $$a< b$$'],
  ]);
});

describe('code', () => {
  const code = (language = '') => `\`\`\`${language}\na = 1\n\n  b\n\`\`\``;
  cases([
    ...[
      '<pre><span class=lineno>1</span>a = 1\n<span class=lineno>2</span>\n<span class=lineno>3</span>  b</pre>',
      '<pre><span class=line><span class=ln>1</span><span>a = <span class="token number">1</span>\n</span></span><span class=line><span class=ln>2</span>\n</span><span class=line>  b</span></pre>',
      '<pre><span class=line>a = <span class=number>1</span></span>\n<span class=line></span>\n<span class=line>  b</span></pre>',
      '<pre class=line-numbers><span class="code-line line-number">a = 1\n</span>\n  b</pre>',
      '<table><tr><td class=linenos><pre>1\n2\n3</pre><td class=code><pre>a = 1\n\n  b</pre></table>',
      '<table><tr><td><pre>1\n2\n3</pre><td><pre>a = 1\n\n  b</pre></table>',
      '<table>\n<tr>\n<td class=blob-num></td>\n<td class=blob-code>a = 1<tr><td class=blob-num><td class=blob-code><tr><td class=blob-num><td class=blob-code>  b</table>',
      '<pre><code><table><tr><td class=rouge-gutter><pre>1\n2\n3\n</pre><td><pre>a = 1\n\n  b\n</pre></table></code></pre>',
      '<pre><button>Copy</button>a = 1<br><br>  b</pre>',
      '<div><button aria-label=Copy>Copy code</button><pre><span class=copy-btn>Copy</span>a = 1\n\n  b</pre></div>',
      '<pre><div>a = 1</div><div><br></div><div>  b<br></div></pre>',
      '<pre><div>a = 1</div>\n<div></div>\n<div>  b</div>\n</pre>',
      '<pre><span class="token linenumber">1</span>a = 1\n<span class=lnum> 2: </span>\n  b</pre>',
      '<pre><div><span>Shell</span><button>Run</button></div><div><code>a = 1\n\n  b</code></div></pre>',
      '<pre><a class=btn>Copy</a>a = 1\n\n  b</pre><button class=copy>Kopieren</button>',
      '<code><pre>a = 1\n\n  b</pre></code>',
    ].map((html) => [html, code()]),
    [
      '<div class="highlight-python"><div class=highlight><pre>a = 1\n\n  b</pre></div></div>',
      code('python'),
    ],
    [
      '<div class="language-ruby highlighter-rouge"><div><pre><code>a = 1\n\n  b</code></pre></div></div>',
      code('ruby'),
    ],
    ['<pre data-lang="c++">a = 1\n\n  b</pre>', code('c++')],
    ['<pre lang=ruby>a = 1\n\n  b</pre>', code('ruby')],
    ['<div class=lang-fr><pre>a = 1\n\n  b</pre></div>', code()],
    [
      '<code>List&lt;<a href=s>String</a>&gt; a</code>',
      '`List<`[`String`](https://a.test/docs/s)`> a`',
    ],
    ['<code>a<br>b</code>', '`a`  \n`b`'],
  ]);
});

describe('emphasis and addresses', () => {
  cases([['ftp://b.test/~a_', '<ftp://b.test/~a_>']]);
  casesAsRendered([
    ['<b>Note:</b>text', '<p><strong>Note</strong>:text</p>'],
    ['<b>Note:</b> text', '<p><strong>Note:</strong> text</p>'],
    ['これは<strong>「重要」</strong>です', '<p>これは「<strong>重要</strong>」です</p>'],
    ['a<b><a href=/>b</a></b>c', '<p>a<a href="https://a.test/"><strong>b</strong></a>c</p>'],
    ['<i>a</i><i>b</i><b>c</b>', '<p><em>ab</em><strong>c</strong></p>'],
    [
      'See http://b.test/~a/_b_/c.',
      '<p>See <a href="http://b.test/~a/_b_/c">http://b.test/~a/_b_/c</a>.</p>',
    ],
    ['www.b.test/~a', '<p><a href="http://www.b.test/~a">www.b.test/~a</a></p>'],
    [
      '<a href=" java\nscript:go()">a</a> <a href="?a&amp;copy;">b</a>',
      '<p>a <a href="https://a.test/docs/?a&amp;copy;">b</a></p>',
    ],
  ]);
});

describe('lists', () => {
  const numbersOf = (html) =>
    rendered(markdownOf(html))
      .querySelectorAll('ol')
      .flatMap((list) =>
        list.children.map(
          (item, index) =>
            Number(list.getAttribute('start') ?? 1) + index + item.textContent.trim(),
        ),
      )
      .join(' ');
  test.each([
    ['<ol start=0><li>a<li>b</ol>', '0a 1b'],
    ['<ol><li>a<li value=7>b<li>c<li value=2>d</ol>', '1a 7b 8c 2d'],
    ['<ol reversed><li>a<li>b<li>c</ol>', '3a 2b 1c'],
    ['<ol><li>a<li><li>c<li hidden>x<li>d</ol>', '1a 3c 4d'],
    ['<ol><div><li>a</li><li>b</li></div><li>c</ol>', '1a 2b 3c'],
    ['<ol><li>a</ol><ol><li>b</ol><ol start=2><li>c</ol>', '1a 1b 2c'],
  ])('%s', (html, numbers) => expect(numbersOf(html)).toBe(numbers));

  cases([
    ['<ol><li>a</li><ul><li>b</ul><li>c</ol>', '1. a\n   - b\n2. c'],
    ['<ul><li>a</ul><ul><li>b</ul>', '- a\n\n* b'],
    [
      '<ul><li><input type=checkbox checked> a<li><p><label><input type=checkbox>b</label></ul>',
      '- [x] a\n- [ ] b',
    ],
    ['<ul><li>a <input type=checkbox checked></ul><input type=checkbox><label>b', '- a ☑\n\n☐ b'],
    ['<ol start=-1><li>a<li>b</ol>', '- \\-1. a\n\n0. b'],
  ]);
});

describe('options', () => {
  test('addresses start from baseUrl, the parsed url and a base, or stay as they are', () => {
    const link = '<a href="a b">x</a> <a href="#c">y</a>';
    expect(toMarkdown(parse(link))).toBe('[x](a%20b) [y](#c)');
    const document = parseDocument(`<base href="v2/"><p>${link}`, { url: baseUrl });
    expect(toMarkdown(document.querySelector('a'))).toBe('[x](https://a.test/docs/v2/a%20b)');
    expect(toMarkdown(document, { baseUrl: 'http://b.test' })).toContain('(http://b.test/v2/#c)');
  });

  test('a hook rewrites, drops or leaves each address', () => {
    const link = (url) => ({ a: 'a.md', b: null })[url.at(-1)];
    expect(markdownOf('<a href=a>1</a> <img src=b alt=2> <a href=c>3</a>', { link })).toBe(
      '[1](a.md) 2 [3](https://a.test/docs/c)',
    );
  });

  test('a hook replaces, drops or renames single elements', () => {
    const element = ({ localName }, content) =>
      ({ nav: null, h2: { as: 'b' }, mark: localName === 'mark' && `==${content()}==` })[localName];
    expect(markdownOf('<nav>x</nav><h2>a</h2>b <mark><i>c</i></mark>', { element })).toBe(
      '**a**\n\nb ==*c*==',
    );
  });

  test('dedentCode removes the shared indentation', () => {
    expect(markdownOf('<pre>  a\n   b</pre>', { dedentCode: true })).toBe('```\na\n b\n```');
  });

  test.each([
    [() => toMarkdown('<p>a'), 'HTML_INVALID_INPUT'],
    [() => toMarkdown(parse(''), { baseUrl: '/docs' }), 'HTML_INVALID_OPTION'],
    [() => toMarkdown(parse(''), { link: 'none' }), 'HTML_INVALID_OPTION'],
  ])('%s is refused', (call, code) => {
    expect(call).toThrow(expect.objectContaining({ code }));
  });
});

test('the HTML of toFormats keeps the structure and nothing active', () => {
  const page = `<p onclick=go() style="color:red">a<sup>2</sup> <a href="javascript:go()">&lt;b></a>
    <img src='x"y' alt='"' onerror=go()><iframe src=/></iframe><ol reversed><li>c<li>d</ol>`;
  expect(toFormats(parse(page)).html).toBe(
    '<p>a<sup>2</sup> &lt;b&gt; <img src="x&quot;y" alt="&quot;"></p>\n' +
      '<ol start="2">\n<li>c</li>\n<li value="1">d</li>\n</ol>',
  );
});

test.each([
  '<div>',
  '<blockquote>',
  '<ul><li>',
  '<ol>',
  '<table><tr><td>',
  '<h2><div>',
  '<sup>',
  '<pre>',
  '<math><mrow>',
  '<table><td rowspan=0 colspan=1000><th>',
  '<tr><th rowspan=0>',
])('%s repeated keeps its words, and does not multiply them', (tag) => {
  const markdown = markdownOf(
    `${tag.startsWith('<tr') ? '<table>' : ''}${`${tag}word `.repeat(3000)}`,
  );
  expect(markdown.match(/word/g)).toHaveLength(3000);
  expect(markdown.length).toBeLessThan(3000 * 60);
});

test.each(readmeExamples(new URL('../docs/markdown.md', import.meta.url)))(
  'the example under "$heading" prints what its comments say',
  async (example) => {
    const expected = [...example.code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => `${line}\n`);
    expect(await runExample(example)).toBe(expected.join(''));
  },
);
