import { asOneLine, type Block, checkboxOf, type Formula, type Inline } from './model.js';
import { scriptNotation } from './scripts.js';

export function delimitFormula({ tex, isDisplayed }: Formula): string {
  return isDisplayed ? `$$${tex}$$` : `$${tex}$`;
}

/** The first characters of an inline, as far as they could be taken for part of an exponent. */
function startOf(inline: Inline | undefined): string {
  if (typeof inline === 'string') return inline.slice(0, 3);
  if (inline?.type !== 'span' || inline.mark.name === 'sup' || inline.mark.name === 'sub')
    return '';
  return startOf(inline.children[0]);
}

function isOffBaseline(inline: Inline): boolean {
  if (typeof inline === 'string' || inline.type !== 'span') return false;
  return (
    inline.mark.name === 'sup' || inline.mark.name === 'sub' || inline.children.some(isOffBaseline)
  );
}

/** The inlines with `^` and `_` in the place of raised and lowered spans. */
export function onOneBaseline(inlines: readonly Inline[], following = ''): readonly Inline[] {
  if (!inlines.some(isOffBaseline)) return inlines;
  return inlines.flatMap((inline, index) => {
    if (typeof inline === 'string' || inline.type !== 'span') return inline;
    const next = index + 1 < inlines.length ? startOf(inlines[index + 1]) : following;
    const { name } = inline.mark;
    if (name !== 'sup' && name !== 'sub') {
      return { ...inline, children: [...onOneBaseline(inline.children, next)] };
    }
    const children = onOneBaseline(inline.children);
    const [before, after] = scriptNotation(name, children.map(textOf).join(''), next);
    return [before, ...children, after].filter((each) => each !== '');
  });
}

function textOf(inline: Inline): string {
  if (typeof inline === 'string') return inline;
  switch (inline.type) {
    case 'span':
      return inline.children.map(textOf).join('');
    case 'break':
      return '\n';
    case 'formula':
      return delimitFormula(inline);
    case 'verbatim':
      return inline.markdown;
    case 'image':
      return '';
  }
}

function lineOf(inlines: readonly Inline[]): string {
  return onOneBaseline(inlines).map(textOf).join('').replace(/ {2,}/g, ' ').trim();
}

function blockText(block: Block): string {
  switch (block.type) {
    case 'paragraph':
    case 'heading':
      return lineOf(block.inlines);
    case 'code':
      return block.code;
    case 'quote':
      return writeText(block.blocks);
    case 'list':
      return block.items
        .map(({ checked, blocks }) => {
          const text = writeText(blocks, '\n');
          return checked === undefined ? text : `${checkboxOf(checked)} ${text}`;
        })
        .filter(Boolean)
        .join('\n');
    case 'table':
      return block.rows
        .map((row) => row.map(({ blocks }) => lineOf(asOneLine(blocks))).join('\t'))
        .filter((row) => row.trim())
        .join('\n');
    case 'verbatim':
      return block.markdown;
    case 'rule':
      return '';
  }
}

export function writeText(blocks: readonly Block[], gap = '\n\n'): string {
  return blocks.map(blockText).filter(Boolean).join(gap);
}
