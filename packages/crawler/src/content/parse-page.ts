import { decodeHtml, type Document, parseDocument } from '@skein/html-parser';
import { mendMarkup } from './mend-markup.js';

const formattingTag =
  /(?<=<\/?)(?:a|b|big|code|em|font|i|nobr|s|small|strike|strong|tt|u)(?=[\s/>])/gi;

/** The tree of any page, whatever came with it to say what it is. */
export function parsePage(page: string | Uint8Array | ArrayBuffer): Document {
  const html = mendMarkup(typeof page === 'string' ? page : decodeHtml(page));
  try {
    return parseDocument(html);
  } catch (error) {
    if ((error as { code?: string }).code !== 'HTML_TOO_MANY_NODES') throw error;
    // Only formatting elements that are left open multiply, and the words need none of them.
    return parseDocument(html.replace(formattingTag, 'span'), { maxNodes: Infinity });
  }
}
