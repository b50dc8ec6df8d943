import { asciiLowerCase } from './common/ascii.js';
import { Attr, NO_ATTRIBUTES } from './common/attr.js';
import { elementTypeOf } from './common/element-types.js';
import { HTML_NAMESPACE } from './common/namespaces.js';
import { Doc } from './dom/doc.js';
import type { Document } from './dom/document.js';
import { Element } from './dom/element.js';
import { NO_OWNER } from './dom/owner.js';
import type { ChildNode } from './dom/types.js';
import { resolveUrl } from './dom/urls.js';
import { HtmlParserError, kindOf } from './errors.js';
import type { HtmlEventOptions } from './events/event-parser.js';
import type { DocumentOf, NodeFactory, NodeOf } from './factory/types.js';

export type NodeCallback<Factory extends NodeFactory = typeof Doc> = (
  node: Factory extends typeof Doc ? ChildNode : NodeOf<Factory>,
) => void;

/** What parsing a whole document with a factory gives. */
export type ParsedDocument<Factory extends NodeFactory = typeof Doc> = Factory extends typeof Doc
  ? Document
  : DocumentOf<Factory>;

export interface ParseOptions<Factory extends NodeFactory = typeof Doc> extends HtmlEventOptions {
  /**
   * Makes the nodes.
   * @defaultValue `Doc`, for the lite DOM
   */
  factory?: Factory;
  /** Called once for each node but the root, with its attributes or its whole text in place. */
  onNode?: NodeCallback<Factory>;
  /**
   * The most nodes that the tree may have. Past it, parsing throws `HTML_TOO_MANY_NODES`.
   * @defaultValue any number of nodes that the markup spells out, and of the copies that the
   * standard makes, 1,000,000 and four for each of those nodes
   */
  maxNodes?: number;
  /**
   * The page's address, against which `baseURI`, `href` and `src` are resolved.
   * @defaultValue that of a `Response`, or else `about:blank`
   */
  url?: string | { href: string };
  /**
   * Give each node a `sourceCodeLocation`.
   * @defaultValue false
   */
  positions?: boolean;
  /**
   * In a fragment, keep the `html`, `head` and `body` tags that are written. None is added. A
   * document always has all three.
   * @defaultValue false
   */
  keepDocumentTags?: boolean;
}

/** The element inside which a fragment is read: a tag name, or an element of any DOM. */
export type FragmentContext = string | { localName: string; namespaceURI?: string | null };

export interface FragmentOptions<
  Factory extends NodeFactory = typeof Doc,
> extends ParseOptions<Factory> {
  /** @defaultValue `'template'`, in which any element may stand at the top */
  context?: FragmentContext;
}

export interface Settings extends HtmlEventOptions {
  /** Absent for the lite DOM. */
  factory?: NodeFactory;
  onNode?: (node: unknown) => void;
  maxNodes?: number;
  context?: FragmentContext;
  url?: string;
  positions?: boolean;
  keepDocumentTags?: boolean;
}

const FACTORY_METHODS = [
  'createComment',
  'createTextNode',
  'createDocumentFragment',
  'createElementNS',
];

function refuse(message: string): never {
  throw new HtmlParserError('HTML_INVALID_OPTION', message);
}

function isFactory(value: object): value is NodeFactory {
  return FACTORY_METHODS.some((method) => method in value);
}

/** `argument` is the options, or as a short form only the factory or only the callback. */
export function toSettings(argument: unknown): Settings {
  if (argument == null) return {};
  if (typeof argument !== 'object' && typeof argument !== 'function') {
    refuse(`Expected options, a factory or a callback, not ${kindOf(argument)}`);
  }
  if (isFactory(argument)) return toSettings({ factory: argument });
  if (typeof argument === 'function') return toSettings({ onNode: argument });

  const { factory = Doc, onNode, url } = argument as Settings;
  const missing = FACTORY_METHODS.filter((method) => typeof Object(factory)[method] !== 'function');
  if (missing.length > 0) refuse(`The factory lacks ${missing.join(', ')}`);
  if (onNode !== undefined && typeof onNode !== 'function') {
    refuse(`"onNode" must be a function, not ${kindOf(onNode)}`);
  }
  return { ...argument, factory: factory === Doc ? undefined : factory, url: toUrl(url) };
}

function toUrl(url: unknown): string | undefined {
  if (url == null) return undefined;
  const text = typeof url === 'object' && 'href' in url ? url.href : url;
  if (typeof text !== 'string') refuse(`"url" must be a string or a URL, not ${kindOf(url)}`);
  return resolveUrl(text) ?? refuse('"url" must be an absolute URL, such as https://example.com/');
}

export function toContextElement(context: FragmentContext): Element {
  if (context instanceof Element) return context;
  const { localName, namespaceURI } =
    typeof context === 'string'
      ? { localName: context.trim() }
      : (Object(context) as Exclude<FragmentContext, string>);
  if (typeof localName !== 'string' || localName === '') {
    refuse('"context" must be a tag name or { localName, namespaceURI }');
  }
  const namespace = namespaceURI ?? HTML_NAMESPACE;
  const name = namespace === HTML_NAMESPACE ? asciiLowerCase(localName) : localName;
  // The one attribute that bears on parsing, that of `annotation-xml`.
  const encoding = (context as Partial<Element>).getAttribute?.('encoding');
  const attributes = encoding ? [new Attr('encoding', encoding, null)] : NO_ATTRIBUTES;
  return new Element(elementTypeOf(namespace, name), attributes, NO_OWNER);
}
