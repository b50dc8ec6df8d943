// Code as it is shown, out of the markup of the many highlighters.

import type { Element } from '../dom/element.js';
import type { Node } from '../dom/node.js';
import { isButton, isCopyButton } from './controls.js';
import type { CodeBlock } from './model.js';
import { classOf, dataOf, findNear, isElement, textNear, walk } from './nodes.js';
import { isBlockElement, isLeftOut } from './rendering.js';
import { scriptNotation } from './scripts.js';

const gutterClass =
  /gutter|line-?_?n(?:o|um)|(?:^|[\s_-])(?:ln(?:[ot]|um)?|gl|blob-num|nums?|numbers?)(?:\s|$)/i;
const lineClass = /(?:^|\s)(?:code-|token-)?line(?:\s|$)/;
const languageClass =
  /(?:^|\s)(?:lang(?:uage)?-|highlight-(?:source-|text-)?|brush:\s*|sourceCode\s+(?!numberSource))([\w#+.-]+)/g;
const noLanguage =
  /^(?:none|auto|default|plain|plaintext|nohighlight|undefined|rouge|wrap\w*|container)$/;
const humanLanguage = /^(?:en|de|fr|es|it|nl|pt|ru|ja|ko|zh)(?:-\w+)?$/i;
const WRAPPER_LEVELS = 3;

const isPre = (element: Element): boolean => element.localName === 'pre';
const hasChildElement = (element: Element): boolean => element.firstElementChild !== null;

/** A bar with a button and perhaps the language's name, which stands beside the `code` itself. */
function isToolbar(element: Element): boolean {
  const isCode = (each: Element): boolean => each.localName === 'code';
  const holdsCode = (each: Element | null): boolean =>
    each !== null && (isCode(each) || findNear(each, 2, isCode) !== undefined);
  if (element.localName !== 'div' || !findNear(element, 3, isButton) || holdsCode(element)) {
    return false;
  }
  return holdsCode(element.nextElementSibling) || holdsCode(element.previousElementSibling);
}

function isGutter(element: Element): boolean {
  const isFirstCell = element.localName === 'td' && !element.previousElementSibling;
  const isMarked =
    gutterClass.test(classOf(element)) ||
    /user-select:\s*none/.test(element.getAttribute('style') ?? '') ||
    (isFirstCell && element.nextElementSibling !== null);
  // Some highlighters put the same class on the line itself.
  if (!isMarked || /(?:^|\s)(?:hljs-number|token number|number\s*$)/.test(classOf(element)))
    return false;
  if (!isFirstCell && lineClass.test(classOf(element))) return false;
  return /^[\s\d]*$/.test(textNear(element, 8).replace(/(?<=\d)[.:]\s*$/, ''));
}

/** Whether a table only sets line numbers beside code. */
export function isCodeTable(table: Element): boolean {
  const first = findNear(table, 3, ({ localName }) => localName === 'td' || localName === 'th');
  const second = first?.nextElementSibling;
  if (!first || !second || second.nextElementSibling || !isGutter(first)) return false;
  if (findNear(first, 3, isPre) && findNear(second, 3, isPre)) return true;
  const names = `${classOf(first)} ${classOf(first.firstElementChild ?? first)}`;
  const holdsCode = /code|line/.test(classOf(second)) || findNear(second, 3, isPre) !== undefined;
  return gutterClass.test(names) && holdsCode;
}

/** Joins text into lines. A line that an element ends is not ended again by the line feed after it. */
class Lines {
  text = '';
  #isAtStart = true;
  #endedBy: 'block' | 'span' | undefined;

  add(text: string): void {
    const rest = this.#endedBy ? text.replace(/^[ \t]*\n/, '') : text;
    this.#endedBy = undefined;
    if (rest === '') return;
    this.text += rest;
    this.#isAtStart = rest.endsWith('\n');
  }

  addBreak(): void {
    if (this.#endedBy === 'block') this.#endedBy = undefined;
    this.add('\n');
  }

  startLine(): void {
    this.#endedBy = undefined;
    if (!this.#isAtStart) this.add('\n');
  }

  endLine(endedBy: 'block' | 'span', isEmptyLine: boolean): void {
    const isEnded = this.#isAtStart && !isEmptyLine;
    if (!isEnded) this.text += '\n';
    this.#isAtStart = true;
    if (!isEnded || endedBy === 'block') this.#endedBy = endedBy;
  }
}

const isNoCode = (element: Element): boolean =>
  element.localName === 'button' ||
  isLeftOut(element) ||
  isCopyButton(element) ||
  isToolbar(element) ||
  isGutter(element);

/** A `sup` or `sub` that holds only text, as it is written on one line. */
function scriptText(element: Element): string | undefined {
  const name = element.localName;
  if ((name !== 'sup' && name !== 'sub') || findNear(element, 1, hasChildElement)) return undefined;
  const text = textNear(element);
  const following = element.nextSibling;
  const [before, after] = scriptNotation(
    name,
    text,
    isElement(following) ? textNear(following) : dataOf(following),
  );
  return before + text + after;
}

function codeOf(root: Element): string {
  const lines = new Lines();
  const starts: number[] = [];
  const isLine = (element: Element): boolean =>
    element.localName === 'tr' || element.localName === 'li' || lineClass.test(classOf(element));
  const enter = (node: Node): boolean => {
    if (!isElement(node)) {
      if (!isLayoutSpace(node)) lines.add(dataOf(node).replace(/\r\n?/g, '\n'));
      return false;
    }
    if (isNoCode(node)) return false;
    const script = scriptText(node);
    if (script !== undefined) {
      lines.add(script);
      return false;
    }
    if (node.localName === 'br') lines.addBreak();
    else if (isBlockElement(node.localName) || isLine(node)) lines.startLine();
    starts.push(lines.text.length);
    return true;
  };
  const leave = (node: Node): void => {
    const element = node as Element;
    const isEmpty = starts.pop() === lines.text.length;
    if (isBlockElement(element.localName))
      lines.endLine('block', isEmpty && (isLine(element) || element.localName === 'div'));
    else if (isLine(element)) lines.endLine('span', isEmpty);
  };
  walk(root, enter, leave);
  return lines.text.replaceAll('\u00a0', ' ');
}

/** White space that only indents the markup of a table or of the blocks in its cells. */
function isLayoutSpace(node: Node): boolean {
  const parent = node.parentElement?.localName ?? '';
  if (dataOf(node).trim() !== '') return false;
  if (/^(?:table|tbody|tr|ol)$/.test(parent)) return true;
  const isBlock = (sibling: Node | null): boolean =>
    isElement(sibling) && isBlockElement(sibling.localName);
  return parent !== 'pre' && parent !== 'code'
    ? isBlock(node.nextSibling) || isBlock(node.previousSibling)
    : false;
}

function declaredLanguage(element: Element | null | undefined): string | undefined {
  if (!element) return undefined;
  const names = [
    element.getAttribute('data-lang'),
    element.getAttribute('data-language'),
    isPre(element) ? element.getAttribute('lang')?.replace(humanLanguage, '') : undefined,
    ...Array.from(classOf(element).matchAll(languageClass), (match) => match[1]),
  ];
  return (
    names.find((name) => name && /^[\w#+.-]+$/.test(name) && !noLanguage.test(name)) ?? undefined
  );
}

function languageOf(block: Element): string {
  let language =
    declaredLanguage(findNear(block, 7, ({ localName }) => localName === 'code')) ??
    declaredLanguage(block) ??
    declaredLanguage(block.querySelectorAll('pre').at(-1));
  let wrapper = block.parentElement;
  for (let level = 0; !language && level < WRAPPER_LEVELS; level++) {
    if (!wrapper || !/^(?:div|figure|section|code|span)$|-/.test(wrapper.localName)) break;
    language = declaredLanguage(wrapper)?.replace(humanLanguage, '');
    wrapper = wrapper.parentElement;
  }
  return language ?? '';
}

function dedent(code: string): string {
  const lines = code.split('\n');
  const indent = lines.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  return lines.map((line) => line.slice(indent)).join('\n');
}

/** The code in a `pre`, a `code` or a table of lines, unless it is empty. */
export function readCode(block: Element, dedents = false): CodeBlock | undefined {
  const text = codeOf(block).trimEnd();
  if (text === '') return undefined;
  const code = text.slice(text.lastIndexOf('\n', text.search(/\S/)) + 1);
  return { type: 'code', code: dedents ? dedent(code) : code, language: languageOf(block) };
}
