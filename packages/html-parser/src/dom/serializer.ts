// The standard's "serializing HTML fragments".

import { Char } from '../common/ascii.js';
import { NO_ATTRIBUTES } from '../common/attr.js';
import { Category, type ElementType } from '../common/element-types.js';
import { codeAt, slice } from '../common/strings.js';
import { Tag } from '../common/tags.js';
import type { Element } from './element.js';
import type { DocumentType, Text } from './leaves.js';
import { checkIsNode } from './mutation.js';
import type { Node } from './node.js';
import { contentOf } from './traversal.js';
import { type ChildNode, NodeType, type ParentNode } from './types.js';

const IN_TEXT = /[&\xA0<>]/g;
const IN_ATTRIBUTE = /[&\xA0<>"]/g;

function referenceTo(code: number): string {
  if (code === Char.LessThan) return '&lt;';
  if (code === Char.GreaterThan) return '&gt;';
  if (code === Char.DoubleQuote) return '&quot;';
  return code === Char.Ampersand ? '&amp;' : '&nbsp;';
}

function escape(text: string, special: RegExp): string {
  let escaped = '';
  let from = 0;
  // The search that fails sets `lastIndex` back to 0.
  while (special.test(text)) {
    const at = special.lastIndex - 1;
    escaped += slice(text, from, at) + referenceTo(codeAt(text, at));
    from = at + 1;
  }
  return from === 0 ? text : escaped + text.slice(from);
}

/** A start tag up to its last quote, if it was written just as it would be serialized. */
const NORMAL_TAG =
  /<(?!image )[a-z][a-z\d-]*(?: [a-z][a-z\d:_-]*="[^"&<>\xA0\r\0]*(?:&amp;[^"&<>\xA0\r\0]*){0,50}"){1,50}(?= ?\/?>)/y;

function startTag(element: Element): string {
  const { elementType, attributeList, writtenAt } = element;
  if (attributeList === NO_ATTRIBUTES) return elementType.bareStartTag;
  if (writtenAt >= 0 && (elementType.categories & Category.Foreign) === 0) {
    const { markup } = element.treeOwner;
    NORMAL_TAG.lastIndex = writtenAt;
    if (NORMAL_TAG.test(markup)) {
      const end = NORMAL_TAG.lastIndex;
      if (codeAt(markup, end) === Char.GreaterThan) return slice(markup, writtenAt, end + 1);
      return slice(markup, writtenAt, end) + '>';
    }
  }
  let html = `<${elementType.localName}`;
  for (const { name, value } of attributeList) html += ` ${name}="${escape(value, IN_ATTRIBUTE)}"`;
  return `${html}>`;
}

function holdsRawText(node: ParentNode | null): boolean {
  return (
    node?.nodeType === NodeType.Element && (node.elementType.categories & Category.RawText) !== 0
  );
}

function textOf({ data }: Text, isRaw: boolean): string {
  const text = typeof data === 'string' ? data : String(data);
  return isRaw ? text : escape(text, IN_TEXT);
}

function isVoid(node: ParentNode): boolean {
  return node.nodeType === NodeType.Element && (node.elementType.categories & Category.Void) !== 0;
}

/** Unlike the standard, this keeps the identifiers, on which the document's mode rests. */
function doctype({ name, publicId, systemId, forcesQuirks }: DocumentType): string {
  const quoted = (id: string) => (id.includes('"') ? ` '${id}'` : ` "${id}"`);
  let ids = publicId === '' ? '' : ` PUBLIC${quoted(publicId)}`;
  if (systemId !== '') ids += `${ids === '' ? ' SYSTEM' : ''}${quoted(systemId)}`;
  // A malformed doctype forces quirks mode, so it is written malformed again.
  if (forcesQuirks && name === 'html') ids = ids === '' ? ' PUBLIC' : ids.slice(0, -1);
  return `<!DOCTYPE ${name}${ids}>`;
}

function leaf(node: Exclude<ChildNode, Element>): string {
  switch (node.nodeType) {
    case NodeType.Text:
      return textOf(node, holdsRawText(node.parentNode));
    case NodeType.Comment:
      return `<!--${node.data}-->`;
    case NodeType.ProcessingInstruction:
      return `<?${node.target} ${node.data}?>`;
    default:
      return doctype(node as DocumentType);
  }
}

export function serializeChildren(root: ParentNode): string {
  if (isVoid(root)) return '';
  const open: Element[] = [];
  let html = '';
  let isRaw = holdsRawText(root);
  let node = contentOf(root).firstChild;
  for (;;) {
    if (node === null) {
      const element = open.pop();
      if (element === undefined) return html;
      html += element.elementType.endTag;
      isRaw = holdsRawText(element.parentNode);
      node = element.nextSibling;
    } else if (node.nodeType === NodeType.Element) {
      const { categories, tag }: ElementType = node.elementType;
      html += startTag(node);
      if (categories & Category.Void) {
        node = node.nextSibling;
      } else {
        open.push(node);
        isRaw = (categories & Category.RawText) !== 0;
        node = tag === Tag.template ? contentOf(node).firstChild : node.firstChild;
      }
    } else {
      html += node.nodeType === NodeType.Text ? textOf(node, isRaw) : leaf(node);
      node = node.nextSibling;
    }
  }
}

/**
 * Any node as HTML, with all that is inside it. A document keeps its doctype, and so its mode.
 *
 * @example
 * writeFileSync('page.html', serialize(document));
 */
export function serialize(node: Node): string {
  checkIsNode(node, 'HTML_INVALID_INPUT');
  switch (node.nodeType) {
    case NodeType.Element:
      if (isVoid(node)) return startTag(node);
      return startTag(node) + serializeChildren(node) + node.elementType.endTag;
    case NodeType.Document:
    case NodeType.DocumentFragment:
      return serializeChildren(node);
    default:
      return leaf(node as Exclude<ChildNode, Element>);
  }
}
