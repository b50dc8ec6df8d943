// Copies our parser's tree into cheerio's nodes. A tree adapter for its parse5 entry would do the
// same, but makes a scrape about 5% slower.
import { isAscii, isUtf8 } from 'node:buffer';
import {
  type ChildNode as SourceNode,
  type Comment as SourceComment,
  decodeHtml,
  type Element as SourceElement,
  Node,
  parse,
  type ParentNode as SourceParent,
  type Text as SourceText,
} from '@skein/html-parser';
import { type ChildNode, Comment, Document, Element, type ParentNode, Text } from 'domhandler';
import { JavadocsError } from '../errors.js';
import { parseMended } from './mend.js';

const MAX_DEPTH = 512;
const SNIFFED_BYTES = 1024;

function convert(source: SourceNode, pending: ChildNode[], depth: number): ChildNode | undefined {
  switch (source.nodeType) {
    case Node.TEXT_NODE:
      return new Text((source as SourceText).data);
    case Node.ELEMENT_NODE: {
      const element = source as SourceElement;
      const attribs: Record<string, string> = {};
      if (element.hasAttributes())
        for (const { name, value } of element.attributes) attribs[name] = value;
      return adopt(new Element(element.localName, attribs), element, pending, depth + 1);
    }
    case Node.COMMENT_NODE:
      return new Comment((source as SourceComment).data);
    default:
      return undefined;
  }
}

/**
 * Gives `parent` the children of `source`, as cheerio's nodes. They gather in `pending`, because an
 * array of their own would reserve 17 places at its first push, and most elements have one child.
 */
function adopt<Parent extends ParentNode>(
  parent: Parent,
  source: SourceParent,
  pending: ChildNode[] = [],
  depth = 0,
): Parent {
  if (depth > MAX_DEPTH) {
    throw new JavadocsError(
      'JAVADOCS_TOO_LARGE',
      `Elements are nested more than ${MAX_DEPTH} deep`,
    );
  }
  const start = pending.length;
  let previous: ChildNode | null = null;
  for (let child = source.firstChild; child; child = child.nextSibling) {
    const node = convert(child, pending, depth);
    if (!node) continue;
    node.parent = parent;
    node.prev = previous;
    if (previous) previous.next = node;
    pending.push((previous = node));
  }
  parent.children = pending.splice(start);
  return parent;
}

/** A piece of HTML, such as a comment. */
export function parseMarkup(markup: string): Document {
  return adopt(new Document([]), parse(markup));
}

/** Older generators wrote in their platform's charset, and did not say so. */
function guessCharset(bytes: Buffer): string | undefined {
  const isDeclared = /charset/i.test(bytes.toString('latin1', 0, SNIFFED_BYTES));
  return isDeclared || isUtf8(bytes) ? undefined : 'windows-1252';
}

/** Most pages are ASCII, whatever they declare. UTF-16 has NULs, and ISO-2022-JP has escapes. */
function isPlainAscii(bytes: Buffer): boolean {
  return isAscii(bytes) && !bytes.includes(0) && !bytes.includes(0x1b);
}

export function parsePage(bytes: Buffer, charset?: string): Document {
  const html = isPlainAscii(bytes)
    ? bytes.toString('latin1')
    : decodeHtml(bytes, { encoding: charset ?? guessCharset(bytes) });
  return adopt(new Document([]), parseMended(html));
}
