import { type OpenTag, parseEvents } from '@skein/html-parser';
import { parseRefresh } from '../page/links.js';

/** What a page names, and what other pages can name in it. */
export interface References {
  /** As they are written. */
  hrefs: string[];
  base: string | null;
  anchors: Set<string>;
  /** It may have anchors that its markup lacks. */
  hasScript: boolean;
}

const addressAttributes = new Map(
  Object.entries({
    ...{ a: ['href'], area: ['href'], link: ['href'], script: ['src'] },
    ...{ frame: ['src'], iframe: ['src'], embed: ['src'], object: ['data'] },
    ...{ img: ['src'], input: ['src'], image: ['href', 'xlink:href'] },
    ...{ audio: ['src'], video: ['src', 'poster'], source: ['src'], track: ['src'] },
  }),
);

/** These name a host or an endpoint, of which no browser asks for the address itself. */
const unfetchedRel =
  /\b(preconnect|dns-prefetch|profile|pingback|webmention|edituri|schema\.|openid)/i;

/** An address in a `srcset` may hold commas; one at its end, or after a descriptor, ends it. */
function srcsetAddresses(srcset: string): string[] {
  return [...srcset.matchAll(/[^\s,]\S*(?:(?<=,)|(?<!,)[^,]*)/g)].map(([candidate]) =>
    candidate.split(/\s/, 1)[0].replace(/(?<!,),+$/, ''),
  );
}

function addressesOf(name: string, tag: OpenTag): string[] {
  const attributes = addressAttributes.get(name);
  if (!attributes || (name === 'link' && unfetchedRel.test(tag.getAttribute('rel') ?? '')))
    return [];
  const written = attributes.map((attribute) => tag.getAttribute(attribute) ?? '');
  return [...written.filter(Boolean), ...srcsetAddresses(tag.getAttribute('srcset') ?? '')];
}

/** Every link, image, script, style sheet, frame and medium of a page, and its anchors. */
export function readReferences(html: string): References {
  const found: References = {
    hrefs: [],
    base: null,
    anchors: new Set(),
    hasScript: false,
  };
  /** For each open template, whether it or one around it is inert. */
  const templates: boolean[] = [];
  parseEvents(html, {
    onOpenTag(name, tag) {
      const isInert = templates.at(-1) ?? false;
      if (name === 'template') templates.push(isInert || !tag.hasAttribute('shadowrootmode'));
      if (isInert) return;
      for (const href of addressesOf(name, tag)) found.hrefs.push(href);
      for (const anchor of [tag.getAttribute('id'), name === 'a' && tag.getAttribute('name')]) {
        // A slice of the page would keep all of it in memory.
        if (anchor) found.anchors.add(Buffer.from(anchor).toString());
      }
      if (name === 'base') found.base ??= tag.getAttribute('href');
      if (name === 'script') found.hasScript = true;
      if (name !== 'meta' || tag.getAttribute('http-equiv')?.toLowerCase() !== 'refresh') return;
      const href = parseRefresh(tag.getAttribute('content') ?? '')?.href;
      if (href) found.hrefs.push(href);
    },
    onCloseTag: (name) => void (name === 'template' && templates.pop()),
  });
  return found;
}
