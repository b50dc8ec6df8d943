import type { Doctype } from '../tokenizer/tokens.js';

/** The start tag of an `onOpenTag` call. The object is reused, so read it during the call. */
export interface OpenTag {
  /** The value of the attribute with this lower-case name. */
  getAttribute(name: string): string | null;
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
  onOpenTag?(name: string, tag: OpenTag): void;
  /** Decoded text, that of scripts and styles included. One run may come in several pieces. */
  onText?(text: string): void;
  onCloseTag?(name: string): void;
  onComment?(data: string): void;
  onDoctype?(doctype: Doctype): void;
  /** Without this handler, a processing instruction goes to `onComment`. */
  onProcessingInstruction?(target: string, data: string): void;
}
