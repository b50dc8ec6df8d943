export type { Attr } from './common/attr.js';
export { HTML_NAMESPACE, MATHML_NAMESPACE, SVG_NAMESPACE } from './common/namespaces.js';
export type { DOMTokenList } from './dom/class-list.js';
export type { DOMStringMap } from './dom/dataset.js';
export { Doc } from './dom/doc.js';
export { Document } from './dom/document.js';
export { Element, type InsertPosition } from './dom/element.js';
export { DocumentFragment } from './dom/fragment.js';
export { Comment, DocumentType, ProcessingInstruction, Text } from './dom/leaves.js';
export type { HTMLCollection } from './dom/live-list.js';
export type { NamedNodeMap } from './dom/named-node-map.js';
export { Node } from './dom/node.js';
export type { DocumentMode } from './dom/owner.js';
export { serialize } from './dom/serializer.js';
export type { Location, SourceCodeLocation } from './dom/source-span.js';
export type { CSSStyleDeclaration } from './dom/style.js';
export type { ChildNode, ParentNode } from './dom/types.js';
export { HtmlParserError, type HtmlParserErrorCode } from './errors.js';
export { type HtmlEventOptions, HtmlEventParser, parseEvents } from './events/event-parser.js';
export type { HtmlEventHandlers, OpenTag } from './events/handlers.js';
export type {
  DocumentOf,
  FactoryElement,
  FactoryParent,
  FragmentOf,
  NodeFactory,
  NodeOf,
} from './factory/types.js';
export type { HtmlSource } from './input/chunks.js';
export type { HtmlInput } from './input/input-stream.js';
export { decodeHtml, type DecodeOptions, sniffEncoding } from './input/sniff.js';
export type {
  FragmentContext,
  FragmentOptions,
  NodeCallback,
  ParsedDocument,
  ParseOptions,
} from './options.js';
export {
  HtmlParser,
  parse,
  parseDocument,
  parseFragment,
  parseStream,
  type StreamOptions,
} from './parse.js';
export type { Doctype } from './tokenizer/tokens.js';
