// Inline content as Markdown.

import { delimitersBetween, settleEmphases, splitAtPunctuation, type Stretch } from './emphasis.js';
import type { Emphasis, Formula, Inline } from './model.js';
import { codeSpan, escapeInline, markdownLink } from './syntax.js';
import { delimitFormula, onOneBaseline } from './write-text.js';

interface Surroundings {
  inCell: boolean;
  inLink: boolean;
  inCode: boolean;
  /** Beside a formula, a dollar sign would be taken for one of its ends. */
  hasFormula: boolean;
}

/** Text still to be escaped, finished Markdown, or a link whose label is still to be written. */
interface Piece extends Stretch {
  kind: 'text' | 'markdown' | 'link';
  link?: { url: string; label: readonly Inline[]; emphases: readonly Emphasis[]; inCode: boolean };
}

const bareAddress = /(?:https?:\/\/|www\.)[^\s<>]*/gi;

/**
 * GFM links a bare address, and takes all up to the next space for it, backslashes too. So one
 * that holds or touches any syntax is written as a link.
 */
function escapeWithAddresses(text: string, touchesNext: boolean): string {
  let markdown = '';
  let done = 0;
  for (const { 0: run, index } of text.matchAll(bareAddress)) {
    const after = text[index + run.length];
    const endsCleanly = after === undefined ? !touchesNext : after === ' ';
    if (endsCleanly && escapeInline(run) === run && !/[|$]/.test(run)) continue;
    let end = run.length;
    while (/[.,:;!?'")\]*]/.test(run[end - 1])) end--;
    const address = run.slice(0, end);
    const hasScheme = /^http/i.test(address);
    const link =
      hasScheme && !/[|\\\p{Cc}]/u.test(address)
        ? `<${address}>`
        : markdownLink(escapeInline(address), hasScheme ? address : `http://${address}`);
    markdown += escapeInline(text.slice(done, index)).replace(/!$/, '\\!') + link;
    done = index + end;
  }
  return markdown + escapeInline(text.slice(done));
}

/** Spaces mean nothing in TeX, and keep a reader without math from finding HTML or a link in it. */
function formulaMarkdown(formula: Formula, inCell: boolean): string {
  let tex = formula.tex
    .replace(/<(?=[a-z/!?])|\](?=[(:])/gi, '$& ')
    .replace(/\\.|[$`]/g, (sign) => (sign.length === 1 ? `\\${sign}` : sign))
    .replace(/\\$/, '');
  if (inCell) tex = tex.replace(/\\?\|/g, (bar) => (bar === '|' ? '\\vert ' : '\\Vert '));
  return delimitFormula({ ...formula, tex: tex.trim() });
}

class LineWriter {
  readonly #surroundings: Surroundings;
  readonly #pieces: Piece[] = [];

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
  }

  write(inlines: readonly Inline[], emphases: readonly Emphasis[]): string {
    this.#addAll(inlines, emphases, this.#surroundings.inCode);
    settleEmphases(this.#pieces);
    const pieces = this.#joinedPieces();
    let markdown = '';
    for (const [index, piece] of pieces.entries()) {
      const next = pieces.at(index + 1);
      const delimiters = delimitersBetween(piece.emphases, next?.emphases ?? []);
      if (index === 0) markdown += delimitersBetween([], piece.emphases);
      if (piece.kind === 'text') {
        const touchesNext = delimiters !== '' || (next !== undefined && next.text[0] !== ' ');
        const text = this.#escape(piece.text, touchesNext);
        markdown += next?.text[0] === '[' && !delimiters ? text.replace(/!$/, '\\!') : text;
      } else {
        markdown += piece.link ? this.#linkMarkdown(piece, piece.link) : piece.text;
      }
      markdown += delimiters;
    }
    return markdown;
  }

  #addAll(inlines: readonly Inline[], emphases: readonly Emphasis[], inCode: boolean): void {
    let text = '';
    const flush = (): void => {
      if (inCode) this.#addCode(text, emphases);
      else this.#addText(text, emphases);
      text = '';
    };
    for (const inline of inlines) {
      if (typeof inline === 'string') {
        text += inline;
      } else {
        flush();
        this.#add(inline, emphases, inCode);
      }
    }
    flush();
  }

  #add(inline: Exclude<Inline, string>, emphases: readonly Emphasis[], inCode: boolean): void {
    const add = (text: string): void =>
      void this.#pieces.push({ kind: 'markdown', text, emphases });
    switch (inline.type) {
      case 'break':
        return add('  \n');
      case 'verbatim':
        return add(inline.markdown);
      case 'formula':
        return add(formulaMarkdown(inline, this.#surroundings.inCell));
      case 'image':
        return add(`!${markdownLink(this.#escapeBars(escapeInline(inline.alt)), inline.url)}`);
    }
    const { mark, children } = inline;
    if (mark.name === 'a') {
      const link = { url: mark.url, label: children, emphases, inCode };
      this.#pieces.push({ kind: 'link', text: '[)', emphases, link });
    } else if (mark.name === 'strong' || mark.name === 'em' || mark.name === 'del') {
      this.#addAll(children, [...emphases, mark], inCode);
    } else {
      this.#addAll(children, emphases, true);
    }
  }

  #addText(text: string, emphases: readonly Emphasis[]): void {
    if (text === '') return;
    for (const part of emphases.length > 0 ? splitAtPunctuation(text) : [text]) {
      this.#pieces.push({ kind: 'text', text: part, emphases });
    }
  }

  #addCode(code: string, emphases: readonly Emphasis[]): void {
    const { inCell, inLink } = this.#surroundings;
    // Code has no escapes, so nothing could keep these from ending the cell or the label.
    const isUnwritable = (inCell && code.includes('\\|')) || (inLink && code.includes(']:'));
    const touchesCode = code[0] !== ' ' && this.#pieces.at(-1)?.text.endsWith('`');
    if (isUnwritable || touchesCode || code.trim() === '') return this.#addText(code, emphases);
    if (code.startsWith(' ')) this.#addText(' ', emphases);
    this.#pieces.push({ kind: 'markdown', text: this.#escapeBars(codeSpan(code)), emphases });
    if (code.endsWith(' ')) this.#addText(' ', emphases);
  }

  /** Text is escaped in whole runs, because an address or an entity may lie across pieces. */
  #joinedPieces(): Piece[] {
    const joined: Piece[] = [];
    for (const piece of this.#pieces) {
      const last = joined.at(-1);
      const continues = last?.kind === 'text' && piece.kind === 'text';
      if (continues && !delimitersBetween(last.emphases, piece.emphases)) last.text += piece.text;
      else joined.push(piece);
    }
    return joined;
  }

  /** Emphasis that could not stand around the link goes inside it. */
  #linkMarkdown(piece: Piece, link: NonNullable<Piece['link']>): string {
    const writer = new LineWriter({ ...this.#surroundings, inLink: true, inCode: link.inCode });
    const label = writer.write(link.label, link.emphases.slice(piece.emphases.length));
    return markdownLink(label, link.url);
  }

  #escape(text: string, touchesNext: boolean): string {
    const { inLink, hasFormula } = this.#surroundings;
    const escaped = inLink ? escapeInline(text) : escapeWithAddresses(text, touchesNext);
    return this.#escapeBars(
      hasFormula ? escaped.replace(/<http[^>]*>|\$/g, escapeDollar) : escaped,
    );
  }

  #escapeBars(markdown: string): string {
    return this.#surroundings.inCell ? markdown.replaceAll('|', '\\|') : markdown;
  }
}

const escapeDollar = (match: string): string => (match === '$' ? '\\$' : match);

function isFormula(inline: Inline): boolean {
  if (typeof inline === 'string') return false;
  return inline.type === 'span' ? inline.children.some(isFormula) : inline.type === 'formula';
}

export function writeLine(inlines: readonly Inline[], inCell = false): string {
  const hasFormula = inlines.some(isFormula);
  const writer = new LineWriter({ inCell, inLink: false, inCode: false, hasFormula });
  return writer.write(onOneBaseline(inlines), []);
}
