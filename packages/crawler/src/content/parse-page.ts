import { decodeHtml, type Document, parseDocument } from '@skein/html-parser';

const emptyElement =
  /<(?!(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)[\s/])([a-z][\w:-]*)(\s(?:[^<>"']|"[^<"]*"|'[^<']*')*)?\/>/g;
const formattingTag =
  /(?<=<\/?)(?:a|b|big|code|em|font|i|nobr|s|small|strike|strong|tt|u)(?=[\s/>])/gi;
const xhtmlStart = /^\s*<\?xml\s|<html[^<>]*\sxmlns=["']http:\/\/www\.w3\.org\/1999\/xhtml/;
const START_LENGTH = 1000;

/** HTML reads XHTML's `<script/>` as a start tag, and would take the rest of the page for code. */
export function closeEmptyElements(xhtml: string): string {
  return xhtml.replace(emptyElement, '<$1$2></$1>');
}

/** The tree of any page, whatever came with it to say what it is. */
export function parsePage(page: string | Uint8Array | ArrayBuffer): Document {
  let html = typeof page === 'string' ? page : decodeHtml(page);
  if (xhtmlStart.test(html.slice(0, START_LENGTH))) html = closeEmptyElements(html);
  try {
    return parseDocument(html);
  } catch (error) {
    if ((error as { code?: string }).code !== 'HTML_TOO_MANY_NODES') throw error;
    // Only formatting elements that are left open multiply, and the words need none of them.
    return parseDocument(html.replace(formattingTag, 'span'), { maxNodes: Infinity });
  }
}
