import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { parse } from '../src/index.js';

// The calls that the README of @beforesemicolon/html-parser makes. Those for the browser are in
// browser.test.ts.

const HEADING = '<h1>site title</h1>';

test('parse gives a fragment of the lite DOM', () => {
  const fragment = parse(HEADING);
  expect([fragment.nodeType, fragment.children[0].tagName]).toEqual([11, 'H1']);
});

test("parse with jsdom's document gives its fragment", () => {
  const { window } = new JSDOM('');
  const fragment = parse(HEADING, window.document);
  expect(fragment).toBeInstanceOf(window.DocumentFragment);
  expect(fragment.children[0].outerHTML).toBe(HEADING);
});

test('parse with a callback hands it each node', () => {
  const names = [];
  const fragment = parse(HEADING, (node) => {
    names.push(node.nodeName);
  });
  expect([names, fragment.textContent]).toEqual([['H1', '#text'], 'site title']);
});

test('parse with a custom document gives its nodes', () => {
  const holder = () => {
    const children: unknown[] = [];
    return { children, appendChild: (node: unknown) => void children.push(node) };
  };
  const MyCustomDoc = {
    createComment: (value: string) => ({ type: 'comment', value }),
    createTextNode: (value: string) => ({ type: 'text', value }),
    createDocumentFragment: () => ({ type: 'fragment', ...holder() }),
    createElementNS(namespace: string, tagName: string) {
      const attributes: Record<string, unknown> = {};
      const setAttribute = (name: string, value: string) => void (attributes[name] = value);
      return { type: 'node', namespace, tagName, attributes, setAttribute, ...holder() };
    },
  };
  expect(parse<typeof MyCustomDoc>('<h1 id=t>a</h1><!--b-->', MyCustomDoc)).toMatchObject({
    type: 'fragment',
    children: [
      {
        namespace: 'http://www.w3.org/1999/xhtml',
        tagName: 'h1',
        attributes: { id: 't' },
        children: [{ type: 'text', value: 'a' }],
      },
      { type: 'comment', value: 'b' },
    ],
  });
});
