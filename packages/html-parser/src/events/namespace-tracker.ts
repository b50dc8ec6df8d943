import { Category, foreignCategories, HTML_TYPES } from '../common/element-types.js';
import { adjustTagName } from '../common/foreign-names.js';
import { HTML_NAMESPACE, MATHML_NAMESPACE, SVG_NAMESPACE } from '../common/namespaces.js';
import { Tag, TAG_NAMES } from '../common/tags.js';
import {
  annotatesHtml,
  holdsHtml,
  isHtmlStartTag,
  leavesForeignContent,
} from '../tokenizer/foreign-rules.js';
import type { StartTag } from '../tokenizer/tokens.js';

/** Deeper elements take the namespace of the one at this depth, which bounds the memory used. */
const MAX_FOREIGN_DEPTH = 512;

interface OpenTag {
  name: string;
  namespaceURI: string;
  categories: number;
}

/** Follows SVG and MathML content without a tree. */
export class NamespaceTracker {
  /** The open elements from the outermost `svg` or `math` on. */
  readonly #open: OpenTag[] = [];
  /** How many HTML elements of each tag are unclosed around those. */
  readonly #around = new Int32Array(TAG_NAMES.length);

  get inForeignContent(): boolean {
    return (this.#categories & Category.Foreign) !== 0;
  }

  get #categories(): number {
    return this.#open.at(-1)?.categories ?? 0;
  }

  /** Returns the namespace of the element that the tag opens. */
  startTag(token: StartTag): string {
    const { tag, name } = token;
    const open = this.#open;
    if (open.length > 0 && !isHtmlStartTag(this.#categories, token)) {
      if (!leavesForeignContent(token)) {
        return this.#openForeign(open[open.length - 1].namespaceURI, token);
      }
      this.#leaveForeignContent();
    }
    if (tag === Tag.svg) return this.#openForeign(SVG_NAMESPACE, token);
    if (tag === Tag.math) return this.#openForeign(MATHML_NAMESPACE, token);
    if ((HTML_TYPES[tag].categories & Category.Void) === 0) {
      if (open.length === 0) this.#around[tag]++;
      else this.#push({ name, namespaceURI: HTML_NAMESPACE, categories: 0 });
    }
    return HTML_NAMESPACE;
  }

  endTag(tag: Tag, name: string): void {
    const open = this.#open;
    if (open.length > 0) {
      const closesAround =
        this.#around[tag] > 0 && tag !== Tag.Other && tag !== Tag.body && tag !== Tag.html;
      const index = open.findLastIndex((element) => element.name === name);
      if (index >= 0) {
        open.length = index;
        return;
      }
      if (closesAround || tag === Tag.p || tag === Tag.br) this.#leaveForeignContent();
    }
    if (open.length === 0 && this.#around[tag] > 0) this.#around[tag]--;
  }

  #openForeign(namespaceURI: string, { name, attributes, selfClosing }: StartTag): string {
    if (!selfClosing) {
      let categories = foreignCategories(namespaceURI, adjustTagName(namespaceURI, name));
      if (categories & Category.AnnotationXml && annotatesHtml(attributes)) {
        categories |= Category.HtmlIntegrationPoint;
      }
      this.#push({ name, namespaceURI, categories });
    }
    return namespaceURI;
  }

  #push(element: OpenTag): void {
    if (this.#open.length < MAX_FOREIGN_DEPTH) this.#open.push(element);
  }

  #leaveForeignContent(): void {
    while (!holdsHtml(this.#categories)) this.#open.pop();
  }
}
