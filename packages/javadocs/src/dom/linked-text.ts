// Reads a signature as plain text that remembers where its links were.
import type { AnyNode, Element } from 'domhandler';
import { detached, TextFormatter } from '../text-formatter.js';
import { escapeText, startTag } from './content.js';
import { isElement, isText } from './nodes.js';

export interface TextLink {
  start: number;
  end: number;
  element: Element;
}

/** A signature's text, with where its links lie. */
export interface LinkedText {
  text: string;
  links: TextLink[];
}

function append(nodes: readonly AnyNode[], out: LinkedText): void {
  for (const node of nodes) {
    if (isText(node)) out.text += node.data;
    // A superscript marks a preview or restricted feature.
    if (!isElement(node) || node.name === 'sup') continue;
    if (node.name === 'dt' || node.name === 'br') out.text += ' ';
    const start = out.text.length;
    append(node.children, out);
    if (node.name === 'a' && node.attribs.href) {
      out.links.push({ start, end: out.text.length, element: node });
    }
  }
}

export function linkedTextOf(nodes: readonly AnyNode[]): LinkedText {
  const out: LinkedText = { text: '', links: [] };
  append(nodes, out);
  return out;
}

/** The text of a signature, a heading or a label, as one clean line. */
export function lineOf(nodes: ArrayLike<AnyNode>): string {
  const { text } = linkedTextOf(Array.isArray(nodes) ? nodes : Array.from(nodes));
  return detached(TextFormatter.stripWhitespaceInline(text));
}

/** A stretch of the text, with the links that lie wholly inside it. */
export function sliceOf({ text, links }: LinkedText, from: number, to: number): LinkedText {
  const inside = links.filter(({ start, end }) => start >= from && end <= to);
  return {
    text: text.slice(from, to),
    links: inside.map(({ start, end, element }) => ({
      start: start - from,
      end: end - from,
      element,
    })),
  };
}

/** A stretch of the text as HTML that holds its links and no other markup. */
export function linkedHtml({ text, links }: LinkedText, start: number, end: number): string {
  let html = '';
  let from = start;
  for (const link of links) {
    if (link.start < from || link.end > end) continue;
    html += escapeText(text.slice(from, link.start)) + startTag(link.element);
    html += `${escapeText(text.slice(link.start, link.end))}</a>`;
    from = link.end;
  }
  return (html + escapeText(text.slice(from, end))).trim();
}
