import { runNode } from '@skein/testing';
import { expect, test } from 'vitest';
import { HTML_NAMESPACE, parseEvents, SVG_NAMESPACE } from '../src/index.js';
import { eventsOf } from './helpers/events.js';

const openedTags = (html, options?) =>
  eventsOf([html], options)
    .filter(([kind]) => kind === 'StartTag')
    .map(([, name]) => name)
    .join(' ');

test('tokens are reported as written', () => {
  expect(eventsOf(['<!doctype html><P A=1 a=2 b>x&lt;\r\n<br/></i><!--c--><?t d>'])).toEqual([
    ['DOCTYPE', 'html', null, null, true],
    ['StartTag', 'p', { a: '1', b: '' }],
    ['Character', 'x<\n'],
    ['StartTag', 'br', {}, true],
    ['EndTag', 'i'],
    ['Comment', 'c'],
    ['Instruction', 't', 'd'],
  ]);
});

test.each([
  ['<script><a></script><b>', 'script b'],
  ['<script><!--<script></script><a>--></script><b>', 'script b'],
  ['<textarea><a></textarea><title><a></title><style><a></style><b>', 'textarea title style b'],
  ['<plaintext></plaintext><a>', 'plaintext'],
  ['<noscript><a></noscript>', 'noscript a'],
  ['<svg><style><a></style><title/><g>', 'svg style a title g'],
  ['<svg><![CDATA[><a>]]></svg><![CDATA[><b>', 'svg b'],
  [
    '<svg><foreignObject><style><a></style></foreignObject><style><g>',
    'svg foreignobject style style g',
  ],
  ['<svg/><style><a>', 'svg style'],
  ['<svg><g><p><style><a>', 'svg g p style'],
  ['<div><svg><g></div><style><a>', 'div svg g style'],
  ['<svg></div><style><a>', 'svg style a'],
  ['<math><mi><style><a></style></mi><style><g>', 'math mi style style g'],
  ['<math><annotation-xml encoding=TEXT/html><style><a>', 'math annotation-xml style'],
])('%s opens %s', (html, expected) => {
  expect(openedTags(html)).toBe(expected);
});

test('with scripting, noscript is raw text', () => {
  expect(openedTags('<noscript><a></noscript>', { scripting: true })).toBe('noscript');
});

test('a tag gives its namespace and attributes', () => {
  const seen = [];
  parseEvents('<a HREF="?a&amp;b&copy=1" __proto__=x><svg><a>', {
    onOpenTag: (_, tag) =>
      seen.push([
        tag.namespaceURI,
        tag.getAttribute('href'),
        tag.hasAttribute('href'),
        Object.keys(tag.attributes),
      ]),
  });
  expect(seen[0]).toEqual([HTML_NAMESPACE, '?a&b&copy=1', true, ['href', '__proto__']]);
  expect(seen[2]).toEqual([SVG_NAMESPACE, null, false, []]);
});

test('without a handler of its own, a processing instruction is a comment', () => {
  const comments = [];
  parseEvents('<?a b?>', { onComment: (data) => comments.push(data) });
  expect(comments).toEqual(['?a b?']);
});

test('100 MB of unclosed tags, text and script pass through a 24 MB heap', async () => {
  const script = `
    import { HtmlEventParser } from '@skein/html-parser';
    let tags = 0;
    const parser = new HtmlEventParser({ onOpenTag: () => tags++ });
    const text = 'x'.repeat(80);
    for (const [start, piece] of [['', '<div>'], ['<svg>', '<g>'], ['<p>', ''], ['<script>', '<']]) {
      parser.write(start);
      const chunk = Buffer.from((piece + text).repeat(1000));
      for (let count = 0; count < 305; count++) parser.write(chunk);
    }
    parser.end();
    console.log(tags);`;
  const args = ['--max-old-space-size=24', '--input-type=module', '--eval', script];
  const { stdout, stderr } = await runNode(args, { cwd: new URL('..', import.meta.url) });
  expect(stdout + stderr).toBe('610003\n');
});
