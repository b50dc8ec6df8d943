// The standard's "serializing HTML fragments".

import { Category } from '../common/element-types.js';
import type { Element } from './element.js';
import type { DocumentType } from './leaves.js';
import { checkIsNode } from './mutation.js';
import type { Node } from './node.js';
import { contentOf } from './traversal.js';
import { type ChildNode, NodeType, type ParentNode } from './types.js';

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '\xA0': '&nbsp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};
const IN_TEXT = /[&\xA0<>]/g;
const IN_ATTRIBUTE = /[&\xA0<>"]/g;

function escape(text: string, special: RegExp): string {
  return text.search(special) < 0 ? text : text.replace(special, (char) => ESCAPES[char]);
}

function startTag(element: Element): string {
  let html = `<${element.localName}`;
  for (const { name, text } of element.attributeList) {
    html += ` ${name}="${escape(text, IN_ATTRIBUTE)}"`;
  }
  return `${html}>`;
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
    case NodeType.Text: {
      const isRaw = (node.parentElement?.elementType.categories ?? 0) & Category.RawText;
      return isRaw ? String(node.data) : escape(String(node.data), IN_TEXT);
    }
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
  let node = contentOf(root).firstChild;
  for (;;) {
    if (node === null) {
      const element = open.pop();
      if (element === undefined) return html;
      html += `</${element.localName}>`;
      node = element.nextSibling;
    } else if (node.nodeType === NodeType.Element && !isVoid(node)) {
      html += startTag(node);
      open.push(node);
      node = contentOf(node).firstChild;
    } else {
      html += node.nodeType === NodeType.Element ? startTag(node) : leaf(node);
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
      return `${startTag(node)}${serializeChildren(node)}</${node.localName}>`;
    case NodeType.Document:
    case NodeType.DocumentFragment:
      return serializeChildren(node);
    default:
      return leaf(node as Exclude<ChildNode, Element>);
  }
}
