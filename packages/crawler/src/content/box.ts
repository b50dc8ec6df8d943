import type { Element, Node } from '@skein/html-parser';
import { isBlockElement, isLeftOut, separatesWords } from '@skein/html-parser/markdown';
import { namesOf } from './names.js';

const MAX_NODES_IN_LABEL = 200;
const MAX_LABEL_LENGTH = 600;

export const isElement = (node: Node): node is Element => node.nodeType === 1;
export const isText = (node: Node): boolean => node.nodeType === 3;

/** One shown element with its measures. Lengths count the characters other than white space. */
export class Box {
  readonly element: Element;
  readonly tag: string;
  readonly role: string | null;
  readonly parent: Box | undefined;
  /** Its place in document order. Its descendants follow it, up to `end`. */
  readonly index: number;
  end: number;
  /** The length of all the page's text before it. */
  readonly offset: number;
  /** The block whose lines its text is part of: itself, if it is a block. */
  readonly block: Box;
  readonly isHeading: boolean;
  readonly inLink: boolean;
  readonly inCode: boolean;
  /** The length of the text in it, and of the part of that which is in links. */
  length = 0;
  linkLength = 0;
  /** The same for a block's own lines, without the blocks in it. */
  ownLength = 0;
  ownLinkLength = 0;
  /** A hash of those lines, by which a repetition is known. */
  ownHash = 0;
  /** The innermost teaser that it is, or is in. */
  teaser: Box | undefined = undefined;
  /** Whether it is no part of the main content. */
  isDropped = false;
  #names: string | undefined;
  readonly #knownNames: Map<string, string>;

  constructor(element: Element, parent: Box | undefined, index: number, offset: number) {
    const tag = element.localName;
    // A heading that links to itself is no link to a reader.
    const href = tag === 'a' ? element.getAttribute('href') : null;
    const isLink = href !== null && !(parent?.block.isHeading && href.startsWith('#'));
    this.element = element;
    this.tag = tag;
    this.role = element.getAttribute('role');
    this.#knownNames = parent ? parent.#knownNames : new Map();
    this.parent = parent;
    this.index = index;
    this.end = index + 1;
    this.offset = offset;
    this.block = parent && !isBlockElement(tag) ? parent.block : this;
    this.isHeading = tag.length === 2 && /h[1-6]/.test(tag);
    this.inLink = isLink || !!parent?.inLink;
    this.inCode = tag === 'pre' || tag === 'code' || !!parent?.inCode;
  }

  /** Its class, id and the like as lower-case words: `post-body` and `postBody` give `post body`. */
  get names(): string {
    return (this.#names ??= namesOf(this.element, this.#knownNames));
  }

  /** Whether it is a block with text, and with no text in further blocks. */
  get isLine(): boolean {
    return this.ownLength > 0 && this.ownLength === this.length;
  }

  /** The start of its text on one line, for a small element such as a headline or a byline. */
  get label(): string {
    let nodesLeft = MAX_NODES_IN_LABEL;
    const textOf = (parent: Node): string => {
      let text = '';
      for (let node = parent.firstChild; node && nodesLeft-- > 0; node = node.nextSibling) {
        if (isText(node)) text += node.nodeValue!.slice(0, 4 * MAX_LABEL_LENGTH);
        if (!isElement(node) || isLeftOut(node)) continue;
        text += separatesWords(node.localName) ? ` ${textOf(node)} ` : textOf(node);
      }
      return text;
    };
    const text = textOf(this.element).replace(/[\s\u200b]+/g, ' ');
    return text.trim().slice(0, MAX_LABEL_LENGTH);
  }

  /** Whether the other box is this one or in it. */
  holds(other: Box | undefined): boolean {
    return other !== undefined && other.index >= this.index && other.index < this.end;
  }

  /** Counts text that stands directly in it, and gives the length of that. */
  addText(text: string): number {
    const { block } = this;
    let length = 0;
    let hash = block.ownHash;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code <= 0x20 || code === 0xa0) continue;
      // An ideograph or syllable says as much as a few letters.
      length += code >= 0x3040 && code < 0xd7b0 ? 3 : 1;
      hash = (Math.imul(hash, 31) + code) | 0;
    }
    const linkLength = this.inLink && !this.inCode ? length : 0;
    this.length += length;
    this.linkLength += linkLength;
    block.ownLength += length;
    block.ownLinkLength += linkLength;
    block.ownHash = hash;
    return length;
  }
}
