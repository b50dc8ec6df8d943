import { describe, expect, test } from 'vitest';
import { parse, parseDocument } from '../src/index.js';
import { withCode } from './helpers/errors.js';

const ids = (root, selector) =>
  root
    .querySelectorAll(selector)
    .map(({ id }) => id)
    .join(' ');

test.each([
  ['p:contains(Tom & Jerry)', 'a'],
  ['p:contains("m & J")', 'a'],
  [`:contains(it's (so))`, 'b'],
  ['p:icontains(TOM)', 'a'],
  ['p[title!=x]', 'b'],
  ['b < p', 'a'],
  [':matches(h1, b)', '1 h'],
  ['p:has(:scope > b)', 'a'],
  [':header, :checkbox', 'h c'],
  [':text', 't'],
  [':input:not(:parent)', 'c t'],
  [':selected', 'o'],
  ['#1', '1'],
  ['[href=/a/b?c]', 'l'],
  ['[xlink:href], [xlink\\:href]', 's'],
  ['[:class]', 'b'],
  ['.\\31 x, .md\\:w-1\\/2', 'l'],
  ['/* a */ p /* b */ > b', '1'],
  ['[TITLE="X" i]', 'a'],
  ['FOREIGNOBJECT', 'f'],
  ['p:nth-child( 2N - 1 )', 'a'],
])('%s, which css-select takes, matches %s', (selector, expected) => {
  const fragment =
    parse(`<p id=a title=x>Tom <b id=1>&amp;</b> Jerry</p><p id=b :class>it's (so)</p>
    <h1 id=h></h1><input id=c type=checkbox><input id=t><select><option id=o></select>
    <a id=l href="/a/b?c" class="md:w-1/2"></a><svg><a id=s xlink:href=u /><foreignObject id=f /></svg>`);
  expect(ids(fragment, selector)).toBe(expected);
});

test(':target follows the url option', () => {
  const html = '<p id=é></p><a id=n name=old></a>';
  const targets = ['#é', '#old', '#%', ''].map((hash) =>
    ids(parseDocument(html, { url: `https://example.com/${hash}` }), ':target'),
  );
  expect(targets).toEqual(['é', 'n', '', '']);
});

test('answers follow changes to the tree', () => {
  const document = parseDocument(
    `<ul>${'<li>'.repeat(40)}<li id=z>a</ul><input id=r type=radio name=r checked>`,
  );
  const ask = () => ids(document, 'li:nth-child(41), :checked, li:contains(b)');
  expect(ask()).toBe('z r');
  document.querySelector('li').remove();
  document.body.insertAdjacentHTML('beforeend', '<input id=s type=radio name=r checked>');
  expect(ask()).toBe('s');
  document.getElementById('z').firstChild.data = 'b';
  document.getElementById('s').attributes.name.value = 'other';
  expect(ask()).toBe('z r s');
});

// A quadratic answer to any of these would take minutes.
describe('on 40,000 elements', () => {
  const COUNT = 40_000;
  const rows = parseDocument(
    `<table>${Array.from({ length: COUNT }, (_, n) => `<tr id=r${n}>`).join('')}`,
  );
  const nest = parseDocument(`<fieldset disabled lang=de>${'<div>a<input>'.repeat(COUNT)}<span>z`);

  test.each([
    ['tr:nth-child(2n)', COUNT / 2],
    ['tr:nth-last-child(2n of [id])', COUNT / 2],
    ['tr:nth-last-of-type(odd)', COUNT / 2],
    ['tr.none ~ tr', 0],
    ['tr:has(~ .none)', 0],
    ['tbody:has(> .none) > tr', 0],
  ])('%s is answered in a row of siblings', (selector, count) => {
    expect(rows.querySelectorAll(selector).length).toBe(count);
  });

  test.each([
    ['.row div div div div div div div span', 0],
    ['.row div', 0],
    ['div:has(span)', COUNT],
    ['div:has(.none div)', 0],
    ['div:contains(az)', COUNT],
    ['input:disabled:lang(de):dir(ltr)', COUNT],
  ])('%s is answered in a nest', (selector, count) => {
    expect(nest.querySelectorAll(selector).length).toBe(count);
  });

  test('each can be asked about, found by id and changed in turn', () => {
    expect(rows.querySelectorAll('tr').filter((row) => row.matches(':nth-child(2n)')).length).toBe(
      COUNT / 2,
    );
    for (let index = 0; index < COUNT; index++) rows.getElementById(`r${index}`).append('x');
    expect(rows.body.textContent.length).toBe(COUNT);
    for (const row of rows.getElementsByTagName('tr')) row.className = row.textContent = 'y';
    expect(rows.getElementsByClassName('y').length).toBe(COUNT);
  });
});

test.each([
  ...[
    'a,',
    ',a',
    'a > > b',
    '[a=',
    '[a="b]',
    '[a b]',
    ':not()',
    ':not(:nope)',
    ':nth-child(n n)',
    'p)',
  ],
  ...[':is(p', 'svg|a', '::nope', ':lang()', ':contains', ':root(a)', '.', '#', 'a || b'],
  ...[':not('.repeat(5000), `${':is('.repeat(5000)}a${')'.repeat(5000)}`, 'a '.repeat(5000)],
])('selector %# is refused', (selector) => {
  expect(() => parse('<p>').querySelector(selector)).toThrow(withCode('HTML_INVALID_SELECTOR'));
});

test('an attribute in any namespace is matched by its value', () => {
  const document = parseDocument('<svg><a id=s xlink:href=x /><a xlink:href=y /></svg>');
  expect(document.querySelectorAll('[*|href=x]').map(({ id }) => id)).toEqual(['s']);
});
