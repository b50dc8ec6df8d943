import { type Element, parseDocument } from '@skein/html-parser';
import { blockNames, childrenOf, dataRowsOf, languageOf, visibleText } from './elements.js';
import { escapeText, type Mark, Paragraph } from './paragraph.js';
import { codeBlock, codeSpan, destination, listItem, oneLine, quote, table } from './syntax.js';

/** Deeper content is kept as plain text, which bounds both the call stack and the indentation. */
const MAX_DEPTH = 400;
const MAX_CONTAINERS = 16;
const MAX_COLUMN_SPAN = 32;

const bold: Mark = { open: '**', close: '**' };
const italic: Mark = { open: '*', close: '*' };
const struck: Mark = { open: '~~', close: '~~' };
const emphases = new Map(
  Object.entries({ b: bold, strong: bold, i: italic, em: italic, s: struck, del: struck }),
);

interface Context {
  base: string;
  marks: readonly Mark[];
  depth: number;
  containers: number;
}

/** The blocks of the page, or of one list item, quotation, heading or cell. */
class Flow {
  readonly paragraph = new Paragraph();
  readonly #parts: string[] = [];

  endParagraph(): void {
    this.#add(this.paragraph.take(), '\n\n');
  }

  addBlock(markdown: string, gap = '\n\n'): void {
    this.endParagraph();
    this.#add(markdown, gap);
  }

  finish(): string {
    this.endParagraph();
    return this.#parts.slice(1).join('');
  }

  #add(markdown: string, gap: string): void {
    if (markdown) this.#parts.push(gap, markdown);
  }
}

/** A page's visible content as GitHub-flavoured Markdown, with absolute links and no HTML. */
export function htmlToMarkdown(html: string, baseUrl: string): string {
  const document = parseDocument(html);
  if (!document.body) return '';
  const baseHref = document.querySelector('base[href]')?.getAttribute('href') ?? '';
  const base = URL.parse(baseHref, baseUrl)?.href ?? baseUrl;
  return contentOf(document.body, { base, marks: [], depth: 0, containers: 0 });
}

function contentOf(container: Element, context: Context): string {
  const flow = new Flow();
  addChildren(container, flow, { ...context, containers: context.containers + 1 });
  return flow.finish();
}

function addChildren(parent: Element, flow: Flow, context: Context): void {
  if (context.depth > MAX_DEPTH || context.containers > MAX_CONTAINERS) {
    return flow.paragraph.addText(visibleText(parent), context.marks);
  }
  const inner = { ...context, depth: context.depth + 1 };
  for (const child of childrenOf(parent)) {
    if (typeof child === 'string') flow.paragraph.addText(child, context.marks);
    else addElement(child, flow, inner);
  }
}

function addElement(element: Element, flow: Flow, context: Context): void {
  const name = element.localName;
  if (/^h[1-6]$/.test(name)) {
    const text = oneLine(contentOf(element, context)).replace(/ (#+)$/, ' \\$1');
    return flow.addBlock(text && `${'#'.repeat(Number(name[1]))} ${text}`);
  }
  switch (name) {
    case 'br':
      return flow.paragraph.addLineBreak();
    case 'hr':
      return flow.addBlock('---');
    case 'img':
      return addImage(element, flow, context);
    case 'code':
    case 'kbd':
    case 'samp':
      return addCode(element, flow, context);
    case 'pre': {
      const code = visibleText(element).trimEnd();
      return flow.addBlock(code && codeBlock(code, languageOf(element)));
    }
    case 'blockquote': {
      const content = contentOf(element, context);
      return flow.addBlock(content && quote(content));
    }
    case 'ul':
    case 'ol':
      return addList(element, flow, context);
    case 'table':
      return addTable(element, flow, context);
    default:
      if (blockNames.has(name)) return addAsBlock(element, flow, context);
      return addChildren(element, flow, withMark(context, markOf(element, context)));
  }
}

function addAsBlock(element: Element, flow: Flow, context: Context): void {
  flow.endParagraph();
  addChildren(element, flow, context);
  flow.endParagraph();
}

function markOf(element: Element, { base, marks }: Context): Mark | undefined {
  if (element.localName !== 'a') return emphases.get(element.localName);
  const target = destination(element.getAttribute('href'), base);
  if (!target || marks.some(({ open }) => open === '[')) return undefined;
  return { open: '[', close: `](${target})` };
}

function withMark(context: Context, mark: Mark | undefined): Context {
  if (!mark || context.marks.includes(mark)) return context;
  return { ...context, marks: [...context.marks, mark] };
}

function addImage(image: Element, { paragraph }: Flow, { base, marks }: Context): void {
  const alt = image.getAttribute('alt') ?? '';
  const target = destination(image.getAttribute('src') || null, base);
  if (target) paragraph.addMarkdown(`![${escapeText(oneLine(alt))}](${target})`, marks);
  else paragraph.addText(alt, marks);
}

function addCode(element: Element, { paragraph }: Flow, { marks }: Context): void {
  const code = visibleText(element);
  if (/^\s/.test(code)) paragraph.addText(' ', marks);
  if (code.trim()) paragraph.addMarkdown(codeSpan(oneLine(code)), marks);
  if (/\s$/.test(code)) paragraph.addText(' ', marks);
}

function addList(list: Element, flow: Flow, context: Context): void {
  const start = list.getAttribute('start') ?? '';
  const first = /^\d{1,8}$/.test(start) ? Number(start) : 1;
  const items: string[] = [];
  for (const child of childrenOf(list)) {
    const item = new Flow();
    const inner = { ...context, depth: context.depth + 1, containers: context.containers + 1 };
    if (typeof child === 'string') item.paragraph.addText(child, context.marks);
    else if (inner.containers > MAX_CONTAINERS) addChildren(child, item, inner);
    else addElement(child, item, inner);
    const content = item.finish();
    const marker = list.localName === 'ol' ? `${first + items.length}.` : '-';
    if (content) items.push(listItem(marker, content));
  }
  // Only a list that starts at 1 may follow a paragraph without an empty line.
  const isTight = list.parentElement?.localName === 'li' && first === 1;
  flow.addBlock(items.join('\n'), isTight ? '\n' : '\n\n');
}

function addTable(element: Element, flow: Flow, context: Context): void {
  const rows = dataRowsOf(element);
  if (!rows) return addAsBlock(element, flow, context);
  for (const child of element.children) {
    if (child.localName === 'caption') addAsBlock(child, flow, context);
  }
  function columnsOf(cell: Element): string[] {
    const span = Math.min(parseInt(cell.getAttribute('colspan') ?? '') || 1, MAX_COLUMN_SPAN);
    return [oneLine(contentOf(cell, context)), ...Array<string>(Math.max(span - 1, 0)).fill('')];
  }
  flow.addBlock(table(rows.map((cells) => cells.flatMap(columnsOf))));
}
