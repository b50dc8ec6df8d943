import { JSDOM } from 'jsdom';
import { describe, expect, test } from 'vitest';
import { Doc, Element, parse, parseDocument, parseFragment, parseStream } from '../src/index.js';
import { withCode } from './helpers/errors.js';
import { check, soup } from './helpers/soup.js';
import { dump } from './helpers/trees.js';

function frozenParent(fields) {
  const childNodes = [];
  return Object.freeze({
    ...fields,
    childNodes,
    appendChild: (node) => void childNodes.push(node),
  });
}

const frozen = Object.freeze({
  createComment: (data) => Object.freeze({ nodeType: 8, data }),
  createTextNode: (data) => Object.freeze({ nodeType: 3, data }),
  createDocumentFragment: () => frozenParent({}),
  createElementNS(namespaceURI, localName) {
    const attributes = [];
    const setAttribute = (name, value) => void attributes.push({ name, value });
    return frozenParent({ nodeType: 1, namespaceURI, localName, attributes, setAttribute });
  },
});

/** A template's content counts as its children, as an append-only factory has no other place. */
function plain(node) {
  const attributes = [...(node.attributes ?? [])].map(({ name, value }) => [name, value]);
  const children = (node.content ?? node).childNodes?.map(plain) ?? [];
  return [node.namespaceURI, node.localName ?? node.data, attributes, children];
}

describe('an append-only factory with frozen nodes', () => {
  test('gets the tree of the lite DOM, also from misnested markup', () => {
    check(700, soup(), (html) => expect(plain(parse(html, frozen))).toEqual(plain(parse(html))));
  });

  test('gets a comment for a processing instruction', () => {
    expect(parse('<?php echo 1 ?>', frozen).childNodes).toEqual([
      { nodeType: 8, data: '?php echo 1 ?' },
    ]);
  });

  test('gets a document as a fragment, with a doctype only if it can make one', () => {
    const html = '<!doctype html><p>';
    expect(parseDocument(html, frozen).childNodes.map((node) => node.localName)).toEqual(['html']);
    const withDoctype = { ...frozen, createDocumentType: (name) => ({ name }) };
    expect(parseDocument(html, withDoctype).childNodes[0]).toEqual({ name: 'html' });
  });

  test('works with a context, a stream and a callback', async () => {
    const fragment = parseFragment('<td>', { context: 'tbody', factory: frozen });
    expect(dump(fragment)).toBe('| <tr>\n|   <td>');
    const seen = [];
    const onNode = (node) => seen.push(node.data ?? [node.localName, ...node.attributes]);
    await parseStream(['<p a', '=1>x', 'y'], { factory: frozen, onNode });
    expect(seen).toEqual([['html'], ['head'], ['body'], ['p', { name: 'a', value: '1' }], 'xy']);
  });

  test('has its own errors come through', () => {
    const refusing = { ...frozen, createElementNS: () => JSON.parse('{') };
    expect(() => parse('<p>', refusing)).toThrow(SyntaxError);
  });
});

describe("jsdom's document", () => {
  const { window } = new JSDOM('');
  const { document } = window;

  test('gets the tree of the lite DOM', () => {
    check(300, soup(), (html) => expect(dump(parse(html, document))).toBe(dump(parse(html))));
  });

  test('gets names that it would refuse', () => {
    const html = `<a@b @click="x" [y]=1 "=2 =z :w=3></a@b><o:p></o:p><svg><x<y 1=2 /><a:b xlink:href=u>`;
    expect(dump(parse(html, document))).toBe(dump(parse(html)));
  });

  test('gets a new document from parseDocument', () => {
    const html = '<!DOCTYPE html><!--c--><title>T</title><template><?a b></template>';
    const parsed = parseDocument(html, document);
    expect(parsed).toBeInstanceOf(window.Document);
    expect([parsed.title, document.title]).toEqual(['T', '']);
    expect(dump(parsed)).toBe(dump(parseDocument(html)));
  });
});

test('Doc is the default factory, and can be wrapped', () => {
  expect(parse('<p>', Doc).firstChild).toBeInstanceOf(Element);
  const html = '<template><p =a>x</template>';
  expect(dump(parse(html, { ...Doc }))).toBe(dump(parse(html)));
});

test('a factory that lacks a method is refused by name', () => {
  const { createComment, ...partial } = frozen;
  expect(() => parse('', partial)).toThrow(withCode('HTML_INVALID_OPTION'));
  expect(() => parse('', partial)).toThrow('lacks createComment');
});
