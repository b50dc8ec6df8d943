import type { CheerioAPI } from 'cheerio/slim';
import { linkedTextOf } from '../dom/linked-text.js';
import { parseMarkup } from '../dom/parse.js';
import type { TypeReference } from '../partials/types.js';
import { isUnchanged } from '../strategies/is-unchanged.js';
import {
  clauseHtml,
  LegacyObjectQueryStrategy,
  ModernObjectQueryStrategy,
} from '../strategies/object-strategy.js';
import type { ObjectQueryStrategy } from '../strategies/types.js';
import { type Origin, typesAfter, typesIn } from './supertypes.js';

function typesInHtml(html: string | null, origin: Origin): TypeReference[] {
  return html ? typesIn(linkedTextOf(parseMarkup(html).children), origin) : [];
}

/** The default strategy's answer would be written as HTML only to be parsed again. */
function isDefault(strategy: ObjectQueryStrategy): boolean {
  return isUnchanged(strategy, [LegacyObjectQueryStrategy, ModernObjectQueryStrategy]);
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
    const origin = { url: pageUrl, packageName };
    if (isDefault(strategy)) return typesAfter('extends', $, origin);
    return typesInHtml(strategy.queryExtensionsWithTypesHtml($), origin);
  }

  /** The types after `implements`. */
  scrapeImplementations(
    $: CheerioAPI,
    strategy: ObjectQueryStrategy,
    pageUrl?: string,
    packageName?: string,
  ): TypeReference[] {
    const origin = { url: pageUrl, packageName };
    if (isDefault(strategy)) return typesAfter('implements', $, origin);
    return typesInHtml(strategy.queryImplementationsWithTypesHtml($), origin);
  }

  /** The types after `permits`. */
  scrapePermits($: CheerioAPI, strategy: ObjectQueryStrategy, pageUrl?: string): TypeReference[] {
    return typesInHtml(clauseHtml(strategy.queryObjectSignature($), 'permits'), { url: pageUrl });
  }
}
