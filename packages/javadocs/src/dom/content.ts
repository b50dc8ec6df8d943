// Turns nodes into the `{ text, html }` of a comment.
import type { AnyNode, Comment, Element } from 'domhandler';
import type { NodeContent } from '../entities/parts.js';
import { detached } from '../text-formatter.js';
import { isPreviewMark, isText } from './nodes.js';

const voidNames = new Set(
  'area base br col embed hr img input link meta param source track wbr'.split(' '),
);
const blockNames = new Set(
  'address article aside blockquote br caption center dd details div dl dt figcaption figure h1 h2 h3 h4 h5 h6 hr li ol p pre section summary table td th tr ul'.split(
    ' ',
  ),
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

interface Output {
  text: string;
  html: string;
  /** The latest piece of text, which is cheaper to look at than the end of the whole. */
  latest: string;
  isAtBlockEdge: boolean;
}

function writeText(text: string, out: Output): void {
  const isApart =
    !out.isAtBlockEdge ||
    text[0] === '\n' ||
    out.latest.trimEnd().length <= out.latest.lastIndexOf('\n');
  out.text += isApart ? text : `\n${text}`;
  out.latest = text;
  out.isAtBlockEdge = false;
}

function write(nodes: readonly AnyNode[], out: Output, isShown = true): void {
  for (const node of nodes) {
    if (isText(node)) {
      if (isShown) writeText(node.data, out);
      out.html += escapeText(node.data);
    } else if (node.type === 'comment') {
      out.html += `<!--${(node as Comment).data}-->`;
    } else if ('attribs' in node) {
      const isBlock = blockNames.has(node.name);
      const showsText = isShown && node.name !== 'button' && !isPreviewMark(node);
      out.html += startTag(node);
      out.isAtBlockEdge ||= isBlock;
      if (node.type === 'tag') write(node.children, out, showsText);
      else for (const child of node.children) if (isText(child)) out.html += child.data;
      out.isAtBlockEdge ||= isBlock;
      if (!voidNames.has(node.name)) out.html += `</${node.name}>`;
    }
  }
}

/** The text and HTML of a run of nodes, in one pass; null where there is nothing. */
export function contentOf(nodes: readonly AnyNode[]): NodeContent | null {
  const out = { text: '', html: '', latest: '', isAtBlockEdge: false };
  write(nodes, out);
  const html = detached(out.html).trim();
  if (!html) return null;
  return { text: out.html.length === out.text.length ? html : detached(out.text).trim(), html };
}
