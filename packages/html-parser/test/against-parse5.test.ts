import * as parse5 from 'parse5';
import { expect, test } from 'vitest';
// The bundle is much quicker than the sources as vitest loads them.
import { parseDocument } from '../dist/index.js';
import { realPages } from './helpers/pages.js';
import { check, cuts, soup } from './helpers/soup.js';
import { cut, dump, fromParse5, parseChunks } from './helpers/trees.js';

const options = { scriptingEnabled: false };

/** On large pages this is much quicker than comparing dumps. */
function isSameTree(ours, theirs) {
  const sameIn = (keys) => (a, b) => keys.every((key) => (a[key] ?? null) === (b[key] ?? null));
  const sameList = (a = [], b = [], same) =>
    a.length === b.length && [...a].every((item, index) => same(item, b[index]));
  const sameNode = sameIn([
    'nodeType',
    'localName',
    'namespaceURI',
    'data',
    'name',
    'publicId',
    'systemId',
  ]);
  const sameAttribute = sameIn(['name', 'value', 'namespaceURI']);
  const sameChildren = (parent, other) =>
    sameList(
      (parent.content ?? parent).childNodes,
      (other.content ?? other).childNodes,
      (a, b) =>
        sameNode(a, b) && sameList(a.attributes, b.attributes, sameAttribute) && sameChildren(a, b),
    );
  return sameChildren(ours, theirs);
}

test("the 258 pages of htmlparser-benchmark have parse5's tree and outerHTML", () => {
  const pages = realPages();
  expect(pages).toHaveLength(258);
  const unescapeBrackets = (html) =>
    html.replace(/="[^"]*"/g, (value) => value.replaceAll('&lt;', '<').replaceAll('&gt;', '>'));
  const differing = pages.filter(({ html }) => {
    const ours = parseDocument(html);
    const theirs = parse5.parse(html, options);
    const root = theirs.childNodes.find((node) => node.tagName === 'html');
    return (
      !isSameTree(ours, fromParse5(theirs)) ||
      unescapeBrackets(ours.documentElement.outerHTML) !==
        unescapeBrackets(parse5.serializeOuter(root, options))
    );
  });
  expect(differing.map(({ name }) => name)).toEqual([]);
});

/**
 * What parse5 8.1.1 has not caught up with, besides `<select>` and processing instructions, which
 * the soup leaves out. `standard.test.ts` has cases for the newer rules.
 */
const OUTDATED = [
  // It does not end table scope at a template, and has the older rules for forms and framesets.
  /<template[^]*<(?:form|frameset|table|tbody|thead|caption|t[rdh])/,
  /<table[^]*<template/,
  // It makes one U+FFFD of several NULs in SVG and MathML.
  /\0\0/,
];

test("tag soup has parse5's tree, wherever it is cut", () => {
  const current = soup().filter((html) => !OUTDATED.some((pattern) => pattern.test(html)));
  check(3000, current, cuts, (html, positions) => {
    const expected = dump(fromParse5(parse5.parse(html, options)));
    expect(dump(parseChunks(cut(html, positions)))).toBe(expected);
  });
});

test("misnested formatting has parse5's tree", () => {
  const tags = ['a', 'b', 'b', 'i', 'nobr', 'p', 'div', 'span', 'table', 'td', 'object'];
  check(2000, soup(tags, ['x'], ['', '', '', ' id=1']), (html) => {
    expect(dump(parseDocument(html))).toBe(dump(fromParse5(parse5.parse(html, options))));
  });
});
