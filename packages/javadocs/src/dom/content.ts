import type { AnyNode, Comment, Element } from 'domhandler';
import type { NodeContent } from '../entities/parts.js';
import { detached } from '../text-formatter.js';
import { isText } from './nodes.js';

const voidNames = new Set(
  'area base br col embed hr img input link meta param source track wbr'.split(' '),
);
const escapes: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\u00A0': '&nbsp;',
};

export function escapeText(text: string): string {
  return /[&<>\u00A0]/.test(text) ? text.replace(/[&<>\u00A0]/g, (found) => escapes[found]) : text;
}

export function startTag({ name, attribs }: Element): string {
  let tag = `<${name}`;
  for (const key in attribs) {
    tag += ` ${key}="${attribs[key].replace(/[&"\u00A0]/g, (found) => escapes[found])}"`;
  }
  return `${tag}>`;
}

function write(nodes: readonly AnyNode[], out: { text: string; html: string }): void {
  for (const node of nodes) {
    if (isText(node)) {
      out.text += node.data;
      out.html += escapeText(node.data);
    } else if (node.type === 'comment') {
      out.html += `<!--${(node as Comment).data}-->`;
    } else if ('attribs' in node) {
      out.html += startTag(node);
      if (node.type === 'tag') write(node.children, out);
      else for (const child of node.children) if (isText(child)) out.html += child.data;
      if (!voidNames.has(node.name)) out.html += `</${node.name}>`;
    }
  }
}

/** The text and HTML of a run of nodes, in one pass; null where there is nothing. */
export function contentOf(nodes: readonly AnyNode[]): NodeContent | null {
  const out = { text: '', html: '' };
  write(nodes, out);
  const html = detached(out.html).trim();
  if (!html) return null;
  return { text: out.html.length === out.text.length ? html : detached(out.text).trim(), html };
}
