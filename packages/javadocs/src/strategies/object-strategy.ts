import type { Cheerio, CheerioAPI } from 'cheerio/slim';
import type { Element } from 'domhandler';
import { lineOf, linkedHtml, linkedTextOf } from '../dom/linked-text.js';
import { select } from '../dom/selection.js';
import type { DeprecationContent } from '../entities/parts.js';
import {
  type Clause,
  findClause,
  parseTypeDeclaration,
  parseTypeParameters,
} from '../java/declarations.js';
import { deprecationOf } from './comment.js';
import { nameIn, notesOf } from './notes.js';
import { typeCommentOf, typeSignatureOf } from './type-markup.js';
import type { ObjectQueryStrategy } from './types.js';

/** The list after a keyword in a type's signature, as HTML. */
export function clauseHtml($signature: Cheerio<Element>, clause: Clause): string | null {
  const linked = linkedTextOf($signature.toArray());
  const span = findClause(linked.text, clause);
  return span ? linkedHtml(linked, span.start, span.end) : null;
}

export class DefaultObjectQueryStrategy implements ObjectQueryStrategy {
  queryObjectSignature($object: CheerioAPI): Cheerio<Element> {
    return select(typeSignatureOf($object));
  }

  queryObjectDescription($object: CheerioAPI): Cheerio<Element> {
    return select(typeCommentOf($object).description);
  }

  queryObjectDeprecation($object: CheerioAPI): DeprecationContent | null {
    return deprecationOf(typeCommentOf($object), typeSignatureOf($object));
  }

  queryExtensionsWithTypesHtml($object: CheerioAPI): string | null {
    return clauseHtml(this.queryObjectSignature($object), 'extends');
  }

  queryImplementationsWithTypesHtml($object: CheerioAPI): string | null {
    return clauseHtml(this.queryObjectSignature($object), 'implements');
  }

  queryTypeParametersHeader($object: CheerioAPI): Cheerio<Element> {
    const declaration = parseTypeDeclaration(lineOf(this.queryObjectSignature($object)));
    const declared = parseTypeParameters(declaration?.typeParameters ?? '').map(({ name }) => name);
    const notes = notesOf(typeCommentOf($object).lists);
    const note =
      notes.find(({ label }) => label === 'typeParameters') ??
      notes.find((each) => !each.label && declared.includes(nameIn(each) ?? ''));
    return select(note?.term);
  }
}

/** Chosen up to generator 15. Like its modern twin, it goes by each page's own markup. */
export class LegacyObjectQueryStrategy extends DefaultObjectQueryStrategy {}

/** Chosen from generator 16. */
export class ModernObjectQueryStrategy extends DefaultObjectQueryStrategy {}
