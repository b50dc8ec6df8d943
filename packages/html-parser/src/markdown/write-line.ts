// Inline content as Markdown.

import { escapeAroundAddresses, splitAtAddresses } from './bare-addresses.js';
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
    const flush = (touchesNext: boolean): void => {
      if (inCode) this.#addCode(text, emphases);
      else this.#addProse(text, emphases, touchesNext);
      text = '';
    };
    for (const inline of inlines) {
      if (typeof inline === 'string') {
        text += inline;
      } else {
        flush(inline.type !== 'break');
        this.#add(inline, emphases, inCode);
      }
    }
    flush(emphases.length > 0);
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

  #addProse(text: string, emphases: readonly Emphasis[], touchesNext: boolean): void {
    const parts = this.#surroundings.inLink ? [text] : splitAtAddresses(text, touchesNext);
    for (const [index, part] of parts.entries()) {
      if (index % 2 === 0) this.#addText(part, emphases);
      else this.#pieces.push({ kind: 'markdown', text: part, emphases });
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
    const escaped = inLink ? escapeInline(text) : escapeAroundAddresses(text, touchesNext);
    return this.#escapeBars(hasFormula ? escaped.replaceAll('$', '\\$') : escaped);
  }

  #escapeBars(markdown: string): string {
    return this.#surroundings.inCell ? markdown.replaceAll('|', '\\|') : markdown;
  }
}

function isFormula(inline: Inline): boolean {
  if (typeof inline === 'string') return false;
  return inline.type === 'span' ? inline.children.some(isFormula) : inline.type === 'formula';
}

export function writeLine(inlines: readonly Inline[], inCell = false): string {
  const hasFormula = inlines.some(isFormula);
  const writer = new LineWriter({ inCell, inLink: false, inCode: false, hasFormula });
  return writer.write(onOneBaseline(inlines), []);
}
