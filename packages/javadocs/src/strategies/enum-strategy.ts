import type { Cheerio, CheerioAPI } from 'cheerio/slim';
import type { Element } from 'domhandler';
import { select } from '../dom/selection.js';
import { findMembers } from './member-markup.js';
import type { EnumQueryStrategy } from './types.js';

export class DefaultEnumQueryStrategy implements EnumQueryStrategy {
  queryEnumConstantTables($object: CheerioAPI): Cheerio<Element> {
    return select(findMembers($object, 'constant'));
  }
}

/** Chosen up to generator 15. Like its modern twin, it goes by each page's own markup. */
export class LegacyEnumQueryStrategy extends DefaultEnumQueryStrategy {}

/** Chosen from generator 16. */
export class ModernEnumQueryStrategy extends DefaultEnumQueryStrategy {}
