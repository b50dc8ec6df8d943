import * as parse5 from 'parse5';
import { expect, test } from 'vitest';
import { parse, parseDocument } from '../src/index.js';
import { check, cuts, soup } from './helpers/soup.js';
import { cut, parseChunks } from './helpers/trees.js';

const all = (parent) =>
  ((parent.content ?? parent).childNodes ?? []).flatMap((node) => [node, ...all(node)]);
const locations = (root) => all(root).map((node) => node.sourceCodeLocation);

test.each([
  '<!doctype html>\r\n<html lang=en>\r<head>\n<title>a&amp;b</title></head><body>😀\n</body>\n</html>',
  '<p a b = "1" C=\'>\' d=e a=2 f=>x<br/><!--c--><p>y</b></p></p>',
  '<table> <tr><td>a<td>b</table><ul><li>1<li>2</ul>',
  '<p><b class=x>a<p>b',
  '<svg><clipPath viewbox=0></clippath><a/></svg><template><i>a</i></template><pre>\nb</pre>',
  '<title>a</title><script>\r\n1<2</script>',
])("each node of %j has parse5's location", (html) => {
  const expected = locations(parse5.parse(html, { sourceCodeLocationInfo: true }));
  expect(locations(parseDocument(html, { positions: true }))).toEqual(expected);
});

test('the locations are the same wherever the input is cut', () => {
  check(
    1000,
    soup(undefined, ['x', ' ', '\n', '\r\n', '\r', '&amp;', '😀', '<!--c-->']),
    cuts,
    (html, positions) => {
      const whole = locations(parseDocument(html, { positions: true }));
      expect(locations(parseChunks(cut(html, positions), { positions: true }))).toEqual(whole);
    },
  );
});

test('a callback sees the start tag, and the end follows', () => {
  const lines = [];
  const onNode = (node) => lines.push(node.sourceCodeLocation.startLine);
  const fragment = parseChunks(['<html><head></head><body>\r', '\n<p>\n', '<b></b>'], {
    positions: true,
    onNode,
  });
  expect(lines).toEqual([1, 1, 1, 1, 2, 2, 3]);
  expect(fragment.querySelector('p').sourceCodeLocation.endLine).toBe(3);
});

test('without the option, or on a copy, there is no location', () => {
  const located = parse('<p>', { positions: true }).firstChild;
  expect(
    [parse('<p>').firstChild, located.cloneNode()].map((node) => node.sourceCodeLocation),
  ).toEqual([null, null]);
});
