import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
// The bundle is much quicker than the sources as vitest loads them.
import {
  Doc,
  HtmlEventParser,
  parse,
  parseDocument,
  parseEvents,
  parseFragment,
  parseStream,
} from '../dist/index.js';
import { withCode } from './helpers/errors.js';
import { check, soup, TAGS } from './helpers/soup.js';
import { chunksOf, parseChunks } from './helpers/trees.js';

const COUNT = 30_000;
const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');

describe('nothing is dropped from 30,000', () => {
  test.each([
    ['nested elements', '<div>'.repeat(COUNT), 'div'],
    ['unclosed lists', '<ul><li>'.repeat(COUNT), 'li'],
    ['unclosed templates', `${'<i></i>'.repeat(COUNT)}${'<template>'.repeat(COUNT)}`, 'i'],
    ['formatting elements alike', '<b>'.repeat(COUNT), 'b'],
    ['different formatting elements', numbered(COUNT, (n) => `<b id=${n}>`), 'b'],
    ['spans around stray end tags', '<span>'.repeat(COUNT) + '</x></b>'.repeat(COUNT), 'span'],
    [
      'blocks in a formatting element',
      `<b>${'<div>'.repeat(COUNT)}${'</b>'.repeat(COUNT)}`,
      'div > b',
    ],
    ['siblings', '<p>'.repeat(COUNT), 'body > p'],
    ['table rows', `<table>${'<tr><td>'.repeat(COUNT)}`, 'tbody > tr'],
    ['elements misplaced in a table', `<table>${'<i></i>x'.repeat(COUNT)}`, 'body > i'],
  ])('%s', (_, html, selector) => {
    expect(parseDocument(html).querySelectorAll(selector).length).toBe(COUNT);
  });

  test('attributes, each given twice', () => {
    const attributes = (value) => numbered(COUNT, (n) => ` a${n}=${value}`);
    const element = parse(`<p${attributes('first')}${attributes('second')}>`).firstChild;
    expect([...element.attributes].filter(({ value }) => value === 'first').length).toBe(COUNT);
    expect(element.attributes.length).toBe(COUNT);
  });

  test.each([
    ['text', (body) => body, (node) => node.data],
    ['script', (body) => `<script>${body}</script>`, (node) => node.textContent],
    ['comment', (body) => `<!--${body}-->`, (node) => node.data],
    ['attribute', (body) => `<p title="${body}">`, (node) => node.getAttribute('title')],
  ])('repeats in one %s that arrives in chunks', (_, wrap, read) => {
    const body = 'é > - '.repeat(COUNT);
    const document = parseChunks(chunksOf(Buffer.from(`<body>${wrap(body)}`), 256));
    expect(read(document.body.firstChild) === body).toBe(true);
  });

  test('entities in one text', () => {
    expect(parse('&lt;&#233;'.repeat(COUNT)).textContent === '<é'.repeat(COUNT)).toBe(true);
  });
});

test('nothing recurses on depth', () => {
  const html = `${'<div>'.repeat(COUNT)}x${'</div>'.repeat(COUNT)}`;
  const root = parse(html, { ...Doc }).firstChild;
  const deepest = root.querySelectorAll('div').at(-1);
  expect(root.cloneNode(true).outerHTML === html).toBe(true);
  expect([root.textContent, root.contains(deepest), deepest.closest('p')]).toEqual([
    'x',
    true,
    null,
  ]);
  expect(root.matches(':has(p)')).toBe(false);
});

test('any string parses, as a document and in any context', () => {
  const tags = [...TAGS, 'select', 'option', 'optgroup', 'selectedcontent', 'plaintext'];
  const anyCodeUnits = fc.uint16Array().map((units) => String.fromCharCode(...units));
  const input = fc.oneof(soup(tags), soup(tags), anyCodeUnits);
  check(1000, input, fc.constantFrom(...tags), fc.boolean(), (html, context, scripting) => {
    expect(parseDocument(html, { scripting }).body).not.toBeNull();
    expect(parseFragment(html, { context, scripting }).nodeType).toBe(11);
  });
});

describe('maxNodes', () => {
  const tooMany = withCode('HTML_TOO_MANY_NODES');
  const multiplying = (count) =>
    `<p>${numbered(count, (n) => `<b id=${n}>`)}${'<p>x'.repeat(count)}`;

  test('by default stops markup that multiplies', () => {
    expect(parse(multiplying(100)).querySelectorAll('b').length).toBe(100 * 101);
    expect(() => parse(multiplying(5000))).toThrow(tooMany);
    const wide = `<p><b${numbered(5000, (n) => ` a${n}`)}>${'<p>x'.repeat(5000)}`;
    expect(() => parse(wide)).toThrow(/Set a higher "maxNodes"/);
  });

  test('by default stops templates that search without end for their markers', () => {
    const markers = '<?marker name="x">'.repeat(2);
    const html = `<p>${markers}</p><div>${'<br>'.repeat(6000)}${'<template for=x></template>'.repeat(6000)}`;
    expect(() => parse(html)).toThrow(tooMany);
  });

  test('can be raised or lowered', () => {
    expect(parse(multiplying(750), { maxNodes: Infinity }).childNodes.length).toBe(751);
    expect(parse('<p>a<p>b', { maxNodes: 4 }).textContent).toBe('ab');
    expect(() => parse('<p>a<p>b', { maxNodes: 3 })).toThrow(tooMany);
  });
});

test.each([
  ['HTML_INVALID_INPUT', () => parse(undefined)],
  ['HTML_INVALID_INPUT', () => parseDocument(42)],
  ['HTML_INVALID_INPUT', () => parseEvents(undefined, {})],
  ['HTML_INVALID_INPUT', () => parseStream({})],
  ['HTML_INVALID_INPUT', () => parseStream([{}])],
  ['HTML_INVALID_OPTION', () => parse('', 'div')],
  ['HTML_INVALID_OPTION', () => parse('', { maxNodes: NaN })],
  ['HTML_INVALID_OPTION', () => parse('', { encoding: 8 })],
  ['HTML_INVALID_OPTION', () => parse('', { onNode: true })],
  ['HTML_INVALID_OPTION', () => parseFragment('', { context: {} })],
  ['HTML_INVALID_OPTION', () => new HtmlEventParser()],
  ['HTML_INVALID_OPTION', () => parseEvents('a', { onText: 'no' })],
  ['HTML_INVALID_OPTION', () => parse('', { url: '/relative' })],
  ['HTML_INVALID_OPTION', () => parse('', { url: 5 })],
  ['HTML_INVALID_OPTION', () => parseStream('', { signal: {} })],
])('%s comes of %s', async (code, call) => {
  await expect(async () => call()).rejects.toEqual(withCode(code));
});

test('null is as good as no options', async () => {
  const texts = [];
  parseEvents('a', { onText: (text) => texts.push(text), onComment: null }, null);
  const roots = [
    parse('a', null),
    parseDocument('a', null).body,
    (await parseStream('a', null)).body,
  ];
  expect([texts, roots.map((root) => root.textContent)]).toEqual([['a'], ['a', 'a', 'a']]);
});
