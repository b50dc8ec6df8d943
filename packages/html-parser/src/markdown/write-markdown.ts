import { type Block, checkboxOf, type List, type ListItem } from './model.js';
import { codeBlock, escapeLineStarts, listItem } from './syntax.js';
import { writeLine } from './write-line.js';
import { writeTable } from './write-table.js';

const MAX_ITEM_NUMBER = 999_999_999;

/** `label` is a number that Markdown has no marker for. */
function itemContent({ checked, blocks }: ListItem, label: string): string {
  // `- ---` is a rule, not an item.
  const content = blocks.slice(blocks.findIndex(({ type }) => type !== 'rule'));
  const markdown = writeMarkdown(content, true);
  const startsWithText = content[0].type === 'paragraph';
  const task = startsWithText ? `[${checked ? 'x' : ' '}]` : checkboxOf(!!checked);
  const lead = `${checked === undefined ? '' : task} ${escapeLineStarts(label)}`.trim();
  return lead ? lead + (startsWithText ? ' ' : '\n\n') + markdown : markdown;
}

/**
 * Markdown counts on from a list's first number, and joins lists that have the same sign. So the
 * sign changes for a new list, and wherever the numbers jump.
 */
function writeList(list: List, signBefore: string): { markdown: string; sign: string } {
  let sign = signBefore;
  let markdown = '';
  for (const [index, item] of list.items.entries()) {
    const { number } = item;
    const isNumbered = list.isOrdered && number >= 0 && number <= MAX_ITEM_NUMBER;
    const signs = isNumbered ? '.)' : '-*';
    const follows = index > 0 && (!isNumbered || number === list.items[index - 1].number + 1);
    const continues = follows && signs.includes(sign);
    if (!continues) sign = sign === signs[0] ? signs[1] : signs[0];
    if (index > 0) markdown += continues ? '\n' : '\n\n';
    markdown += listItem(
      isNumbered ? number + sign : sign,
      itemContent(item, list.isOrdered && !isNumbered ? `${number}.` : ''),
    );
  }
  return { markdown, sign };
}

function writeBlock(block: Exclude<Block, List>): string {
  switch (block.type) {
    case 'paragraph':
      return escapeLineStarts(writeLine(block.inlines));
    case 'heading':
      return `${'#'.repeat(block.level)} ${writeLine(block.inlines).replace(/(?<=^| )#+$/, '\\$&')}`;
    case 'code':
      return codeBlock(block.code, block.language);
    case 'quote':
      return writeMarkdown(block.blocks)
        .split('\n')
        .map((line) => (line ? `> ${line}` : '>'))
        .join('\n');
    case 'table':
      return writeTable(block.rows);
    case 'rule':
      return '---';
    case 'verbatim':
      return block.markdown;
  }
}

export function writeMarkdown(blocks: readonly Block[], inItem = false): string {
  let markdown = '';
  let sign = '';
  for (const [index, block] of blocks.entries()) {
    const written =
      block.type === 'list' ? writeList(block, sign) : { markdown: writeBlock(block), sign: '' };
    // Only a list that starts at 1 may follow a paragraph without an empty line.
    const isTight =
      inItem &&
      block.type === 'list' &&
      blocks[index - 1]?.type === 'paragraph' &&
      (!block.isOrdered || block.items[0].number === 1);
    if (index > 0) markdown += isTight ? '\n' : '\n\n';
    markdown += written.markdown;
    sign = written.sign;
  }
  return markdown;
}
