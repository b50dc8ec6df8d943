import type { Node } from '../dom/node.js';
import { HtmlParserError, kindOf } from '../errors.js';
import type { Block } from './model.js';
import type { ConversionOptions, MarkdownOptions } from './options.js';
import { readBlocks } from './read.js';
import { writeHtml } from './write-html.js';
import { writeMarkdown } from './write-markdown.js';
import { writeText } from './write-text.js';

/** The same content in three formats. */
export interface Formats {
  /** Plain text, with an empty line between blocks. */
  text: string;
  /** Simple HTML without active content, classes or styles. */
  html: string;
  /** GitHub-flavoured Markdown. */
  markdown: string;
}

function read(node: Node, options: MarkdownOptions | undefined): Block[] {
  if (typeof node?.nodeType !== 'number') {
    const message = `Expected a node, such as the result of parseDocument, not ${kindOf(node)}`;
    throw new HtmlParserError('HTML_INVALID_INPUT', message);
  }
  const { baseUrl, link, element } = options ?? {};
  if (baseUrl !== undefined && !URL.canParse(String(baseUrl))) {
    throw new HtmlParserError('HTML_INVALID_OPTION', '"baseUrl" must be an absolute address');
  }
  for (const [name, hook] of Object.entries({ link, element })) {
    if (hook === undefined || typeof hook === 'function') continue;
    const message = `"${name}" must be a function, not ${kindOf(hook)}`;
    throw new HtmlParserError('HTML_INVALID_OPTION', message);
  }
  return readBlocks(node, options ?? {});
}

/**
 * What a reader sees of a document, fragment or element, as GitHub-flavoured Markdown without HTML.
 *
 * @example
 * toMarkdown(parse('<h1>Tea</h1><p>Steep <b>briefly</b>.')); // '# Tea\n\nSteep **briefly**.'
 */
export function toMarkdown(node: Node, options?: MarkdownOptions): string {
  return writeMarkdown(read(node, options));
}

/**
 * The words of `toMarkdown` as plain text.
 *
 * @example
 * toText(parse('<h1>Area</h1><p>10<sup>3</sup> m')); // 'Area\n\n10^3 m'
 */
export function toText(node: Node, options?: ConversionOptions): string {
  return writeText(read(node, options));
}

/** Text, simple HTML and Markdown with the same words, from one reading of the node. */
export function toFormats(node: Node, options?: ConversionOptions): Formats {
  const blocks = read(node, options);
  return { text: writeText(blocks), html: writeHtml(blocks), markdown: writeMarkdown(blocks) };
}
