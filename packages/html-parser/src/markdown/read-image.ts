// The real address of an image, wherever a lazy loader has put it.

import type { Element } from '../dom/element.js';
import { childElements, classOf, contentOf, findNear, integerOf, neighbourOf } from './nodes.js';
import { isLeftOut } from './rendering.js';

const lazySource = /^data-(?:[\w-]*src|original|lazy(?:-?load)?|echo|(?:img|image)(?:-url)?|url)$/;
const lazySourceSet = /^data-[\w-]*srcset$/;
const placeholderName =
  /(?:^|[/_.-])(?:blank|spacer|pixel|placeholder|transparent|trans|loading|lazy\w*|1x1|gr[ae]y)\.(?:gif|png|svg|jpe?g|webp)(?:$|\?)/i;
const maybePlaceholder = /blank|spacer|pixel|placeholder|trans|loading|lazy|1x1|gr[ae]y|lqip|blur/i;
const MAX_SOURCES = 32;

const isImage = (element: Element): boolean => element.localName === 'img';

function usable(address: string | null | undefined): string | undefined {
  const trimmed = address?.trim();
  return trimmed && !/^(?:data:|about:|blob:|#|\{)/i.test(trimmed) ? trimmed : undefined;
}

/** The largest candidate of a `srcset`. An address may hold commas, but does not end in one. */
function largestOf(sourceSet: string | null | undefined): string | undefined {
  let best: string | undefined;
  let bestSize = 0;
  for (const match of sourceSet?.matchAll(/([^\s,]\S*)(?:(?<=,)|([^,]*))/g) ?? []) {
    const size = parseFloat(match[2]) || 1;
    const address = usable(match[1].replace(/,$/, ''));
    if (address && size > bestSize) [best, bestSize] = [address, size];
  }
  return best;
}

function lazyAddress(element: Element): string | undefined {
  const names = element.getAttributeNames();
  const candidates = names
    .filter((name) => lazySource.test(name) && !/low|thumb|placeholder|fallback/.test(name))
    .sort((a, b) => Number(b.endsWith('src')) - Number(a.endsWith('src')))
    .map((name) => usable(element.getAttribute(name)));
  const setName = names.find((name) => lazySourceSet.test(name));
  return (
    candidates.find((address) => address && /[/.]/.test(address)) ??
    largestOf(setName && element.getAttribute(setName))
  );
}

function pictureAddress(image: Element): string | undefined {
  if (image.parentElement?.localName !== 'picture') return undefined;
  let source = image.parentElement.firstElementChild;
  for (let seen = 0; source && seen < MAX_SOURCES; seen++, source = source.nextElementSibling) {
    if (source.localName !== 'source') continue;
    const address = lazyAddress(source) ?? largestOf(source.getAttribute('srcset'));
    if (address) return address;
  }
  return undefined;
}

/** An image of one pixel counts visits or fills space. */
function isPixel(image: Element): boolean {
  return (integerOf(image, 'width') ?? 2) <= 1 && (integerOf(image, 'height') ?? 0) <= 1;
}

/** A tracker has no text, no size and no file name of a photograph. */
export function looksLikePicture(image: Element): boolean {
  if (image.getAttribute('alt') || image.hasAttribute('srcset')) return true;
  if ((integerOf(image, 'width') ?? 0) > 1) return true;
  return /\.(?:jpe?g|png|webp|avif|svg)(?:$|\?)/i.test(image.getAttribute('src') ?? '');
}

function ownAddress(image: Element): string | undefined {
  const lazy = lazyAddress(image);
  if (lazy || isPixel(image)) return lazy;
  const source = usable(image.getAttribute('src'));
  if (source && !maybePlaceholder.test(source)) return source;
  const other = largestOf(image.getAttribute('srcset')) ?? pictureAddress(image);
  return other ?? (source && placeholderName.test(source) ? undefined : source);
}

function imageIn(noscript: Element | undefined): Element | undefined {
  if (noscript?.localName !== 'noscript') return undefined;
  const image = findNear(contentOf(noscript), 3, isImage);
  return image && !isLeftOut(image) && ownAddress(image) ? image : undefined;
}

/** Whether `fallback`, in a `noscript`, is the same picture as `image` beside it. */
function areTwins(image: Element, fallback: Element): boolean {
  const address = ownAddress(image);
  if (!looksLikePicture(fallback) && (address || isPixel(image))) return false;
  if (!address || address === ownAddress(fallback)) return true;
  const [alt, fallbackAlt] = [image.getAttribute('alt'), fallback.getAttribute('alt')];
  if (alt && fallbackAlt) return alt === fallbackAlt;
  return lazyAddress(image) !== undefined || /lazy/i.test(classOf(image));
}

const sides = ['nextSibling', 'previousSibling'] as const;

/** The address of an `img` as written, unless it only has a placeholder or counts visits. */
export function imageAddress(image: Element): string | undefined {
  const lazy = lazyAddress(image);
  if (lazy) return lazy;
  const outer = image.parentElement?.localName === 'picture' ? image.parentElement : image;
  for (const side of sides) {
    const fallback = imageIn(neighbourOf(outer, side));
    if (fallback && areTwins(image, fallback)) return ownAddress(fallback);
  }
  return ownAddress(image);
}

/** The picture in a `noscript` that has no twin outside it. */
export function loneImageIn(noscript: Element): Element | undefined {
  const fallback = imageIn(noscript);
  if (!fallback) return undefined;
  const hasTwin = sides.some((side) => {
    const neighbour = neighbourOf(noscript, side);
    const images = neighbour?.localName === 'picture' ? childElements(neighbour) : [neighbour];
    return images.some(
      (each) => each && isImage(each) && !isLeftOut(each) && areTwins(each, fallback),
    );
  });
  return looksLikePicture(fallback) && !hasTwin ? fallback : undefined;
}
