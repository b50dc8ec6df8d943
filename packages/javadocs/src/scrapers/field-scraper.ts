import type { Collection } from '@discordjs/collection';
import type { Cheerio, CheerioAPI } from 'cheerio/slim';
import type { Element } from 'domhandler';
import { lineOf } from '../dom/linked-text.js';
import { innerContent, select } from '../dom/selection.js';
import { byId } from '../entities/collections.js';
import type { FieldData } from '../entities/members.js';
import { findAccessModifier, findModifiers } from '../entities/modifiers.js';
import { anchorsOf, memberCommentOf } from '../strategies/member-markup.js';
import { tagsOf } from '../strategies/notes.js';
import type { FieldQueryStrategy } from '../strategies/types.js';
import { detached } from '../text-formatter.js';

/** Reads fields or enum constants, one from each node of `$tables`. */
export class FieldScraper {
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
    const tags = tagsOf(memberCommentOf(node));
    return {
      entityType: 'field',
      id: name,
      name,
      signature,
      description: innerContent(strategy.queryFieldDescription($field)),
      url: `${objectUrl}#${detached(anchorsOf(node)[0] ?? name)}`,
      type: strategy.queryFieldType($signature, signature),
      accessModifier: findAccessModifier(modifiers),
      modifiers: findModifiers(modifiers),
      deprecation: strategy.queryFieldDeprecation($field),
      since: tags.since,
      see: tags.see,
      inheritedFrom: null,
    };
  }
}
