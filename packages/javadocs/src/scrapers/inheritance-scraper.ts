import type { CheerioAPI } from 'cheerio/slim';
import { parseMarkup } from '../dom/cheerio-tree.js';
import { linkedTextOf } from '../dom/linked-text.js';
import type { TypeReference } from '../partials/types.js';
import { clauseHtml } from '../strategies/object-strategy.js';
import type { ObjectQueryStrategy } from '../strategies/types.js';
import { type Origin, typesIn } from './supertypes.js';

function typesInHtml(html: string | null, origin: Origin): TypeReference[] {
  return html ? typesIn(linkedTextOf(parseMarkup(html).children), origin) : [];
}

/** Reads the types that a signature names. Each is external until its own page has been read. */
export class InheritanceScraper {
  /** The types after `extends`. Their links are resolved from the page's address and package. */
  scrapeExtensions(
    $: CheerioAPI,
    strategy: ObjectQueryStrategy,
    pageUrl?: string,
    packageName?: string,
  ): TypeReference[] {
    return typesInHtml(strategy.queryExtensionsWithTypesHtml($), { url: pageUrl, packageName });
  }

  /** The types after `implements`. */
  scrapeImplementations(
    $: CheerioAPI,
    strategy: ObjectQueryStrategy,
    pageUrl?: string,
    packageName?: string,
  ): TypeReference[] {
    return typesInHtml(strategy.queryImplementationsWithTypesHtml($), {
      url: pageUrl,
      packageName,
    });
  }

  /** The types after `permits`. */
  scrapePermits($: CheerioAPI, strategy: ObjectQueryStrategy, pageUrl?: string): TypeReference[] {
    return typesInHtml(clauseHtml(strategy.queryObjectSignature($), 'permits'), { url: pageUrl });
  }
}
