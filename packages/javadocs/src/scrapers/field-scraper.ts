import type { Collection } from '@discordjs/collection';
import type { Cheerio, CheerioAPI } from 'cheerio/slim';
import type { Element } from 'domhandler';
import { lineOf } from '../dom/linked-text.js';
import { innerContent, select } from '../dom/selection.js';
import { byId } from '../entities/collections.js';
import type { FieldData } from '../entities/types.js';
import { findAccessModifier, findModifiers } from '../entities/modifiers.js';
import { withoutBounds } from '../java/type-syntax.js';
import { anchorsOf, memberCommentOf } from '../strategies/member-markup.js';
import { Tags } from '../strategies/tags.js';
import type { FieldQueryStrategy } from '../strategies/types.js';
import { detached } from '../text-formatter.js';

/** Reads fields or enum constants, one from each node of `$tables`. */
export class FieldScraper {
  /** The fields by name. */
  scrape(
    _$object: CheerioAPI,
    $tables: Cheerio<Element>,
    objectUrl: string,
    strategy: FieldQueryStrategy,
  ): Collection<string, FieldData<null>> {
    return byId($tables.toArray().map((node) => this.#read(node, objectUrl, strategy)));
  }

  #read(node: Element, objectUrl: string, strategy: FieldQueryStrategy): FieldData<null> {
    const $field = select(node);
    const $signature = strategy.queryFieldSignature($field);
    const signature = lineOf($signature);
    const modifiers = strategy.queryFieldModifiersText($signature);
    const name = detached(strategy.queryFieldId($field));
    const description = innerContent(strategy.queryFieldDescription($field));
    const shownType = strategy.queryFieldType($signature, signature);
    const type = withoutBounds(shownType);
    return {
      entityType: 'field',
      id: name,
      name,
      signature: type === shownType ? signature : signature.replace(shownType, () => type),
      description,
      url: `${objectUrl}#${detached(anchorsOf(node)[0] ?? name)}`,
      type,
      constantValue: null,
      accessModifier: findAccessModifier(modifiers),
      modifiers: findModifiers(modifiers),
      deprecation: strategy.queryFieldDeprecation($field),
      ...new Tags(memberCommentOf(node)).remarks(description),
      inheritedFrom: null,
    };
  }
}
