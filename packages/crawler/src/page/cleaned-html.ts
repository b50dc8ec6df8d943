import { parseEvents } from '@skein/html-parser';
import type sanitizeHtml from 'sanitize-html';

const inertTags = ['img', 'picture', 'source', 'del', 'ins', 'strike', 'tt', 'details', 'summary'];
const cellAttributes = ['colspan', 'rowspan', 'headers', 'scope'];
const inertAttributes = {
  td: cellAttributes,
  th: cellAttributes,
  col: ['span'],
  colgroup: ['span'],
  ol: ['start', 'reversed', 'type'],
  li: ['value'],
  details: ['open'],
  time: ['datetime'],
  abbr: ['title'],
  source: ['srcset', 'sizes', 'media', 'type'],
};

function baseOf(html: string, url: string): string | undefined {
  if (!/<base\s/i.test(html)) return undefined;
  let href: string | null = null;
  parseEvents(html, {
    onOpenTag(name, tag) {
      if (name === 'base') href ??= tag.getAttribute('href');
    },
  });
  const base = href === null ? null : URL.parse(href, url);
  return base && /^https?:$/.test(base.protocol) ? base.href : undefined;
}

/** The `<base>` goes with the head, so the addresses that relied on it are made absolute. */
function resolverFor(base: string): sanitizeHtml.Transformer {
  const resolve = (address: string): string => URL.parse(address, base)?.href ?? address;
  return (tagName, attributes) => {
    const attribs = { ...attributes };
    for (const name of ['href', 'src']) if (name in attribs) attribs[name] = resolve(attribs[name]);
    attribs.srcset &&= attribs.srcset.replace(
      /([^\s,](?:\S*[^\s,])?)([^,]*)/g,
      (_, address: string, size: string) => resolve(address) + size,
    );
    return { tagName, attribs };
  };
}

/** A page's body without scripts, styles and other active content. */
export function cleanHtml(html: string, url: string): string {
  // Loading it takes a quarter of a second, which most crawls never need to spend.
  const clean: typeof sanitizeHtml = require('sanitize-html');
  const base = baseOf(html, url);
  return clean(html, {
    allowedTags: [...clean.defaults.allowedTags, ...inertTags],
    allowedAttributes: { ...clean.defaults.allowedAttributes, ...inertAttributes },
    nonTextTags: ['script', 'style', 'textarea', 'option', 'xmp', 'title', 'noscript', 'template'],
    transformTags: base === undefined ? {} : { '*': resolverFor(base) },
  }).trim();
}
