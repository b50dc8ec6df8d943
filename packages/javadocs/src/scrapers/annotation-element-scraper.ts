import type { Collection } from '@discordjs/collection';
import type { CheerioAPI } from 'cheerio/slim';
import type { Element } from 'domhandler';
import { lineOf } from '../dom/linked-text.js';
import { innerContent, select } from '../dom/selection.js';
import { byId } from '../entities/collections.js';
import type { AnnotationElementData } from '../entities/members.js';
import { findModifiers } from '../entities/modifiers.js';
import { parseMemberDeclaration } from '../java/declarations.js';
import { nameInKey, toMemberKey } from '../java/member-key.js';
import { anchorsOf, memberCommentOf } from '../strategies/member-markup.js';
import { tagsOf } from '../strategies/notes.js';
import type { AnnotationQueryStrategy } from '../strategies/types.js';
import { detached } from '../text-formatter.js';

export class AnnotationElementScraper {
  scrape(options: {
    $object: CheerioAPI;
    objectUrl: string;
    annotationStrategy: AnnotationQueryStrategy;
  }): Collection<string, AnnotationElementData> {
    const { $object, objectUrl, annotationStrategy } = options;
    const nodes = annotationStrategy.queryElementTables($object).toArray();
    return byId(nodes.map((node) => this.#read(node, objectUrl, annotationStrategy)));
  }

  #read(
    node: Element,
    objectUrl: string,
    strategy: AnnotationQueryStrategy,
  ): AnnotationElementData {
    const $element = select(node);
    const $signature = strategy.queryElementSignature($element);
    const signature = lineOf($signature);
    const name = detached(nameInKey(strategy.queryElementNameText($element, $signature)));
    const prototype = strategy.queryElementPrototypeText($element);
    const anchor = anchorsOf(node).find((each) => toMemberKey(each) === prototype) ?? prototype;
    const tags = tagsOf(memberCommentOf(node));
    return {
      entityType: 'annotationElement',
      id: name,
      name,
      signature,
      description: innerContent(strategy.queryElementDescription($element)),
      url: `${objectUrl}#${detached(anchor)}`,
      returns: {
        entityType: 'methodReturn',
        type: strategy.queryElementReturnType($signature),
        description: tags.returns,
      },
      modifiers: findModifiers(strategy.queryElementModifiersText($signature)),
      annotations: [...parseMemberDeclaration(signature).annotations],
      deprecation: strategy.queryElementDeprecation($element),
      defaultValue: tags.defaultValue,
    };
  }
}
