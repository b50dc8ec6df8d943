import { words } from '../common/ascii.js';
import { tagOf } from '../common/tags.js';
import type { Element } from './element.js';
import type { Owner } from './owner.js';

/** The HTML elements on which each attribute is also a property. */
const HOLDERS = {
  href: words('a area base link').map(tagOf),
  src: words('audio embed frame iframe img input script source track video').map(tagOf),
  srcset: words('img source').map(tagOf),
};

export type UrlProperty = keyof typeof HOLDERS;

export function resolveUrl(url: string, base?: string): string | undefined {
  try {
    return new URL(url, base).href;
  } catch {
    return undefined;
  }
}

function urlOfBase(base: Element): string {
  const { url } = base.treeOwner;
  const resolved = resolveUrl(base.attributeValue('href')!, url);
  return resolved === undefined || /^(?:data|javascript):/.test(resolved) ? url : resolved;
}

/** The standard's "document base URL". */
export function baseUrlOf(owner: Owner): string {
  const base = owner.baseElement;
  return base === null ? owner.url : owner.memos.answer(urlOfBase, base);
}

export function hasUrlProperty(element: Element, name: UrlProperty): boolean {
  return HOLDERS[name].includes(element.elementType.tag);
}

export function urlProperty(element: Element, name: UrlProperty): string | undefined {
  if (!hasUrlProperty(element, name)) return undefined;
  const value = element.attributeValue(name);
  const { url } = element.treeOwner;
  if (element.localName === 'base') return value ? (resolveUrl(value, url) ?? value) : url;
  if (value === null || name === 'srcset') return value ?? '';
  return resolveUrl(value, baseUrlOf(element.treeOwner)) ?? value;
}
