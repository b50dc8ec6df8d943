import type { Attr } from '../common/attr.js';
import { Category, ElementType, HTML_TYPES } from '../common/element-types.js';
import { adjustTagName } from '../common/foreign-names.js';
import { HTML_NAMESPACE } from '../common/namespaces.js';
import { Tag } from '../common/tags.js';
import { annotatesHtml } from '../tokenizer/foreign-rules.js';
import type { StartTag } from '../tokenizer/tokens.js';
import type { OpenElements } from './open-elements.js';

/** The types of the custom, SVG and MathML elements that one parse has met. */
export class TypeRegistry {
  readonly #stack: OpenElements;
  readonly #html = new Map<string, ElementType>();
  /** By tag name. Namespaces share a slot, because an end tag names none. */
  readonly #foreign = new Map<string, ElementType[]>();

  constructor(stack: OpenElements) {
    this.#stack = stack;
  }

  html({ tag, name }: StartTag): ElementType {
    return tag === Tag.Other ? this.#custom(name) : HTML_TYPES[tag];
  }

  #custom(name: string): ElementType {
    let type = this.#html.get(name);
    if (type === undefined) {
      type = new ElementType(HTML_NAMESPACE, name, this.#stack.addSlot());
      this.#html.set(name, type);
    }
    return type;
  }

  foreign(namespaceURI: string | null, { name, attributes }: StartTag): ElementType {
    let types = this.#foreign.get(name);
    if (types === undefined) this.#foreign.set(name, (types = []));
    let type = types.find((known) => known.namespaceURI === namespaceURI);
    if (type === undefined) {
      const slot = types[0]?.slot ?? this.#stack.addSlot();
      types.push((type = new ElementType(namespaceURI, adjustTagName(namespaceURI, name), slot)));
    }
    return typeWithAttributes(type, attributes);
  }

  /** `Tag.Other`, which no open element has as its slot, for a name that was never opened. */
  htmlSlot(tag: Tag, name: string): number {
    return tag === Tag.Other ? (this.#html.get(name)?.slot ?? Tag.Other) : tag;
  }

  foreignSlot(name: string): number {
    return this.#foreign.get(name)?.[0].slot ?? Tag.Other;
  }
}

/** Its attributes can make an `annotation-xml` element an HTML integration point. */
export function typeWithAttributes(type: ElementType, attributes: readonly Attr[]): ElementType {
  if ((type.categories & Category.AnnotationXml) === 0) return type;
  const extraCategories = annotatesHtml(attributes) ? Category.HtmlIntegrationPoint : 0;
  return new ElementType(type.namespaceURI, type.localName, type.slot, extraCategories);
}
