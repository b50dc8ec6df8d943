import { expect, test } from 'vitest';
import { parse, parseDocument, serialize } from '../src/index.js';
import { withCode } from './helpers/errors.js';
import { check, cuts, soup, TAGS, TEXTS } from './helpers/soup.js';
import { cut, dump, parseChunks } from './helpers/trees.js';

test.each([
  ['', 'quirks'],
  ['<!doctype html>', 'no-quirks'],
  ['<!DOCTYPE html SYSTEM "about:legacy-compat">', 'no-quirks'],
  ['<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN">', 'quirks'],
  ['<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN" "x">', 'limited-quirks'],
  [`<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Frameset//EN" 'a"b'>`, 'limited-quirks'],
  ['<!DOCTYPE html bogus>', 'quirks'],
  ['<!DOCTYPE html PUBLIC "a" "b>', 'quirks'],
  ['<!DOCTYPE>', 'quirks'],
])('a page with %j is in %s mode, and so is its saved form', (doctype, mode) => {
  const document = parseDocument(`<!--a-->${doctype}<p><table></table>`);
  const saved = parseDocument(serialize(document.cloneNode(true)));
  expect([document.mode, saved.mode, dump(saved)]).toEqual([mode, mode, dump(document)]);
});

test('every kind of node is written, by serialize and by String', () => {
  const fragment = parse('a&lt;<!--b--><?c d?><script>1<2</script>');
  const nodes = [fragment, ...fragment.childNodes, fragment.lastChild.firstChild];
  const parts = ['a&lt;', '<!--b-->', '<?c d?>', '<script>1<2</script>'];
  expect(nodes.map(serialize)).toEqual([parts.join(''), ...parts, '1<2']);
  expect(nodes.map(String)).toEqual(nodes.map(serialize));
  expect(() => serialize('<p>')).toThrow(withCode('HTML_INVALID_INPUT'));
});

test("a fragment's innerHTML can be read and set", () => {
  const fragment = parse('old');
  fragment.innerHTML = '<td>1';
  expect(fragment.innerHTML).toBe('<td>1</td>');
});

test('start tags that are copied from the markup are those that a copy of the tree writes', () => {
  const attributes = [
    '',
    ' a="1"',
    ' a="&amp;" b="" /',
    ' a="1" a="2"',
    ' a="<\xA0\r"',
    ' viewbox="0"',
    ' A="&lt;"',
  ];
  check(500, soup(TAGS, TEXTS, attributes), cuts, (html, positions) => {
    const document = parseChunks(cut(html, positions));
    expect(serialize(document)).toBe(serialize(document.cloneNode(true)));
  });
});

test('every way to change an attribute shows in what is written', () => {
  const fragment = parse('<p a="1"></p>'.repeat(4));
  const [first, second, third, fourth] = fragment.children;
  first.attributes[0].value = '2';
  [...second.attributes][0].value = '2';
  third.removeAttribute('a');
  fourth.innerHTML = '<i b="3"></i>';
  expect(fragment.innerHTML).toBe('<p a="2"></p><p a="2"></p><p></p><p a="1"><i b="3"></i></p>');
});

test.each([
  [
    '<!doctype html><html lang="en"><head><title>a</title></head> <body class="b"><p>c</p></body></html>',
  ],
  ['<body><table><tbody><tr><td>a</td></tr></tbody></table>b</body>c'],
  ['<head><template></template><meta></head>'],
  ['<html><frameset><frame></frameset></html>'],
  ['<p>a</p>'],
  [
    '<html><head><title>a</title><body><p>b</html>',
    '<html><head><title>a</title></head><body><p>b</p></body></html>',
  ],
])('keepDocumentTags keeps the tags of %s and adds none', (html, expected = html) => {
  const fragment = parse(html, { keepDocumentTags: true });
  expect(fragment.innerHTML).toBe(expected.replace('<!doctype html>', ''));
});

test('keepDocumentTags loses no text of any soup', () => {
  check(
    500,
    soup(
      TAGS.filter((tag) => !/^(?:col|frameset)/.test(tag)),
      ['x'],
      [''],
    ),
    (html) => {
      const count = (options) => parse(html, options).innerHTML.split('x').length;
      expect(count({ keepDocumentTags: true })).toBeGreaterThanOrEqual(
        html.replace(/<.*?>/g, '').length + 1,
      );
    },
  );
});
