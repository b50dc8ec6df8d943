// What a page says, without how it was marked up. Markdown, text and HTML are all written from it.

export interface Emphasis {
  name: 'strong' | 'em' | 'del';
}

export interface Link {
  name: 'a';
  url: string;
}

/** What surrounds a stretch of text, by its name in HTML. Stretches that share one are joined. */
export type Mark = Emphasis | Link | { name: 'code' } | { name: 'sup' | 'sub' };

export interface Span {
  type: 'span';
  mark: Mark;
  children: Inline[];
}

export interface Image {
  type: 'image';
  url: string;
  alt: string;
}

export interface Formula {
  type: 'formula';
  tex: string;
  isDisplayed: boolean;
}

/** The Markdown that a caller's hook gave for an element. */
export interface Verbatim {
  type: 'verbatim';
  markdown: string;
}

export type Inline = string | Span | Image | Formula | Verbatim | { type: 'break' };

export interface ListItem {
  number: number;
  checked?: boolean;
  blocks: Block[];
}

export interface List {
  type: 'list';
  isOrdered: boolean;
  items: ListItem[];
}

export interface Cell {
  isHeader: boolean;
  columnSpan: number;
  rowSpan: number;
  blocks: Block[];
}

export interface CodeBlock {
  type: 'code';
  code: string;
  language: string;
}

export type Block =
  | { type: 'paragraph'; inlines: Inline[] }
  | { type: 'heading'; level: number; inlines: Inline[] }
  | { type: 'quote'; blocks: Block[] }
  | { type: 'table'; rows: Cell[][] }
  | { type: 'rule' }
  | CodeBlock
  | List
  | Verbatim;

/** Blocks as one line, for a heading or a cell, which can hold no more in Markdown. */
export function asOneLine(blocks: readonly Block[]): Inline[] {
  const line: Inline[] = [];
  const add = (inlines: readonly Inline[]): void => {
    if (line.length > 0 && inlines.length > 0) line.push(' ');
    for (const inline of inlines) line.push(withoutBreaks(inline));
  };
  const visit = (block: Block): void => {
    switch (block.type) {
      case 'paragraph':
      case 'heading':
        return add(block.inlines);
      case 'quote':
        return block.blocks.forEach(visit);
      case 'list':
        return block.items.forEach((item) => {
          if (item.checked !== undefined) add([checkboxOf(item.checked)]);
          item.blocks.forEach(visit);
        });
      case 'table':
        return block.rows.flat().forEach((cell) => cell.blocks.forEach(visit));
      case 'code':
        return block.code.split('\n').forEach((code) => {
          if (code.trim()) add([{ type: 'span', mark: { name: 'code' }, children: [code.trim()] }]);
        });
      case 'verbatim':
        return add([{ type: 'verbatim', markdown: block.markdown.replace(/\s+/g, ' ') }]);
    }
  };
  blocks.forEach(visit);
  return line;
}

function withoutBreaks(inline: Inline): Inline {
  if (typeof inline === 'string') return inline;
  if (inline.type === 'span') return { ...inline, children: inline.children.map(withoutBreaks) };
  return inline.type === 'break' ? ' ' : inline;
}

export function checkboxOf(isChecked: boolean): string {
  return isChecked ? '☑' : '☐';
}
