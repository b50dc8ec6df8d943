import { Char, isAllWhitespace, isWhitespace, skipWhitespace } from '../common/ascii.js';
import { codeAt, slice } from '../common/strings.js';
import type { Element } from '../dom/element.js';
import type { Text } from '../dom/leaves.js';
import { type ChildNode, NodeType } from '../dom/types.js';
import type { Source } from '../tokenizer/source.js';
import { Lines } from './lines.js';
import { ElementSpan, Span } from './spans.js';

/** Gives nodes their offsets. It is told of each token, and then of what the token brings about. */
export class PositionRecorder {
  readonly #source: Source;
  readonly #lines = new Lines();
  /** The name of the current token, if it is a start tag. */
  #opens = '';
  /** The same for an end tag. */
  #closes = '';
  /** The current token, if it is text. */
  #text = '';
  // Where the latest run of text tokens lies, which a table holds back until another token comes.
  #runStart = 0;
  #runEnd = 0;

  constructor(source: Source) {
    this.#source = source;
    source.onChunk = (chunk) => this.#lines.add(chunk);
  }

  get #start(): number {
    return this.#source.offset + this.#source.tokenStart;
  }

  get #end(): number {
    return this.#source.offset + this.#source.tokenEnd;
  }

  /** Any token but text. */
  token(opens = '', closes = ''): void {
    this.#opens = opens;
    this.#closes = closes;
    this.#text = '';
  }

  textToken(data: string): void {
    if (this.#text === '') this.#runStart = this.#start;
    this.token();
    this.#text = data;
    this.#runEnd = this.#end;
  }

  /** A new node that is no copy. An element that no start tag names was implied. */
  made(node: ChildNode): void {
    if (node.nodeType === NodeType.Element) {
      const name = node.elementType.lowerCaseName;
      if (name !== this.#opens && !(name === 'img' && this.#opens === 'image')) return;
      const { text, tokenStart, tokenEnd } = this.#source;
      node.sourceSpan = new ElementSpan(
        this.#lines,
        this.#start,
        slice(text, tokenStart, tokenEnd),
      );
    } else if (node.nodeType !== NodeType.Text) {
      node.sourceSpan = new Span(this.#lines, this.#start, this.#end);
    }
  }

  /** `part` went into the node. The insertion modes may drop or split off leading white space. */
  wroteText(node: Text, part: string): void {
    let start = this.#text === '' ? this.#runStart : this.#start;
    let end = this.#runEnd;
    if (part.length < this.#text.length) {
      const { text, offset, tokenStart } = this.#source;
      const afterSpace = Math.min(end, offset + skipWhitespace(text, tokenStart));
      if (!isWhitespace(codeAt(part, 0))) start = afterSpace;
      else if (isAllWhitespace(part) && !isAllWhitespace(this.#text)) end = afterSpace;
      else if (codeAt(text, tokenStart) <= Char.CarriageReturn) {
        start += text.startsWith('\r\n', tokenStart) ? 2 : 1;
      }
    }
    if (node.sourceSpan instanceof Span) node.sourceSpan.end = end;
    else node.sourceSpan = new Span(this.#lines, start, end);
  }

  /** A formatting element that is opened again starts where the first one did. */
  reopened(copy: Element, { sourceSpan: span }: Element): void {
    if (span instanceof ElementSpan)
      copy.sourceSpan = new ElementSpan(span.lines, span.start, span.tag);
  }

  closed(element: Element): void {
    if (element.sourceSpan instanceof ElementSpan && element.sourceSpan.end < 0)
      this.ended(element);
  }

  /** Also for `body` and `html`, which stay open after their end tags. */
  ended({ sourceSpan: span, elementType }: Element): void {
    if (!(span instanceof ElementSpan)) return;
    const hasEndTag = elementType.lowerCaseName === this.#closes;
    const { text, offset, tokenStart } = this.#source;
    const next = this.#text === '' ? this.#start : offset + skipWhitespace(text, tokenStart);
    span.endTagStart = hasEndTag ? this.#start : -1;
    span.end = hasEndTag ? this.#end : next;
  }
}
