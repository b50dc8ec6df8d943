import {
  areNoscriptsContent,
  isPleadingLine,
  isUnseenElement,
  scriptNotation,
  separatesWords,
} from '@skein/html-parser/markdown';
import { withSingleSpaces } from './single-spaces.js';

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

type Role = 'break' | 'script' | 'unseen' | 'inline';

/** Every tag of every page asks, and a page may invent any number of names. */
const roles = new Map<string, Role>();
const MAX_CACHED_ROLES = 500;

function findRole(name: string): Role {
  if (separatesWords(name)) return 'break';
  if (name === 'sup' || name === 'sub') return 'script';
  return isUnseenElement(name) && name !== 'head' && name !== 'template' ? 'unseen' : 'inline';
}

function roleOf(name: string): Role {
  const known = roles.get(name);
  if (known) return known;
  const role = findRole(name);
  // A longer name would be a slice that keeps its page in memory.
  if (roles.size < MAX_CACHED_ROLES && name.length <= 12) roles.set(name, role);
  return role;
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
    const role = roleOf(name);
    if (role === 'break') {
      this.#break();
    } else if (role === 'script') {
      if (this.#openScripts.length === MAX_SCRIPT_DEPTH) this.#openScripts.shift();
      this.#openScripts.push(this.#parts.push('') - 1);
    } else if (role === 'unseen') {
      this.#trailingUnseen = this.#parts.push('') - 1;
      this.#unseenStarts.set(name, this.#trailingUnseen);
    }
  }

  close(name: string): void {
    this.#trailingUnseen = undefined;
    const role = roleOf(name);
    if (role === 'inline') return;
    if (role === 'break') return this.#break();
    const isScript = role === 'script';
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
    return withSingleSpaces(this.#parts.join(''));
  }

  #break(): void {
    if (this.#parts.at(-1) !== BREAK) this.#parts.push(BREAK);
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
