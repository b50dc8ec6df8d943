import type { Document } from '../dom/document.js';
import type { Element } from '../dom/element.js';
import type { Node } from '../dom/node.js';
import { NodeType } from '../dom/types.js';
import type { ConversionOptions } from './options.js';

function resolve(address: string, base: string | undefined): string | undefined {
  try {
    return new URL(address, base).href;
  } catch {
    return undefined;
  }
}

function baseOf(node: Node, baseUrl: string | undefined): string | undefined {
  let root = node;
  while (root.parentNode) root = root.parentNode;
  if (root.nodeType !== NodeType.Document) return baseUrl;
  // Looking through the whole page for each of its parts would take quadratic time.
  const scope = root === node ? (root as Document) : (root as Document).head;
  const href = scope?.querySelector('base[href]')?.getAttribute('href');
  const base = href ? resolve(href, baseUrl) : undefined;
  return base && /^(?:https?|file):/.test(base) ? base : baseUrl;
}

/** Gives the address to write for a link or an image in `node`, unless it runs or embeds something. */
export function addressChooser(
  node: Node,
  options: Pick<ConversionOptions, 'baseUrl' | 'link'>,
): (written: string, element: Element) => string | undefined {
  const base = baseOf(node, options.baseUrl?.toString());
  return (written, element) => {
    // A browser ignores control characters here, so they could hide a scheme.
    const address = written.replace(/\p{Cc}/gu, '').trim();
    const url = resolve(address, base) ?? address;
    const chosen = options.link?.(url, element);
    if (chosen !== undefined) return chosen || undefined;
    const isSafe = /^(?:https?|ftp|mailto|tel):/.test(url) || !/^[^/?#]*:/.test(url);
    return isSafe && url !== '' ? url : undefined;
  };
}
