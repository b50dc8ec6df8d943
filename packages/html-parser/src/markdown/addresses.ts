import type { Element } from '../dom/element.js';
import type { Node } from '../dom/node.js';
import { resolveUrl } from '../dom/urls.js';
import type { ConversionOptions } from './options.js';

function baseOf({ owner }: Node, baseUrl: string | URL | undefined): string | undefined {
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
  return (written, element) => {
    // A browser ignores control characters here, so they could hide a scheme.
    const address = written.replace(/\p{Cc}/gu, '').trim();
    const canResolve = base !== undefined || address.includes(':');
    const url = (canResolve && resolveUrl(address, base)) || address;
    const chosen = options.link?.(url, element);
    if (chosen !== undefined) return chosen || undefined;
    const isSafe = /^(?:https?|ftp|mailto|tel):/.test(url) || !/^[^/?#]*:/.test(url);
    return isSafe && url !== '' ? url : undefined;
  };
}
