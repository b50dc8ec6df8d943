import type { Element } from '../dom/element.js';
import type { Node } from '../dom/node.js';
import { resolveUrl } from '../dom/urls.js';
import { isElement, walk } from './nodes.js';
import type { ConversionOptions } from './options.js';
import { separatesWords } from './rendering.js';

/** Each link can repeat a long base, so a small page could otherwise unfold into gigabytes. */
const MAX_ADDRESS_CHARACTERS = 2 ** 25;

/** How often an element's address may be written: a link is repeated in each block that it holds. */
function usesOf(element: Element): number {
  let uses = 1;
  walk(element, (node) => {
    if (isElement(node) && separatesWords(node.localName)) uses += 2;
    return true;
  });
  return uses;
}

function baseOf({ treeOwner: owner }: Node, baseUrl: string | URL | undefined): string | undefined {
  const url = baseUrl?.toString() ?? (owner.url === 'about:blank' ? undefined : owner.url);
  const base = resolveUrl(owner.baseElement?.getAttribute('href') ?? '', url);
  return base && /^(?:https?|file):/.test(base) ? base : url;
}

/** Gives the address to write for a link or an image in `node`, unless it runs or embeds something. */
export function addressChooser(
  node: Node,
  options: Pick<ConversionOptions, 'baseUrl' | 'link'>,
): (written: string, element: Element) => string | undefined {
  const base = baseOf(node, options.baseUrl);
  let charactersLeft = MAX_ADDRESS_CHARACTERS;
  return (written, element) => {
    if (charactersLeft < 0) return undefined;
    // A browser ignores control characters here, so they could hide a scheme.
    const address = written.replace(/\p{Cc}/gu, '').trim();
    const canResolve = base !== undefined || address.includes(':');
    const url = (canResolve && resolveUrl(address, base)) || address;
    charactersLeft -= url.length * usesOf(element);
    if (charactersLeft < 0) return undefined;
    const chosen = options.link?.(url, element);
    if (chosen !== undefined) return chosen || undefined;
    const isSafe = /^(?:https?|ftp|mailto|tel):/.test(url) || !/^[^/?#]*:/.test(url);
    return isSafe && url !== '' ? url : undefined;
  };
}
