import type { Doc } from './dom/doc.js';
import { Document, newRootFragment } from './dom/document.js';
import { DocumentFragment } from './dom/fragment.js';
import { provideFragmentParser } from './dom/markup.js';
import { HtmlParserError, kindOf } from './errors.js';
import { exportTree } from './factory/export-tree.js';
import type { FragmentOf, NodeFactory } from './factory/types.js';
import { forEachChunk, type HtmlSource } from './input/chunks.js';
import { type HtmlInput, InputStream } from './input/input-stream.js';
import { optionsOfSource } from './input/response.js';
import {
  type FragmentOptions,
  type NodeCallback,
  type ParsedDocument,
  type ParseOptions,
  type Settings,
  toContextElement,
  toSettings,
} from './options.js';
import { keepTreeShapes, startDocument, startFragment } from './tree/start.js';

/** One parse, from the first chunk to the nodes that the caller asked for. */
class Parse {
  readonly input: InputStream;
  readonly #tree: Document | DocumentFragment;
  readonly #settings: Settings;

  constructor(tree: Document | DocumentFragment, argument: unknown) {
    keepTreeShapes();
    const settings = toSettings(argument);
    const { factory, scripting, maxNodes, positions, keepDocumentTags } = settings;
    const { url = 'about:blank', context = 'template' } = settings;
    const onNode = factory ? undefined : settings.onNode;
    const options = { scripting, maxNodes, positions, keepDocumentTags, onNode };
    tree.treeOwner.url = url;
    tree.treeOwner.scripting = Boolean(scripting);
    const tokenizer =
      tree instanceof Document
        ? startDocument(tree, options)
        : startFragment(tree, toContextElement(context), options);
    this.input = new InputStream(tokenizer, settings.encoding);
    this.#tree = tree;
    this.#settings = settings;
  }

  end<Root>(lastChunk: HtmlInput): Root {
    this.input.end(lastChunk);
    const { factory, onNode } = this.#settings;
    return (factory ? exportTree(this.#tree, factory, onNode) : this.#tree) as Root;
  }
}

/**
 * Parses markup as the content of a `template`: the doctype is ignored, and any element may stand
 * at the top.
 *
 * @example
 * parse('<h1>Title</h1>').children[0].tagName; // 'H1'
 */
export function parse<Factory extends NodeFactory = typeof Doc>(
  html: HtmlInput,
  options?: ParseOptions<Factory> | NodeCallback,
): FragmentOf<Factory>;
/** The same, with the nodes of a factory. */
export function parse<Factory extends NodeFactory>(
  html: HtmlInput,
  factory: Factory,
): FragmentOf<Factory>;
export function parse(html: HtmlInput, options?: unknown): unknown {
  return new Parse(newRootFragment(), options).end(html);
}

/**
 * Parses markup as setting `innerHTML` on the `context` element would.
 *
 * @example
 * parseFragment('<td>1', { context: 'tr' }).children[0].outerHTML; // '<td>1</td>'
 */
export function parseFragment<Factory extends NodeFactory = typeof Doc>(
  html: HtmlInput,
  options?: FragmentOptions<Factory> | NodeCallback,
): FragmentOf<Factory>;
/** The same, with the nodes of a factory. */
export function parseFragment<Factory extends NodeFactory>(
  html: HtmlInput,
  factory: Factory,
): FragmentOf<Factory>;
export function parseFragment(html: HtmlInput, options?: unknown): unknown {
  return new Parse(newRootFragment(), options).end(html);
}

/**
 * Parses a whole page into the tree that a browser would build.
 *
 * @example
 * parseDocument('<title>Hello</title>').title; // 'Hello'
 */
export function parseDocument<Factory extends NodeFactory = typeof Doc>(
  html: HtmlInput,
  options?: ParseOptions<Factory> | NodeCallback,
): ParsedDocument<Factory>;
/** The same, with the nodes of a factory. */
export function parseDocument<Factory extends NodeFactory>(
  html: HtmlInput,
  factory: Factory,
): ParsedDocument<Factory>;
export function parseDocument(html: HtmlInput, options?: unknown): unknown {
  return new Parse(new Document(), options).end(html);
}

/**
 * Parses a page as its chunks arrive. Wherever they are cut, the tree is the same.
 *
 * @example
 * const parser = new HtmlParser();
 * parser.write('<p>Hel');
 * parser.write('lo');
 * parser.end().body.innerHTML; // '<p>Hello</p>'
 */
export class HtmlParser<Factory extends NodeFactory = typeof Doc> {
  readonly #parse: Parse;

  constructor(options?: ParseOptions<Factory> | NodeCallback);
  constructor(factory: Factory);
  constructor(options?: unknown) {
    this.#parse = new Parse(new Document(), options);
  }

  /** The encoding of the bytes written, once it is known. */
  get encoding(): string | undefined {
    return this.#parse.input.encoding;
  }

  /** Parses the next chunk. Its buffer may be reused afterwards. */
  write(chunk: HtmlInput): void {
    this.#parse.input.write(chunk);
  }

  /** Parses the last chunk, if there is one, and returns the document. */
  end(lastChunk: HtmlInput = ''): ParsedDocument<Factory> {
    return this.#parse.end(lastChunk);
  }
}

export interface StreamOptions<
  Factory extends NodeFactory = typeof Doc,
> extends ParseOptions<Factory> {
  /** Stops reading, closes the source and rejects with the signal's reason. */
  signal?: AbortSignal;
}

/**
 * Parses a page from a `Response`, a Node.js stream, a web stream or any iterable of chunks.
 *
 * @example
 * const document = await parseStream(createReadStream('page.html'));
 */
export function parseStream<Factory extends NodeFactory = typeof Doc>(
  source: HtmlSource,
  options?: StreamOptions<Factory> | NodeCallback,
): Promise<ParsedDocument<Factory>>;
/** The same, with the nodes of a factory. */
export function parseStream<Factory extends NodeFactory>(
  source: HtmlSource,
  factory: Factory,
): Promise<ParsedDocument<Factory>>;
export async function parseStream(source: HtmlSource, options?: object): Promise<unknown> {
  const settings: Settings & { signal?: AbortSignal } = toSettings(options);
  const { signal } = settings;
  if (signal != null && typeof signal.throwIfAborted !== 'function') {
    const message = `"signal" must be an AbortSignal, not ${kindOf(signal)}`;
    throw new HtmlParserError('HTML_INVALID_OPTION', message);
  }
  const { encoding, url } = optionsOfSource(source);
  const parse = new Parse(new Document(), {
    ...settings,
    encoding: settings.encoding ?? encoding,
    url: settings.url ?? url,
  });
  await forEachChunk(source, (chunk) => parse.input.write(chunk), signal);
  return parse.end('');
}

provideFragmentParser((html, context, owner) => {
  const fragment = new DocumentFragment(owner);
  startFragment(fragment, toContextElement(context), { scripting: owner.scripting }).end(html);
  return fragment;
});
