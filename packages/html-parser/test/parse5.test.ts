import * as cheerio from 'cheerio';
import * as parse5 from 'parse5';
import { adapter } from 'parse5-htmlparser2-tree-adapter';
import { describe, expect, test } from 'vitest';
import { parse, parseFragment } from '../src/parse5/index.js';
import { withCode } from './helpers/errors.js';
import { realPages } from './helpers/pages.js';

const PAGE = `<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN" "x"><html><head></head>
<body><?pi a?><noscript><p>a</noscript><template><td>b</td></template><!--c-->
<svg viewbox=1 xmlns=n xml:lang=en><a xlink:href=u /></svg></body></html>`;

const toJson = (tree, change = (_key, value) => value) =>
  JSON.stringify(tree, (key, value) => (key === 'parentNode' ? undefined : change(key, value)));

test.each([undefined, { scriptingEnabled: false }, { sourceCodeLocationInfo: true }])(
  "with the options %j, the nodes are parse5's own",
  (options) => {
    expect(parse(PAGE, options)).toEqual(parse5.parse(PAGE, options));
    expect(parseFragment(PAGE, options)).toEqual(parse5.parseFragment(PAGE, options));
  },
);

test("real pages have parse5's tree and start tags", () => {
  const options = { sourceCodeLocationInfo: true };
  const startTagOnly = (key, value) =>
    key === 'sourceCodeLocation' ? (value?.startTag ?? undefined) : value;
  const differing = realPages(12).filter(({ html }) => {
    const [ours, theirs] = [parse, parse5.parse].map((run) => run(html, options));
    return toJson(ours, startTagOnly) !== toJson(theirs, startTagOnly);
  });
  expect(differing.map(({ name }) => name)).toEqual([]);
});

test.each([
  ['<table><tr id=c>', '<td>1'],
  ['<form><p id=c>', '<form>a'],
  ['<svg id=c>', '<clippath/><a>'],
  ['<math><annotation-xml id=c encoding=text/html>', '<a>'],
  ['<textarea id=c>', '<b>&amp;'],
])('a fragment is read in the context %s', (around, html) => {
  const find = (node) =>
    node.attrs?.[0]?.name === 'id' ? node : node.childNodes.map(find).find(Boolean);
  const context = find(parse(around));
  expect(parseFragment(context, html)).toEqual(parse5.parseFragment(context, html, {}));
});

describe('under cheerio', () => {
  test('the tree is the one that cheerio would make', () => {
    const options = { treeAdapter: adapter, sourceCodeLocationInfo: true };
    expect(parse(PAGE, options)).toEqual(parse5.parse(PAGE, options));
  });

  test('real pages are written back as cheerio writes them', () => {
    for (const { name, html } of realPages(40)) {
      const $ = cheerio.load(parse(html, { treeAdapter: adapter }));
      expect($.html() === cheerio.load(html).html(), name).toBe(true);
    }
  });
});

test.each([
  ['HTML_INVALID_INPUT', () => parse(Buffer.from('<p>'))],
  ['HTML_INVALID_INPUT', () => parseFragment(null)],
  ['HTML_INVALID_OPTION', () => parse('', { treeAdapter: {} })],
  ['HTML_INVALID_OPTION', () => parse('', { onParseError() {} })],
  ['HTML_INVALID_OPTION', () => parseFragment({}, '')],
  ['HTML_TOO_MANY_NODES', () => parse('<p><p>', { maxNodes: 4 })],
])('%s comes of %s', (code, call) => {
  expect(call).toThrow(withCode(code));
});
