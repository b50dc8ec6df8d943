import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { executablePath, useChromium } from './helpers/chromium.js';
import { realPages } from './helpers/pages.js';
import { selectors, STATES } from './helpers/selectors.js';
import { soup } from './helpers/soup.js';

const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 2026, numRuns });
const long = (markup) =>
  fc.array(markup, { minLength: 3, maxLength: 3 }).map((all) => all.join(''));

/** Runs in the page. For each selector that the two answer differently: the first such element. */
function differingMatches(cases) {
  return cases.flatMap(([html, selectors]) => {
    const documents = globalThis.both(html);
    const all = documents.map((document) => [...document.querySelectorAll('*')]);
    return selectors.flatMap((selector) => {
      const [ours, theirs] = documents.map((each) => new Set(each.querySelectorAll(selector)));
      const odd = all[0].find((element, index) => ours.has(element) !== theirs.has(all[1][index]));
      if (odd === undefined) return [];
      const where = html.length < 2000 ? ` in ${html}` : '';
      return `${selector} ${ours.has(odd) ? 'takes' : 'misses'} ${odd.cloneNode()}${where}`;
    });
  });
}

const FORMS = `<meta http-equiv=Content-Language content=fr><link href=a><a>a</a><a href>b</a><area href=c><img usemap=#m><img>
<form id=f><select><optgroup><option>1<option>2</optgroup></select>
<select><option selected>1<option selected>2</select><select multiple><option selected><option selected></select>
<select><option disabled>1<optgroup disabled><option>2</optgroup><option>3</select><select size=3><option></select>
<select required><option value="">Pick<option>1</select><select disabled><optgroup><option></select>
<datalist><option selected><option></datalist>
<input type=radio name=r checked><input type=radio name=r checked><input type=radio name=R required>
<input type=radio checked><input type=radio checked><input type=CHECKBOX checked><input checked>
<button type=button></button><button></button><input type=submit></form>
<input type=radio name=r checked><input type=radio name=s form=f><button></button>
<fieldset disabled><input><legend><input></legend><legend><input></legend><fieldset><legend><textarea></textarea></legend></fieldset></fieldset>
<input readonly><input type=nope><input type=range required><input type=hidden required><input required value=a>
<input placeholder=a><input placeholder=a value=b><input type=date min=2020-01-01 placeholder=a><textarea placeholder=a></textarea>
<input type=number min=1 max=5 value=7><input type=number min=1 value=2.5><input type=number max=3 value=2>
<input type=date min=2020-01-02 value=2020-01-01><input type=week max=2020-W10 value=2020-W09><input type=time min=22:00 max=02:00 value=01:00>
<input type=email value=a><input type=email value=a@b><input type=url value=a><input pattern="\\d+" value=a>
<div contenteditable><p>a<b contenteditable=false><i></i></b><input readonly></div><progress></progress><progress value=1></progress>
<p lang=de-AT><b xml:lang=en></b></p><svg xml:lang=en><a xlink:href=u></a><a href=u></a></svg><p lang="">
<p class="a&nbsp;b"><p class="b	a"><p dir=RTL><b></b><input type=tel><p dir=auto><b dir=ltr>a</b>שלום<bdi>a</bdi>
<details open></details><details></details><dialog open></dialog><x-y></x-y><p is=x-y><font-face>`;

describe.skipIf(!executablePath)('as in Chromium', () => {
  const inPage = useChromium();

  test('states and languages match', async () => {
    const others = [
      '.a',
      '[*|href]',
      '[href]',
      ':is(p, :nope)',
      ':is()',
      'p::before',
      '*|a',
      '|a',
      '& > body',
      ':is(&)',
      ':-webkit-any(a, p)',
      ':-webkit-any-link',
      ':target-before',
      '::view-transition-old(a)',
    ];
    expect(await inPage(differingMatches, [[FORMS, [...STATES, ...others]]])).toEqual([]);
  });

  test('selectors match on real pages', async () => {
    const common = [
      ...['a[href^="http"]', 'div > p', 'ul li:nth-child(2n+1) a', 'h2 ~ p', 'div:has(> img)'],
      ...[
        '#content a, .content a',
        'table tr:last-child td',
        'div div div div span',
        ':not(div, a)',
      ],
      ...['li + li:not(:has(ul))', '[type=HIDDEN]', 'p:nth-last-of-type(2)', ...STATES],
    ];
    for (const { name, html } of realPages(16)) {
      expect.soft(await inPage(differingMatches, [[html, common]]), name).toEqual([]);
    }
  });

  test('generated selectors match on generated pages', async () => {
    const tags = ['div', 'p', 'span', 'ul', 'li', 'a', 'input', 'fieldset', 'legend'];
    const attributes = [
      '',
      '',
      ' class=a',
      ' class="A b"',
      ' id=x',
      ' lang=de-AT',
      ' href',
      ' disabled',
    ];
    const pages = long(
      soup(tags, ['x', '<!--c-->'], [...attributes, ' type=radio name=r checked']),
    );
    const doctypes = fc.constantFrom('', '<!doctype html>');
    const cases = fc.tuple(
      fc.tuple(doctypes, pages).map((parts) => parts.join('')),
      fc.array(selectors(tags), { minLength: 25, maxLength: 25 }),
    );
    expect((await inPage(differingMatches, sample(cases, 120))).slice(0, 3)).toEqual([]);
  });

  test('a fragment has children by number, and no root', async () => {
    const [ours, theirs] = await inPage(() => {
      const template = globalThis.document.createElement('template');
      template.innerHTML = '<p id=a></p><p id=b><i id=c></i></p>';
      return [globalThis.BFS.parse(template.innerHTML), template.content].map((fragment) =>
        [':root', ':nth-child(n)', ':nth-child(2)', ':only-of-type', ':scope', ':scope > p'].map(
          (selector) => [...fragment.querySelectorAll(selector)].map(({ id }) => id),
        ),
      );
    });
    expect(ours).toEqual(theirs);
  });

  test('controls have their values, and links their addresses', async () => {
    const inputs = [
      ...[
        'text',
        'url',
        'email multiple',
        'number',
        'range',
        'range min=2 step=3',
        'date',
        'month',
      ],
      ...['week', 'time', 'datetime-local', 'color', 'checkbox', 'hidden', 'file', 'submit'],
    ].flatMap((type) =>
      [
        null,
        ' a\n , b ',
        '7.5',
        '2020-02-30',
        '2020-02',
        '2020-W53',
        '2021-W53',
        '10:30',
        '#ABCDEF',
      ]
        .concat('2020-01-01 10:30:00')
        .map((value) => `<input type=${type} ${value === null ? '' : `value="${value}"`}>`),
    );
    const html = `<base target=a><base href="https://a.example/b/c"><base href=d>${FORMS}${inputs.join('')}
      <a href=" ../é x?q#h "></a><a href="http://["></a><img src=i srcset="a 2x"><img><script src=//b.example></script>
      <textarea>\n\na</textarea><option> a  b </option><output>1</output><div href=a src=b value=c>`;
    const [ours, theirs] = await inPage(
      (html) =>
        globalThis.both(html).map((document) =>
          [...document.querySelectorAll(':not(progress, svg *)')].map((element) => {
            const { href, src, srcset, value, baseURI } = element;
            return JSON.stringify([
              element.cloneNode().outerHTML,
              href,
              src,
              srcset,
              value,
              baseURI,
            ]);
          }),
        ),
      html,
    );
    expect(ours).toEqual(theirs);
  });

  test('innerText is what is shown', async () => {
    const tags = 'div p span b br pre ul li table tr td h1 button img input script details summary';
    const attributes = ['', '', '', '', '', '', ' hidden', ' style="display: none"'];
    const generated = sample(soup(tags.split(' '), ['x', ' y ', '\n', 'z  z'], attributes), 400);
    const written = [
      '<select> <optgroup label=g><option> a <option>b</select><textarea>c</textarea><video>d</video>',
      '<table><caption>c</caption><thead><tr><th> a <th>b<tbody><tr><td><p>1<td><tr><td>3</table>',
      'a <span style="visibility:hidden">b <i style="visibility:visible">c</i></span> d&nbsp; e',
      '<p style="white-space:pre-line"> a \n  b </p><b style="display:block">c</b><dialog>d</dialog>',
      '<svg><title>a</title><text>b</text></svg><ruby>c<rp>(</rp><rt>d</rt></ruby><hr>e<wbr>f',
    ];
    const differing = await inPage(
      (pages) =>
        pages.flatMap((html) => {
          const { BFS, document } = globalThis;
          document.body.innerHTML = html;
          const { body } = BFS.parseDocument('<!doctype html>');
          body.innerHTML = html;
          const [ours, theirs] = [body, document.body].map(({ innerText }) => innerText);
          return ours === theirs ? [] : JSON.stringify({ html, ours, theirs });
        }),
      [...written, ...generated],
    );
    expect(differing.sort((a, b) => a.length - b.length).slice(0, 12)).toEqual([]);
  });

  test('an inline element has the spaces at its edges that are shown', async () => {
    const [ours, theirs] = await inPage(() => {
      const { BFS, document } = globalThis;
      const html =
        '<p><a> a </a><p>b<a> c </a>d<p>e <i><a> f </a></i> <p><img><a> g </a><br>h<p hidden><a> i';
      document.body.innerHTML = html;
      return [BFS.parse(html), document].map((root) =>
        [...root.querySelectorAll('a')].map(({ innerText }) => innerText),
      );
    });
    expect(ours).toEqual(theirs);
  });

  test('templates patch markers and ranges', async () => {
    const texts = [
      ...[
        't',
        '<?marker name="x">',
        "<?marker name='y'?>",
        '<?start name="x">',
        '<?start>',
        '<?end>',
      ],
      ...['<template for=x>', '<template for=x>', '<template for=y>', '</template>', '</template>'],
      ...['<?marker name=x>', '<?start a="&amp;" name="&#121;">'],
    ];
    const tags = ['div', 'span', 'template'];
    const pages = fc.array(
      fc.oneof(
        fc.constantFrom(...texts),
        soup(tags, ['u'], ['']).map((html) => /^(?:<.*?>)?/.exec(html)[0]),
      ),
      { maxLength: 14, size: 'max' },
    );
    const differing = await inPage(
      (pages) =>
        pages.flatMap((html) => {
          const [ours, theirs] = globalThis.both(html).map(globalThis.dump);
          return ours === theirs ? [] : `${html}\n${ours}\n${theirs}`;
        }),
      sample(pages, 2000).map((pieces) => `<body>${pieces.join('')}`),
    );
    expect(differing.sort((a, b) => a.length - b.length).slice(0, 4)).toEqual([]);
  });
});
