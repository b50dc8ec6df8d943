// Where the links of a Markdown document lead.
import { folderOf, isUrl, toUrl } from '../address.js';
import type { EntityData, PackageData } from '../entities/types.js';
import { check } from '../errors.js';

/** Gives the address to write for an absolute one, or null for no link. */
export type Relink = (url: string) => string | null;

const safeScheme = /^(?:https?|file|mailto|ftp):/i;

export const keepLinks: Relink = (url) => (safeScheme.test(url) ? url : null);

/** A path can hold a `#` of its own, so it is made a URL without the anchor. */
export function absolute(address: string): string {
  if (isUrl(address)) return address;
  const [, page, anchor = ''] = /^(.*?)(?:(?<=\.html)(#[^#/]*))?$/s.exec(address)!;
  return toUrl(page) + anchor;
}

function packageOf(entity: EntityData): PackageData | undefined {
  if (entity.entityType === 'package') return entity;
  if (entity.entityType === 'module') return entity.packages.first();
  return 'package' in entity
    ? entity.package
    : 'owner' in entity
      ? entity.owner?.package
      : undefined;
}

/** The folder of the site that documents an entity. */
function rootOf(entity: EntityData): string | undefined {
  const home = packageOf(entity);
  if (!home) return undefined;
  const folders = folderOf(absolute(home.url)).split('/').slice(0, -1);
  folders.splice(folders.length - home.name.split('.').filter(Boolean).length);
  if (home.module && folders.at(-1)?.toLowerCase() === home.module.name.toLowerCase())
    folders.pop();
  return `${folders.join('/')}/`;
}

/** The option `links`, as a function. */
export function relinkFor(entity: EntityData, links: string | URL | undefined): Relink {
  if (links === undefined) return keepLinks;
  if (links === 'none') return () => null;
  if (!String(links).includes('/'))
    throw check.invalid('links', '"none" or the address of a site', links);
  const base = String(links).replace(/\/?(?:index\.html)?$/, '/');
  const root = rootOf(entity);
  return (url) => {
    if (root && url.startsWith(root)) return base + url.slice(root.length);
    // A local address means nothing to a reader who needs a base.
    return url.startsWith('file:') ? null : keepLinks(url);
  };
}
