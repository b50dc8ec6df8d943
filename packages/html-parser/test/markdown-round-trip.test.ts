import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from '../src/index.js';
import { toFormats } from '../src/markdown/index.js';
import { rendered } from './helpers/gfm.js';

const runs = { seed: 16, numRuns: 200 };
const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

const texts = fc
  .constantFrom(
    ...[
      'a',
      'b',
      'word',
      '重要',
      '1',
      ' ',
      ' ',
      ' ',
      '\n',
      '😀',
      '€',
      '「',
      '1.',
      '2)',
      '---',
      '```',
    ],
    ...['&amp;', '<i>', '[x]', ']:', '[^1]', 'http://a.test/', 'www.a.test', 'a@b.test'],
    ...'*_~`\\[]()<>!#+-=|:.&$^"',
  )
  .map(escaped);
const tagsOf = (list) =>
  fc.constantFrom(...list.split(',').flatMap((tag) => [`<${tag}>`, `</${tag.split(' ')[0]}>`]));
const inlineTags = tagsOf('b,i,s,code,a href=/a,br');
const blockTags = tagsOf(
  'p,h2,ul,ol start=3,li,li value=1,blockquote,pre,hr,table,tr,td,th colspan=2',
);
const soup = (...parts) =>
  fc.array(fc.oneof(...parts), { maxLength: 30, size: 'max' }).map((all) => all.join(''));

/** Each character other than white space, with the names of these elements around it. */
function charactersOf(node, names, around = []) {
  if (node.nodeType === 3)
    return [...node.data.replace(/\s/g, '')].map((sign) => ({ sign, around }));
  const inner = names.includes(node.localName) ? [...around, node.localName] : around;
  return node.childNodes.flatMap((child) => charactersOf(child, names, inner));
}
const signsOf = (node) => node.textContent.replace(/\s/g, '');

test('a GFM parser finds the text of any line again, and no emphasis that was not there', () => {
  fc.assert(
    fc.property(soup(texts, texts, inlineTags), (line) => {
      const { markdown, html, text } = toFormats(parse(line));
      const result = rendered(markdown);
      expect(signsOf(result), markdown).toBe(signsOf(parse(line)));
      expect(result.textContent.trim().split(/\s+/), markdown).toEqual(text.split(/\s+/));
      const marks = ['strong', 'em', 'del', 'code'];
      const original = charactersOf(parse(html), marks);
      charactersOf(result, marks).forEach(({ around }, index) => {
        expect(original[index].around, markdown).toEqual(expect.arrayContaining(around));
      });
    }),
    runs,
  );
});

test('a word that stands alone keeps its emphasis', () => {
  const words = fc.constantFrom(' word ', ' (word) ', ' word: ');
  const marks = ['strong', 'em', 'del'];
  const lettersOf = (node) =>
    charactersOf(node, marks).flatMap(({ sign, around }) => (sign === 'w' ? [around] : []));
  fc.assert(
    fc.property(soup(words, tagsOf('b,i,s')), (line) => {
      const { markdown, html } = toFormats(parse(line));
      const sorted = (node) => lettersOf(node).map((around) => around.toSorted());
      expect(sorted(rendered(markdown)), markdown).toEqual(sorted(parse(html)));
    }),
    runs,
  );
});

test('any page has the same text in all three formats, in the same blocks', () => {
  const blocks = ['h2', 'li', 'blockquote', 'pre', 'table'];
  fc.assert(
    fc.property(soup(texts, inlineTags, blockTags), (page) => {
      const { markdown, html, text } = toFormats(parse(`<div>${page}`));
      expect([...signsOf(parse(html))].sort()).toEqual([...signsOf(parse(`<div>${page}`))].sort());
      expect(text.replace(/\s/g, '')).toBe(signsOf(parse(html)));
      // A cell holds no blocks in Markdown.
      const upToTable = ({ sign, around }) => sign + around.join().replace(/table.*/, 'table');
      expect(charactersOf(rendered(markdown), blocks).map(upToTable), markdown).toEqual(
        charactersOf(parse(html), blocks).map(upToTable),
      );
    }),
    runs,
  );
});
