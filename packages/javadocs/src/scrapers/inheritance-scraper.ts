import type { CheerioAPI } from 'cheerio/slim';
import { fileNameOf, percentDecoded, resolveLink, withoutSuffix } from '../address.js';
import { linkedTextOf } from '../dom/linked-text.js';
import { parseMarkup } from '../dom/parse.js';
import type { ExternalEntityData } from '../entities/parts.js';
import { listItems, mask } from '../java/brackets.js';
import { packageOfLink, qualify, typeNameOfFile } from '../java/type-names.js';
import { createExternal } from '../partials/create.js';
import type { TypeReference } from '../partials/types.js';
import { clauseHtml } from '../strategies/object-strategy.js';
import type { ObjectQueryStrategy } from '../strategies/types.js';
import { detached } from '../text-formatter.js';

function fromLink(
  { href, title }: Record<string, string>,
  pageUrl: string | undefined,
): ExternalEntityData | undefined {
  const name = typeNameOfFile(fileNameOf(percentDecoded(withoutSuffix(href))));
  if (!name) return undefined;
  const url = detached(pageUrl ? resolveLink(href, pageUrl) : href);
  return createExternal(detached(qualify(packageOfLink(url, title), name)), url, detached(name));
}

function typesIn(html: string | null, pageUrl: string | undefined): ExternalEntityData[] {
  if (!html) return [];
  const { text, links } = linkedTextOf(parseMarkup(html).children);
  const masked = mask(text);
  return listItems(text).map(({ start, end }) => {
    // The links of annotations and type arguments are masked.
    const link = links.findLast(
      (each) =>
        each.start >= start && each.end <= end && /[^\s_]/.test(masked.slice(each.start, each.end)),
    );
    const written = masked.slice(start, end).replace(/<_*>|\(_*\)|[\s\u200B]/g, '');
    return (
      (link && fromLink(link.element.attribs, pageUrl)) ?? createExternal(detached(written), '')
    );
  });
}

/** Reads the types that a signature names. Each is external until its own page has been read. */
export class InheritanceScraper {
  scrapeExtensions(
    $: CheerioAPI,
    strategy: ObjectQueryStrategy,
    pageUrl?: string,
  ): TypeReference[] {
    return typesIn(strategy.queryExtensionsWithTypesHtml($), pageUrl);
  }

  scrapeImplementations(
    $: CheerioAPI,
    strategy: ObjectQueryStrategy,
    pageUrl?: string,
  ): TypeReference[] {
    return typesIn(strategy.queryImplementationsWithTypesHtml($), pageUrl);
  }

  scrapePermits($: CheerioAPI, strategy: ObjectQueryStrategy, pageUrl?: string): TypeReference[] {
    return typesIn(clauseHtml(strategy.queryObjectSignature($), 'permits'), pageUrl);
  }
}
