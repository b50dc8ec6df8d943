import type { Cheerio } from 'cheerio/slim';
import type { Element } from 'domhandler';
import { resolvePage } from '../address.js';
import { firstLinkIn } from '../dom/nodes.js';
import { detached } from '../text-formatter.js';

/** The pages that these links, or the first link inside each node, lead to; each once. */
export function linkedPages($links: Cheerio<Element>, pageUrl: string): string[] {
  const pages = $links.toArray().flatMap((node) => {
    const href = node.attribs.href ?? firstLinkIn(node)?.attribs.href;
    return href ? detached(resolvePage(href, pageUrl)) : [];
  });
  return [...new Set(pages)];
}
