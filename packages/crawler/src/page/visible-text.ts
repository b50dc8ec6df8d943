import {
  areNoscriptsContent,
  isPleadingLine,
  isUnseenElement,
  scriptNotation,
  separatesWords,
} from '@skein/html-parser/markdown';

/** Raised text deeper than this is written on the line, which keeps the time linear. */
const MAX_SCRIPT_DEPTH = 8;
/** Stands between blocks. It is white space that pages hardly use. */
const BREAK = '\f';

/** The parts from an element's start tag to its end tag. Both ends are parts of their own. */
interface Range {
  name: string;
  start: number;
  end: number;
}

function withoutPleas(noscript: string): string {
  const lines = noscript.split(BREAK).filter((line) => line.trim());
  const isAtEnd = (index: number): boolean => index === 0 || index === lines.length - 1;
  return lines.filter((line, index) => !(isAtEnd(index) && isPleadingLine(line))).join(' ');
}

/**
 * Gathers the words that a reader sees from a page's tags and text, without a tree. An element is
 * dealt with at its end tag, so one that lacks it cannot take the rest of the page along.
 */
export class VisibleText {
  readonly #parts: string[] = [];
  /** Where the last unseen element of each name started. */
  readonly #unseenStarts = new Map<string, number>();
  /** Where the unseen element started, if the last tag was its start tag. */
  #trailingUnseen: number | undefined;
  readonly #openScripts: number[] = [];
  /** Those of `sup`, `sub` and `noscript`, which depend on what comes after them. */
  readonly #ranges: Range[] = [];

  open(name: string): void {
    this.#trailingUnseen = undefined;
    if (separatesWords(name)) {
      this.#parts.push(BREAK);
    } else if (name === 'sup' || name === 'sub') {
      if (this.#openScripts.length === MAX_SCRIPT_DEPTH) this.#openScripts.shift();
      this.#openScripts.push(this.#parts.push('') - 1);
    } else if (isUnseenElement(name) && name !== 'head' && name !== 'template') {
      this.#trailingUnseen = this.#parts.push('') - 1;
      this.#unseenStarts.set(name, this.#trailingUnseen);
    }
  }

  close(name: string): void {
    this.#trailingUnseen = undefined;
    if (separatesWords(name)) return void this.#parts.push(BREAK);
    const isScript = name === 'sup' || name === 'sub';
    const start = isScript ? this.#openScripts.pop() : this.#unseenStarts.get(name);
    if (start === undefined) return;
    this.#unseenStarts.delete(name);
    if (this.#parts[start] !== '') return;
    if (!isScript && name !== 'noscript') return this.#cut(start);
    this.#ranges.push({ name, start, end: this.#parts.push('') - 1 });
  }

  add(text: string): void {
    this.#parts.push(text);
  }

  /** The words, with single spaces between them. */
  finish(): string {
    if (this.#trailingUnseen !== undefined) this.#cut(this.#trailingUnseen);
    for (const range of this.#ranges) if (range.name !== 'noscript') this.#markScript(range);
    this.#settleNoscripts();
    // The leading space makes it a new string even where the page has a single run of text.
    return ` ${this.#parts.join('')}`.replace(/\s{2,}|[^\S ]/g, ' ').trim();
  }

  #cut(start: number): void {
    this.#parts.length = start;
    while ((this.#ranges.at(-1)?.end ?? -1) >= start) this.#ranges.pop();
  }

  #markScript({ name, start, end }: Range): void {
    const parts = this.#parts;
    const text = parts.slice(start, end).join('');
    const following = /\s$/.test(text)
      ? ''
      : parts
          .slice(end, end + 4)
          .map((part) => part.slice(0, 3))
          .join('');
    [parts[start], parts[end]] = scriptNotation(name as 'sup' | 'sub', text.trim(), following);
  }

  #settleNoscripts(): void {
    const parts = this.#parts;
    const noscripts = this.#ranges.filter(({ name }) => name === 'noscript');
    const texts = noscripts.map(({ start, end }) => {
      const text = parts.slice(start, end).join('');
      parts.fill('', start, end);
      return text;
    });
    if (texts.every((text) => text.trim() === '')) return;
    areNoscriptsContent(texts, parts.join('')).forEach((isContent, index) => {
      if (isContent) parts[noscripts[index].start] = ` ${withoutPleas(texts[index])} `;
    });
  }
}
