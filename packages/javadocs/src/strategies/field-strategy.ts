import type { Cheerio, CheerioAPI } from 'cheerio/slim';
import type { Element } from 'domhandler';
import { select } from '../dom/selection.js';
import type { DeprecationContent } from '../entities/parts.js';
import { findMembers, memberNameOf } from './member-markup.js';
import {
  queryDeclaration,
  queryDeprecation,
  queryDescription,
  querySignature,
} from './member-queries.js';
import type { FieldQueryStrategy } from './types.js';

export class DefaultFieldQueryStrategy implements FieldQueryStrategy {
  queryFieldTables($object: CheerioAPI): Cheerio<Element> {
    return select(findMembers($object, 'field'));
  }

  queryFieldId($field: Cheerio<Element>): string {
    return memberNameOf($field[0]);
  }

  queryFieldSignature($field: Cheerio<Element>): Cheerio<Element> {
    return querySignature($field);
  }

  queryFieldDescription($field: Cheerio<Element>): Cheerio<Element> {
    return queryDescription($field);
  }

  queryFieldDeprecation($field: Cheerio<Element>): DeprecationContent | null {
    return queryDeprecation($field);
  }

  queryFieldModifiersText($signature: Cheerio<Element>): string {
    return queryDeclaration($signature).modifiers;
  }

  queryFieldType($signature: Cheerio<Element>, _signatureText?: string): string {
    return queryDeclaration($signature).type;
  }
}

/** Chosen up to generator 15. Like its modern twin, it goes by each page's own markup. */
export class LegacyFieldQueryStrategy extends DefaultFieldQueryStrategy {}

/** Chosen from generator 16. */
export class ModernFieldQueryStrategy extends DefaultFieldQueryStrategy {}
