import { expect, test } from 'vitest';
import { HtmlParser, parse, parseDocument } from '../src/index.js';
import { withCode } from './helpers/errors.js';
import { check, cuts, soup, TAGS } from './helpers/soup.js';
import { cut, dump, parseChunks } from './helpers/trees.js';

const describeNode = (node) => node.data ?? node.outerHTML;

function descendants(parent) {
  return (parent.content ?? parent).childNodes.flatMap((node) => [node, ...descendants(node)]);
}

test('each node is reported as it is made, with its attributes or whole text', () => {
  const seen = [];
  parse('<p id=a>1 &lt; 2 < 3</x>!<!--c--><br></p>end', (node) => seen.push(describeNode(node)));
  expect(seen).toEqual(['<p id="a"></p>', '1 < 2 < 3!', 'c', '<br>', 'end']);
});

test('text that misplaced table content extends is reported whole, and in order', () => {
  const seen = [];
  parse('a<table>b<tr>c</table>', (node) => seen.push(node.data ?? node.localName));
  expect(seen).toEqual(['abc', 'table', 'tbody', 'tr']);
});

test('write reports what it has completed', () => {
  const seen = [];
  const parser = new HtmlParser((node) => seen.push(node.data ?? node.localName));
  parser.write('<p>one</p><p title="a>');
  expect(seen).toEqual(['html', 'head', 'body', 'p', 'one']);
  parser.write('b">t');
  parser.write('wo');
  expect(seen.slice(5)).toEqual(['p']);
  parser.end();
  expect(seen.slice(5)).toEqual(['p', 'two']);
});

test('every node of any tree is reported once, with its final text', () => {
  const tags = [...TAGS.filter((tag) => tag !== 'frameset'), 'select', 'option'];
  check(1000, soup(tags), cuts, (html, positions) => {
    const seen = [];
    const document = parseChunks(cut(html, positions), (node) => {
      seen.push([node, node.data, node.parentNode?.childNodes, node.parentNode?.children]);
    });
    const textOf = new Map(seen);
    const nodes = descendants(document);
    expect([seen.length, textOf.size]).toEqual([nodes.length, nodes.length]);
    expect(nodes.every((node) => textOf.has(node) && textOf.get(node) === node.data)).toBe(true);
    expect(dump(document)).toBe(dump(parseDocument(html)));
  });
});

test('the callback may itself parse', () => {
  const html = '<ul a="1&amp;"><li b=2>x\r\ny<script><!--</script>&lt;</ul>';
  const fragment = parse(html, () => expect(dump(parse(html))).toContain('<li>'));
  expect(dump(fragment)).toBe(dump(parse(html)));
});

test('the callback may remove any node', () => {
  const fragment = parse('<p>a<script>b</script>c</p><table>d</table>', (node) => {
    if (node.nodeName === 'SCRIPT') node.remove();
  });
  expect(fragment.textContent).toBe('acd');
  check(500, soup(), (html) => {
    let count = 0;
    const document = parseDocument(html, (node) => ++count % 4 === 0 && node.remove());
    expect(descendants(document).length).toBeLessThanOrEqual(count);
  });
});

test("the callback's error comes through, and closes the parser", () => {
  const parser = new HtmlParser(() => {
    throw new RangeError('enough');
  });
  expect(() => parser.write('<p>')).toThrow(RangeError);
  expect(() => parser.end()).toThrow(withCode('HTML_PARSER_CLOSED'));
});

test.each(['<p><b class=x>a<p>b', '<b class=x><p>a</b>b'])(
  "a callback's edit of a formatting element is not carried into its copy in %s",
  (html) => {
    const fragment = parse(html, (node) => node.nodeName === 'B' && (node.className += '!'));
    expect(fragment.querySelectorAll('b').map((b) => b.className)).toEqual(['x!', 'x!']);
  },
);

test('the nodes of a patch are reported in their place, and its template is not', () => {
  const seen = [];
  const parser = new HtmlParser((node) => seen.push([node.nodeName, node.parentNode.nodeName]));
  parser.write('<p><?marker name="x"></p><template for=x>a');
  expect(parser.end('b</template>').body.innerHTML).toBe('<p>ab</p>');
  expect(seen.slice(4)).toEqual([
    ['marker', 'P'],
    ['#text', 'P'],
  ]);
});
