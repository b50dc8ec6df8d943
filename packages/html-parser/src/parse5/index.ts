export type { Location, SourceCodeLocation } from '../dom/source-span.js';
export { parse, parseFragment, type ParserOptions } from './parse.js';
export type {
  Attribute,
  ChildNode,
  CommentNode,
  Document,
  DocumentFragment,
  DocumentType,
  Element,
  ParentNode,
  TextNode,
  TreeAdapter,
} from './tree-adapter.js';
