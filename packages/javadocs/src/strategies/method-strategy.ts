import type { Cheerio, CheerioAPI } from 'cheerio/slim';
import { type Element, Text } from 'domhandler';
import { classes, hasClass } from '../dom/nodes.js';
import { select, wrapCopies } from '../dom/selection.js';
import type { DeprecationContent } from '../entities/parts.js';
import { parseMemberDeclaration } from '../java/declarations.js';
import { findMembers, memberNameOf } from './member-markup.js';
import {
  queryDeclaration,
  queryDeprecation,
  queryDescription,
  queryKey,
  querySignature,
} from './member-queries.js';
import type { MethodQueryStrategy } from './types.js';

const parameterList = classes('parameters', 'arguments');

export class DefaultMethodQueryStrategy implements MethodQueryStrategy {
  queryMethodTables($object: CheerioAPI): Cheerio<Element> {
    return select(findMembers($object, 'method'));
  }

  queryMethodPrototypeText($method: Cheerio<Element>): string {
    return queryKey($method);
  }

  queryMethodSignature($method: Cheerio<Element>): Cheerio<Element> {
    return querySignature($method);
  }

  queryMethodNameText($method: Cheerio<Element>, _$signature?: Cheerio<Element>): string {
    return memberNameOf($method[0]);
  }

  queryMethodDescription($method: Cheerio<Element>): Cheerio<Element> {
    return queryDescription($method);
  }

  queryMethodDeprecation($method: Cheerio<Element>): DeprecationContent | null {
    return queryDeprecation($method);
  }

  queryMethodModifiersText($signature: Cheerio<Element>): string {
    return queryDeclaration($signature).modifiers;
  }

  queryMethodReturnType($signature: Cheerio<Element>): string {
    return queryDeclaration($signature).type;
  }

  queryMethodParameters($signature: Cheerio<Element>, signatureText?: string): Cheerio<Element> {
    const marked = $signature[0]?.children.find((child) => hasClass(child, parameterList));
    if (marked) return select(marked as Element);
    const { parameters } = signatureText
      ? parseMemberDeclaration(signatureText)
      : queryDeclaration($signature);
    return select(parameters ? wrapCopies([new Text(`(${parameters})`)]) : []);
  }
}

/** Chosen up to generator 15. Like its modern twin, it goes by each page's own markup. */
export class LegacyMethodQueryStrategy extends DefaultMethodQueryStrategy {}

/** Chosen from generator 16. */
export class ModernMethodQueryStrategy extends DefaultMethodQueryStrategy {}
