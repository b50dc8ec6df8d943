// The real address of an image, wherever a lazy loader has put it.

import type { Element } from '../dom/element.js';
import type { Image } from './model.js';
import { childElements, classOf, contentOf, findNear, integerOf, neighbourOf } from './nodes.js';
import { isLeftOut } from './rendering.js';

const lazySource = /^(?:[\w-]+src|(?:data-)?(?:original|lazy(?:-?load)?|echo))$/;
const lazySourceSet = /^(?:[\w-]+srcset|data-original-set)$/;
/** These may as well hold the address of a page. */
const vagueSource = /^data-(?:(?:img|image)(?:-url)?|url)$/;
const standIn = /low|thumb|placeholder|fallback|err/;
const placeholderName =
  /(?:^|[/_.-])(?:blank|spacer|pixel|placeholder|transparent|trans|load(?:ing|er)|spinner|lazy\w*|1x1|gr[ae]y)\.(?:gif|png|svg|jpe?g|webp)(?:$|\?)/i;
const maybePlaceholder =
  /blank|spacer|pixel|placeholder|trans|load(?:ing|er)|spinner|lazy|1x1|gr[ae]y|lqip|blur/i;
const MAX_SOURCES = 32;

const isImage = (element: Element): boolean => element.localName === 'img';
const isImageFile = (address: string): boolean =>
  /\.(?:jpe?g|png|gif|webp|avif|svg)(?:$|[?&])/i.test(address) && !/\s/.test(address);

/** An address with `{width}` in it is a template that only a script can fill in. */
function usable(address: string | null | undefined): string | undefined {
  const trimmed = address?.trim();
  return trimmed && !/^(?:data:|about:|blob:|#)|\{/i.test(trimmed) ? trimmed : undefined;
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

/** The addresses in the attributes with such a name, those that end in `src` first. */
function addressesIn(element: Element, name: RegExp): string[] {
  return element
    .getAttributeNames()
    .filter((each) => name.test(each) && !standIn.test(each))
    .sort((a, b) => Number(b.endsWith('src')) - Number(a.endsWith('src')))
    .flatMap((each) => usable(element.getAttribute(each)) ?? []);
}

function lazyAddress(element: Element): string | undefined {
  const setName = element.getAttributeNames().find((name) => lazySourceSet.test(name));
  return (
    addressesIn(element, lazySource).find((address) => /[/.]/.test(address)) ??
    addressesIn(element, vagueSource).find(isImageFile) ??
    largestOf(setName && element.getAttribute(setName))
  );
}

/** What may be the address of an image that has no other. */
function strayAddress(image: Element): string | undefined {
  return (
    addressesIn(image, vagueSource).find((address) => address.includes('/')) ??
    addressesIn(image, /^data-(?!.*default)/).find(isImageFile)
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

/** A tracker has no size, is no photograph, and has a query by which it counts. */
export function looksLikePicture(image: Element): boolean {
  if (image.hasAttribute('srcset') || (integerOf(image, 'width') ?? 0) > 1) return true;
  const source = image.getAttribute('src') ?? '';
  if (/\.(?:jpe?g|webp|avif)(?:$|[?&])/i.test(source)) return true;
  const [hasText, isDrawing] = [
    !!image.getAttribute('alt'),
    /\.(?:png|svg)(?:$|[?&])/i.test(source),
  ];
  return source.includes('?') ? hasText && isDrawing : hasText || isDrawing;
}

function ownAddress(image: Element): string | undefined {
  const lazy = lazyAddress(image);
  if (lazy) return lazy;
  if (isPixel(image)) return strayAddress(image);
  const source = usable(image.getAttribute('src'));
  if (source && !maybePlaceholder.test(source)) return source;
  const other =
    largestOf(image.getAttribute('srcset')) ?? pictureAddress(image) ?? strayAddress(image);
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

/** Whether two images that follow each other, one of them from a `noscript`, show one picture. */
export function isSamePicture(one: Image, other: Image): boolean {
  if (one.url === other.url) return true;
  // Servers take the size from the query, but some take the file's name from it too.
  const [file, otherFile] = [one, other].map(({ url }) => url.split('?')[0]);
  return (file === otherFile && isImageFile(file)) || (one.alt !== '' && one.alt === other.alt);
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
