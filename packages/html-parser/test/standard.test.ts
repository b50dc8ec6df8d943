import { describe, expect, test } from 'vitest';
import { parse, parseDocument, parseFragment, SVG_NAMESPACE } from '../src/index.js';
import { dump } from './helpers/trees.js';

const bodyOf = (html, options?) => parseDocument(`<body>${html}`, options).body.innerHTML;

describe('processing instructions', () => {
  test.each([
    ['<?a b?>', 'a', 'b'],
    ['<?Ab_-1   c >', 'Ab_-1', 'c '],
    ['<?a?b>', 'a', '?b'],
    ['<?a ??>', 'a', '?'],
    ['<?xmlx \0\r\n>', 'xmlx', '\uFFFD\n'],
  ])('%j is one', (html, target, data) => {
    expect(parse(html).firstChild).toMatchObject({ nodeType: 7, nodeName: target, target, data });
  });

  test.each(['<?xml a?>', '<?XML-StyleSheet>', '<?a.b>', '<?1>', '<?>'])(
    '%j is a comment',
    (html) => {
      expect(parse(html).firstChild).toMatchObject({ nodeType: 8, data: html.slice(1, -1) });
    },
  );

  test.each(['<?', '<?a', '<?a b?', '<?xml'])('%j is dropped at the end of input', (html) => {
    expect(parse(html).childNodes).toEqual([]);
  });

  test('go where a comment would', () => {
    const document = parseDocument('<?a><head><noscript><?b></noscript><table><?c d>');
    expect(document.firstChild.target).toBe('a');
    expect(document.head.innerHTML).toBe('<noscript><?b ?></noscript>');
    expect(document.body.innerHTML).toBe('<table><?c d?></table>');
  });
});

describe('selectedcontent', () => {
  const mirror = '<button><selectedcontent>none</selectedcontent></button>';

  test.each([
    ['the first option', `<select>${mirror}<option><b>1</b><option>2`, '<b>1</b>'],
    ['the last selected', `<select>${mirror}<option selected>1<option selected>2<option>3`, '2'],
    ['the first enabled', `<select>${mirror}<option disabled>1<option>2`, '2'],
    ['none of a disabled group', `<select>${mirror}<optgroup disabled><option>1`, 'none'],
    ['none of a datalist', `<select>${mirror}<datalist><option>1</datalist><option>2`, '2'],
    ['none of a template', `<select>${mirror}<template><option>1</template>`, 'none'],
    ['none in a list box', `<select size=3>${mirror}<option>1`, 'none'],
    ['none in a multiple select', `<select multiple>${mirror}<option selected>1`, 'none'],
    ['not the option around it', `<select><option>1${mirror}`, 'none'],
    ['an earlier option', '<select><option>1</option><selectedcontent>', '1'],
  ])('shows %s', (_, html, expected) => {
    expect(parseDocument(html).querySelector('selectedcontent').innerHTML).toBe(expected);
  });
});

describe('rules that the shared cases do not reach', () => {
  test.each([
    ['<svg></body><!--c-->', '<svg><!--c--></svg>'],
    ['<b><search></b>x', '<b></b><search><b></b>x</search>'],
    ['<template><table><form>', '<template><table><form></form></table></template>'],
    ['<svg><desc><![CDATA[<x>]]>', '<svg><desc>&lt;x&gt;</desc></svg>'],
    ['<svg>\0\0', '<svg>\uFFFD\uFFFD</svg>'],
    ['<svg><desc><form><svg></form></desc>x', '<svg><desc><form><svg></svg></form></desc>x</svg>'],
    ['<li><form><span></form><li>', '<li><form><span></span></form></li><li></li>'],
  ])('%j', (html, expected) => {
    expect(bodyOf(html)).toBe(expected);
  });

  test('forms nest in a template context', () => {
    expect(parse('<form><form>').firstChild.outerHTML).toBe('<form><form></form></form>');
  });

  test('a template in the head does not rule out a frameset', () => {
    expect(parseDocument('<template></template><p><frameset>').body.localName).toBe('frameset');
  });

  test('scripting is off unless asked for', () => {
    const html = '<noscript><p>&amp;</p></noscript>';
    expect(parse(html).firstChild.firstChild.nodeName).toBe('P');
    expect(parse(html, { scripting: true }).firstChild.textContent).toBe('<p>&amp;</p>');
    expect(bodyOf(html, { scripting: true })).toBe(html);
  });
});

describe('fragments', () => {
  test('parse ignores the doctype, and keeps white space and table parts', () => {
    expect(dump(parse('<!DOCTYPE html> <td>1</td>\n'))).toBe('| " "\n| <td>\n|   "1"\n| "\n"');
    expect(parse('<tr><td>1').firstChild.outerHTML).toBe('<tr><td>1</td></tr>');
  });

  test('the context is a tag name in any case, or a name and a namespace', () => {
    expect(parseFragment('<tr>', { context: 'TABLE' }).firstChild.localName).toBe('tbody');
    expect(parseFragment('<b></title>', { context: 'title' }).textContent).toBe('<b></title>');
    const context = { localName: 'g', namespaceURI: SVG_NAMESPACE };
    expect(dump(parseFragment('<clippath/>', { context }))).toBe('| <svg clipPath>');
  });
});

test('a template patches a marker or a range', () => {
  const patched = (html) =>
    parseDocument(`<div>${html}</div><template for=x>hi</template>`).body.innerHTML;
  expect(patched('<?marker name="x">')).toBe('<div>hi</div>');
  expect(patched('a<?start name="x">b<?start>c<?end>d<?end>e')).toBe('<div>ahie</div>');
  expect(patched('')).toBe('<div></div><template for="x">hi</template>');
});

test('annotation-xml holds HTML only while it has the encoding', () => {
  const html = '<math><annotation-xml encoding=text/html>';
  const element = parseDocument(html).querySelector('annotation-xml');
  const namespaceInside = () => {
    element.innerHTML = '<a>';
    return element.firstChild.namespaceURI;
  };
  expect(namespaceInside()).toContain('xhtml');
  element.removeAttribute('encoding');
  expect(namespaceInside()).toContain('MathML');
});
