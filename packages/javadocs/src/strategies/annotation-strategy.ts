import type { Cheerio, CheerioAPI } from 'cheerio/slim';
import type { Element } from 'domhandler';
import { select } from '../dom/selection.js';
import type { DeprecationContent } from '../entities/parts.js';
import { findMembers, memberNameOf } from './member-markup.js';
import {
  queryDeclaration,
  queryDeprecation,
  queryDescription,
  queryKey,
  querySignature,
} from './member-queries.js';
import type { AnnotationQueryStrategy } from './types.js';

export class DefaultAnnotationQueryStrategy implements AnnotationQueryStrategy {
  queryElementTables($object: CheerioAPI): Cheerio<Element> {
    return select(findMembers($object, 'element'));
  }

  queryElementPrototypeText($element: Cheerio<Element>): string {
    return queryKey($element);
  }

  queryElementSignature($element: Cheerio<Element>): Cheerio<Element> {
    return querySignature($element);
  }

  queryElementNameText($element: Cheerio<Element>, _$signature?: Cheerio<Element>): string {
    return memberNameOf($element[0]);
  }

  queryElementDescription($element: Cheerio<Element>): Cheerio<Element> {
    return queryDescription($element);
  }

  queryElementDeprecation($element: Cheerio<Element>): DeprecationContent | null {
    return queryDeprecation($element);
  }

  queryElementModifiersText($signature: Cheerio<Element>): string {
    return queryDeclaration($signature).modifiers;
  }

  queryElementReturnType($signature: Cheerio<Element>): string {
    return queryDeclaration($signature).type;
  }
}

/** Chosen up to generator 15. Like its modern twin, it goes by each page's own markup. */
export class LegacyAnnotationQueryStrategy extends DefaultAnnotationQueryStrategy {}

/** Chosen from generator 16. */
export class ModernAnnotationQueryStrategy extends DefaultAnnotationQueryStrategy {}
