// An address is a URL or a file path. A path is never percent-encoded and has no query or fragment.
import { dirname, isAbsolute, join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';

/** A scheme has two letters or more, as one letter is a Windows drive. */
export function isUrl(address: string): boolean {
  return /^[a-z][a-z\d+.-]+:/i.test(address);
}

export function percentDecoded(text: string): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}

/** A link or URL without its query and fragment. */
export function withoutSuffix(href: string): string {
  const end = href.search(/[?#]/);
  return end < 0 ? href : href.slice(0, end);
}

/** Where a link on `page` leads. A link that is no address is returned as it is. */
export function resolveLink(href: string, page: string): string {
  if (isUrl(href)) return href;
  if (isUrl(page)) return URL.canParse(href, page) ? new URL(href, page).href : href;
  if (href.startsWith('//')) return `https:${href}`;
  const path = percentDecoded(withoutSuffix(href));
  if (isAbsolute(path)) return path;
  return path ? join(folderOf(page), path) : page;
}

/** The page that a link leads to, without query or fragment. */
export function resolvePage(href: string, page: string): string {
  return resolveLink(withoutSuffix(href), page);
}

/** The page that a link leads to from a folder, which has its last slash. */
export function pageIn(folder: string, link: string): string {
  return resolvePage(link, `${folder}index.html`);
}

/** The folder of a page, with its last slash. */
export function folderOf(page: string): string {
  if (isUrl(page)) return withoutSuffix(page).replace(/[^/]*$/, '');
  return page.endsWith(sep) ? page : join(dirname(page), sep);
}

export function isInside(address: string, folder: string): boolean {
  if (folder !== `.${sep}`) return address.startsWith(folder);
  return !isUrl(address) && !isAbsolute(address) && !address.startsWith('..');
}

/** The folders and the file name of an address, decoded. */
export function segmentsOf(address: string): string[] {
  if (!isUrl(address)) return address.split(/[\\/]/);
  return withoutSuffix(address).split('/').map(percentDecoded);
}

export function fileNameOf(address: string): string {
  return segmentsOf(address).at(-1)!;
}

/** An address as a URL that a browser opens. */
export function toUrl(address: string): string {
  return isUrl(address) ? address : pathToFileURL(address).href;
}
