import { HtmlParserError, kindOf } from '../errors.js';
import type { Doctype } from '../tokenizer/tokens.js';

/** The start tag of an `onOpenTag` call. The object is reused, so read it during the call. */
export interface OpenTag {
  /** The value of the attribute with this lower-case name. */
  getAttribute(name: string): string | null;
  /** Whether the tag has the attribute with this lower-case name. */
  hasAttribute(name: string): boolean;
  /** A new object each time, which may be kept. */
  readonly attributes: Record<string, string>;
  /** It ends in `/>`. That closes an SVG or MathML element, and means nothing in HTML. */
  readonly selfClosing: boolean;
  /** Tells an SVG `<title>` or `<a>` from an HTML one. */
  readonly namespaceURI: string;
}

/** Tags are reported as written, in lower case: none is implied, moved or dropped. */
export interface HtmlEventHandlers {
  /** A start tag. */
  onOpenTag?(name: string, tag: OpenTag): void;
  /** Decoded text, that of scripts and styles included. One run may come in several pieces. */
  onText?(text: string): void;
  /** An end tag, even a stray one. */
  onCloseTag?(name: string): void;
  /** A comment. */
  onComment?(data: string): void;
  /** A doctype, wherever it stands. */
  onDoctype?(doctype: Doctype): void;
  /** Without this handler, a processing instruction goes to `onComment`. */
  onProcessingInstruction?(target: string, data: string): void;
}

const HANDLER_NAMES = [
  'onOpenTag',
  'onText',
  'onCloseTag',
  'onComment',
  'onDoctype',
  'onProcessingInstruction',
] as const satisfies (keyof HtmlEventHandlers)[];

export function checkHandlers(handlers: HtmlEventHandlers): void {
  if (typeof handlers !== 'object' || handlers === null) {
    const message = `Expected an object of handlers, not ${kindOf(handlers)}`;
    throw new HtmlParserError('HTML_INVALID_OPTION', message);
  }
  for (const name of HANDLER_NAMES) {
    const handler: unknown = handlers[name];
    if (handler == null || typeof handler === 'function') continue;
    const message = `"${name}" must be a function, not ${kindOf(handler)}`;
    throw new HtmlParserError('HTML_INVALID_OPTION', message);
  }
}
