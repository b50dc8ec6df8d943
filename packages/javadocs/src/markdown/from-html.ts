import type { ChildNode, Element } from 'domhandler';
import {
  findElement,
  findElements,
  firstLinkIn,
  hasAncestor,
  isElement,
  isText,
  textOf,
} from '../dom/nodes.js';
import { parseMarkup } from '../dom/parse.js';
import {
  codeBlock,
  codeSpan,
  escapeLineStarts,
  escapeMarkdown,
  link,
  listItem,
  paragraphs,
} from './syntax.js';

const blockNames = new Set(
  'address article aside blockquote body caption center dd details div dl dt figure h1 h2 h3 h4 h5 h6 hr html li ol p pre section summary table ul'.split(
    ' ',
  ),
);
const hiddenNames = new Set(['button', 'head', 'template']);
const emphasis = new Map([
  ['b', '**'],
  ['strong', '**'],
  ['i', '*'],
  ['em', '*'],
  ['var', '*'],
  ['cite', '*'],
  ['dfn', '*'],
]);
const codeNames = new Set(['code', 'tt', 'kbd', 'samp']);

function isBlock(node: ChildNode): node is Element {
  if (!isElement(node) || hiddenNames.has(node.name)) return false;
  return blockNames.has(node.name) || !!findElement(node, ({ name }) => blockNames.has(name));
}

/** Markers must touch their text, so white space stays outside. */
function wrapTrimmed(text: string, wrap: (trimmed: string) => string): string {
  const trimmed = text.trim();
  if (!trimmed) return text;
  return `${/^\s/.test(text) ? ' ' : ''}${wrap(trimmed)}${/\s$/.test(text) ? ' ' : ''}`;
}

function preformatted(element: Element): string {
  const lines = textOf(element)
    .replace(/^\s*\n/, '')
    .trimEnd()
    .split('\n');
  const indent = lines.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  return indent === Infinity ? '' : codeBlock(lines.map((line) => line.slice(indent)).join('\n'));
}

class Converter {
  readonly #base: string | undefined;

  constructor(base: string | undefined) {
    this.#base = base;
  }

  blocks(nodes: ChildNode[]): string {
    const blocks: string[] = [];
    let run: ChildNode[] = [];
    for (const node of nodes) {
      if (isBlock(node)) {
        blocks.push(this.#paragraph(run), this.#block(node));
        run = [];
      } else {
        run.push(node);
      }
    }
    return paragraphs(...blocks, this.#paragraph(run));
  }

  #paragraph(nodes: ChildNode[]): string {
    const lines = this.#inline(nodes)
      .split('\n')
      .map((line) => line.replace(/ {2,}/g, ' ').trim());
    return escapeLineStarts(lines.filter(Boolean).join('  \n'));
  }

  #line(element: Element): string {
    return this.#inline(element.children).replace(/\s+/g, ' ').trim();
  }

  #block(element: Element): string {
    const { name, children } = element;
    if (name === 'pre') return preformatted(element);
    if (name === 'hr') return '---';
    if (name === 'table') return this.#table(element);
    if (name === 'blockquote')
      return this.blocks(children)
        .replace(/^(?=.|\n)/gm, '> ')
        .replace(/^> $/gm, '>');
    // A comment's headings would compete with those of the document around it.
    if (/^(?:h\d|dt|caption)$/.test(name))
      return wrapTrimmed(this.#line(element), (text) => `**${text}**`);
    if (name !== 'ul' && name !== 'ol') return this.blocks(children);
    const items = children.map((child) => this.blocks([child])).filter(Boolean);
    return items
      .map((item, index) => listItem(name === 'ol' ? `${index + 1}.` : '-', item))
      .join('\n');
  }

  #table(table: Element): string {
    const isNested = (row: Element): boolean =>
      hasAncestor(
        row,
        (outer) => outer.name === 'table' && hasAncestor(outer, (top) => top === table),
      );
    const rows = findElements(table, (row) => row.name === 'tr' && !isNested(row)).map((row) =>
      row.children.filter(isElement).map((cell) => this.#line(cell).replace(/(?<!\\)\|/g, '\\|')),
    );
    const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
    if (width === 0) return '';
    const header = Array.from({ length: width }, (_, index) => rows[0][index] ?? '');
    const lines = [header, header.map(() => '---'), ...rows.slice(1)].map(
      (row) => `| ${row.join(' | ')} |`,
    );
    const caption = findElement(table, ({ name }) => name === 'caption');
    return paragraphs(caption && this.#block(caption), lines.join('\n'));
  }

  #inline(nodes: ChildNode[]): string {
    let text = '';
    for (const node of nodes) {
      const piece = isText(node)
        ? escapeMarkdown(node.data.replace(/\s+/g, ' '))
        : isElement(node)
          ? this.#span(node)
          : '';
      // Two code spans that touch would read as one, with a longer fence.
      text += text.endsWith('`') && piece.startsWith('`') ? ` ${piece}` : piece;
    }
    return text;
  }

  #span(element: Element): string {
    const { name, attribs, children } = element;
    if (hiddenNames.has(name)) return '';
    if (name === 'br') return '\n';
    if (name === 'img')
      return link(escapeMarkdown(attribs.alt || 'image'), this.#absolute(attribs.src));
    if (name === 'pre' || codeNames.has(name)) return this.#code(element);
    const text = this.#inline(children);
    if (name === 'a')
      return wrapTrimmed(text, (label) => link(label, this.#absolute(attribs.href)));
    if (name === 'sup') return text && `^${text}`;
    const marker = emphasis.get(name);
    if (marker) return wrapTrimmed(text, (trimmed) => `${marker}${trimmed}${marker}`);
    return blockNames.has(name) ? ` ${text} ` : text;
  }

  /** Markdown has no link inside code, so the code goes inside its first link. */
  #code(element: Element): string {
    const href = firstLinkIn(element)?.attribs.href;
    const isLinked = hasAncestor(element, ({ name }) => name === 'a');
    return wrapTrimmed(textOf(element), (code) =>
      link(codeSpan(code), isLinked ? undefined : this.#absolute(href)),
    );
  }

  #absolute(href: string | undefined): string | undefined {
    return href !== undefined && URL.canParse(href, this.#base)
      ? new URL(href, this.#base).href
      : undefined;
  }
}

/** A comment as Markdown. Links are resolved from the URL `base`; without one, relative ones go. */
export function htmlToMarkdown(html: string | null | undefined, base: string | undefined): string {
  return html ? new Converter(base).blocks(parseMarkup(html).children) : '';
}
