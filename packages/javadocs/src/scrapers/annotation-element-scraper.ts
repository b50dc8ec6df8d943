import type { Collection } from '@discordjs/collection';
import type { CheerioAPI } from 'cheerio/slim';
import type { Element } from 'domhandler';
import { lineOf } from '../dom/linked-text.js';
import { innerContent, select } from '../dom/selection.js';
import { byId } from '../entities/collections.js';
import type { AnnotationElementData } from '../entities/types.js';
import { findModifiers } from '../entities/modifiers.js';
import { parseMemberDeclaration } from '../java/declarations.js';
import { nameInKey, toMemberKey } from '../java/member-key.js';
import { anchorsOf, memberCommentOf } from '../strategies/member-markup.js';
import { Tags } from '../strategies/tags.js';
import type { AnnotationQueryStrategy } from '../strategies/types.js';
import { detached } from '../text-formatter.js';

/** Reads the elements of an annotation interface. */
export class AnnotationElementScraper {
  /** The elements on a page, by name. */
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
    const tags = new Tags(memberCommentOf(node), { hasDefault: true });
    const description = innerContent(strategy.queryElementDescription($element));
    return {
      entityType: 'annotationElement',
      id: name,
      name,
      signature,
      description,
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
      ...tags.remarks(description),
    };
  }
}
