import { Attr, NO_ATTRIBUTES } from '../common/attr.js';
import { elementTypeOf, HTML_TYPES } from '../common/element-types.js';
import { Tag } from '../common/tags.js';
import { Document as LiteDocument, newRootFragment } from '../dom/document.js';
import { Element as LiteElement } from '../dom/element.js';
import { link } from '../dom/links.js';
import { NO_OWNER } from '../dom/owner.js';
import { HtmlParserError, kindOf } from '../errors.js';
import type { BuildOptions } from '../tree/builder.js';
import { keepTreeShapes, startDocument, startFragment } from '../tree/start.js';
import { adaptTree } from './adapt-tree.js';
import {
  defaultAdapter,
  type Document,
  type DocumentFragment,
  type TreeAdapter,
} from './tree-adapter.js';

/** The options of parse5, and `maxNodes`. */
export interface ParserOptions<Root = Document, Fragment = DocumentFragment> {
  /**
   * Makes the nodes.
   * @defaultValue one that makes parse5's own node shapes
   */
  treeAdapter?: TreeAdapter<Root, Fragment>;
  /**
   * Read `<noscript>` as raw text, as a browser that runs scripts does.
   * @defaultValue true
   */
  scriptingEnabled?: boolean;
  /**
   * Give each node a `sourceCodeLocation`.
   * @defaultValue false
   */
  sourceCodeLocationInfo?: boolean;
  /** The most nodes that the tree may have, as for the main entry. */
  maxNodes?: number;
}

const ADAPTER_METHODS = [
  'createDocument',
  'createDocumentFragment',
  'createElement',
  'createCommentNode',
  'appendChild',
  'insertText',
] as const;

function refuse(message: string): never {
  throw new HtmlParserError('HTML_INVALID_OPTION', message);
}

function prepare(
  html: unknown,
  options: ParserOptions<unknown, unknown> & { onParseError?: unknown },
): BuildOptions & { positions: boolean; adapter: TreeAdapter } {
  if (typeof html !== 'string') {
    const message = `Expected HTML as a string, not ${kindOf(html)}. decodeHtml() decodes bytes`;
    throw new HtmlParserError('HTML_INVALID_INPUT', message);
  }
  if (options.onParseError) refuse('"onParseError" is not supported: errors are only repaired');
  const adapter = options.treeAdapter ?? defaultAdapter;
  const missing = ADAPTER_METHODS.filter((method) => typeof adapter[method] !== 'function');
  if (missing.length > 0) refuse(`The tree adapter lacks ${missing.join(', ')}`);
  keepTreeShapes();
  return {
    adapter,
    scripting: options.scriptingEnabled ?? true,
    positions: Boolean(options.sourceCodeLocationInfo),
    maxNodes: options.maxNodes,
    instructionsAsComments: true,
  };
}

/** What tree construction needs to know of a context element: its type, and any form around it. */
function toContext(element: unknown, adapter: TreeAdapter): LiteElement {
  if (element == null) return new LiteElement(HTML_TYPES[Tag.template], NO_ATTRIBUTES, NO_OWNER);
  const name = adapter.getTagName(element);
  if (typeof name !== 'string') refuse(`The context must be an element, not ${kindOf(element)}`);
  const attributes = adapter.getAttrList(element).map((it) => new Attr(it.name, it.value, null));
  const type = elementTypeOf(adapter.getNamespaceURI(element), name);
  const context = new LiteElement(type, attributes, NO_OWNER);
  let form: unknown = element;
  while (form && adapter.getTagName(form) !== 'form') form = adapter.getParentNode(form);
  if (form) link(new LiteElement(HTML_TYPES[Tag.form], NO_ATTRIBUTES, NO_OWNER), context);
  return context;
}

/**
 * Parses a page, as parse5's `parse` does.
 *
 * @example
 * const $ = cheerio.load(parse(html, { treeAdapter: adapter }));
 */
export function parse<Root = Document>(html: string, options?: ParserOptions<Root, unknown>): Root {
  const settings = prepare(html, options ?? {});
  const { adapter, positions } = settings;
  const tree = new LiteDocument();
  startDocument(tree, settings).end(html);
  const document = adapter.createDocument() as Root;
  adapter.setDocumentMode(document, tree.mode);
  return adaptTree(tree, document, adapter, positions);
}

/**
 * Parses markup as the content of a `template`, as parse5's `parseFragment` does.
 *
 * @example
 * parseFragment('<td>1').childNodes[0].nodeName; // 'td'
 */
export function parseFragment<Fragment = DocumentFragment>(
  html: string,
  options?: ParserOptions<unknown, Fragment>,
): Fragment;
/** The same, as the content of `context`, which is one of the adapter's elements. */
export function parseFragment<Fragment = DocumentFragment>(
  context: object | null,
  html: string,
  options?: ParserOptions<unknown, Fragment>,
): Fragment;
export function parseFragment(...given: unknown[]): unknown {
  const [context, html, options] = typeof given[0] === 'string' ? [null, ...given] : given;
  const settings = prepare(html, options ?? {});
  const { adapter, positions } = settings;
  const tree = newRootFragment();
  startFragment(tree, toContext(context, adapter), settings).end(html as string);
  return adaptTree(tree, adapter.createDocumentFragment(), adapter, positions);
}
