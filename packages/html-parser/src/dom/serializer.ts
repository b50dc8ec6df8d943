import { Category } from '../common/element-types.js';
import type { Element } from './element.js';
import { contentOf } from './traversal.js';
import { type ChildNode, NodeType } from './types.js';

// The standard's "serializing HTML fragments".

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
  for (const { name, value } of element.attributeList) {
    html += ` ${name}="${escape(String(value), IN_ATTRIBUTE)}"`;
  }
  return `${html}>`;
}

function isVoid(element: Element): boolean {
  return (element.elementType.categories & Category.Void) !== 0;
}

function leaf(node: Exclude<ChildNode, Element>): string {
  switch (node.nodeType) {
    case NodeType.Text: {
      const isRaw = (node.parentElement?.elementType.categories ?? 0) & Category.RawText;
      return isRaw ? node.data : escape(String(node.data), IN_TEXT);
    }
    case NodeType.Comment:
      return `<!--${node.data}-->`;
    case NodeType.ProcessingInstruction:
      return `<?${node.target} ${node.data}?>`;
    default:
      return `<!DOCTYPE ${node.nodeName}>`;
  }
}

export function serializeChildren(root: Element): string {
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

export function serialize(element: Element): string {
  if (isVoid(element)) return startTag(element);
  return `${startTag(element)}${serializeChildren(element)}</${element.localName}>`;
}
