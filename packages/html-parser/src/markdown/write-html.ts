// Only the elements and attributes named here can come out, so the result has no active content.

import { type Block, type Cell, checkboxOf, type Inline, type List } from './model.js';
import { delimitFormula } from './write-text.js';

const references: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};

const escape = (text: string): string => text.replace(/[&<>]/g, (sign) => references[sign]);

function attribute(name: string, value: string | number): string {
  return ` ${name}="${String(value).replace(/[&<>"]/g, (sign) => references[sign])}"`;
}

function tag(name: string, content: string, attributes = ''): string {
  return `<${name}${attributes}>${content}</${name}>`;
}

function inlineHtml(inline: Inline): string {
  if (typeof inline === 'string') return escape(inline);
  switch (inline.type) {
    case 'span': {
      const { mark, children } = inline;
      return tag(mark.name, lineOf(children), mark.name === 'a' ? attribute('href', mark.url) : '');
    }
    case 'image':
      return `<img${attribute('src', inline.url)}${attribute('alt', inline.alt)}>`;
    case 'break':
      return '<br>\n';
    case 'formula':
      return escape(delimitFormula(inline));
    case 'verbatim':
      return escape(inline.markdown);
  }
}

const lineOf = (inlines: readonly Inline[]): string => inlines.map(inlineHtml).join('');

/** The content of an item or a cell, where a lone paragraph needs no tags. */
function compactHtml(blocks: readonly Block[]): string {
  const [first] = blocks;
  return blocks.length === 1 && first.type === 'paragraph'
    ? lineOf(first.inlines)
    : writeHtml(blocks);
}

function listHtml({ isOrdered, items }: List): string {
  const lines = items.map(({ number, checked, blocks }, index) => {
    const jumps = isOrdered && index > 0 && number !== items[index - 1].number + 1;
    const checkbox = checked === undefined ? '' : `${checkboxOf(checked)} `;
    return tag('li', checkbox + compactHtml(blocks), jumps ? attribute('value', number) : '');
  });
  const start = isOrdered && items[0].number !== 1 ? attribute('start', items[0].number) : '';
  return tag(isOrdered ? 'ol' : 'ul', `\n${lines.join('\n')}\n`, start);
}

function cellHtml({ isHeader, columnSpan, rowSpan, blocks }: Cell): string {
  const columns = columnSpan > 1 ? attribute('colspan', columnSpan) : '';
  const rows = rowSpan > 1 ? attribute('rowspan', rowSpan) : '';
  return tag(isHeader ? 'th' : 'td', compactHtml(blocks), columns + rows);
}

function blockHtml(block: Block): string {
  switch (block.type) {
    case 'paragraph':
      return tag('p', lineOf(block.inlines));
    case 'heading':
      return tag(`h${block.level}`, lineOf(block.inlines));
    case 'code': {
      const language = block.language && attribute('class', `language-${block.language}`);
      return tag('pre', tag('code', escape(block.code), language));
    }
    case 'quote':
      return tag('blockquote', writeHtml(block.blocks));
    case 'list':
      return listHtml(block);
    case 'table': {
      const rows = block.rows.map((row) => tag('tr', row.map(cellHtml).join(' ')));
      return tag('table', `\n${rows.join('\n')}\n`);
    }
    case 'rule':
      return '<hr>';
    case 'verbatim':
      return tag('p', escape(block.markdown));
  }
}

export function writeHtml(blocks: readonly Block[]): string {
  return blocks.map(blockHtml).join('\n');
}
