import { NO_ATTRIBUTES } from '../common/attr.js';
import { elementTypeOf } from '../common/element-types.js';
import { HTML_NAMESPACE, SVG_NAMESPACE } from '../common/namespaces.js';
import { Tag } from '../common/tags.js';
import { Container, descendantText, findElement, replaceWithText } from './container.js';
import { Element } from './element.js';
import type { DocumentType } from './leaves.js';
import { copyChildren } from './traversal.js';
import { type ChildNode, NodeType } from './types.js';

abstract class Root extends Container {
  override readonly parentNode = null;
  override readonly previousSibling = null;
  override readonly nextSibling = null;
  override readonly firstChild: ChildNode | null = null;
  override readonly lastChild: ChildNode | null = null;
  /** @internal */
  override childList: ChildNode[] | null = null;
  /** @internal */
  override elementList: Element[] | null = null;

  getElementById(this: Document | DocumentFragment, id: string): Element | null {
    return id === '' ? null : findElement(this, (element) => element.getAttribute('id') === id);
  }
}

export class DocumentFragment extends Root {
  override readonly nodeType = 11;
  /** @internal The template whose content this is. */
  host: Element | null = null;

  get nodeName(): '#document-fragment' {
    return '#document-fragment';
  }

  get textContent(): string {
    return descendantText(this);
  }

  set textContent(value: string | null) {
    replaceWithText(this, value);
  }

  cloneNode(deep = false): DocumentFragment {
    const copy = new DocumentFragment();
    if (deep) copyChildren(this, copy);
    return copy;
  }
}

export class Document extends Root {
  override readonly nodeType = 9;
  /** @internal */
  quirks = false;
  /** @internal Whether it was parsed with scripting on. */
  scripting = false;

  get nodeName(): '#document' {
    return '#document';
  }

  get textContent(): null {
    return null;
  }

  set textContent(_value: string | null) {}

  get compatMode(): 'BackCompat' | 'CSS1Compat' {
    return this.quirks ? 'BackCompat' : 'CSS1Compat';
  }

  get doctype(): DocumentType | null {
    return this.childNodes.find((node) => node.nodeType === NodeType.DocumentType) ?? null;
  }

  get documentElement(): Element | null {
    return this.firstElementChild;
  }

  get head(): Element | null {
    return this.#childOfHtml(Tag.head);
  }

  /** The `body` or `frameset` element. */
  get body(): Element | null {
    return this.#childOfHtml(Tag.body, Tag.frameset);
  }

  /** The text of the first `title` element, with white space trimmed and collapsed. */
  get title(): string {
    const texts = this.#titleElement()?.childNodes.filter(
      (node) => node.nodeType === NodeType.Text,
    );
    const text = texts?.map(({ data }) => data).join('') ?? '';
    return text.replace(/[\t\n\f\r ]+/g, ' ').replace(/^ | $/g, '');
  }

  set title(value: string) {
    let title = this.#titleElement();
    if (title === null) {
      const root = this.documentElement;
      const inSvg = isSvg(root, 'svg');
      const type = elementTypeOf(inSvg ? SVG_NAMESPACE : HTML_NAMESPACE, 'title');
      title = new Element(type, NO_ATTRIBUTES);
      if (inSvg) root?.prepend(title);
      else this.head?.append(title);
    }
    title.textContent = value;
  }

  cloneNode(deep = false): Document {
    const copy = new Document();
    copy.quirks = this.quirks;
    copy.scripting = this.scripting;
    if (deep) copyChildren(this, copy);
    return copy;
  }

  #titleElement(): Element | null {
    const root = this.documentElement;
    return isSvg(root, 'svg')
      ? (root?.children.find((child) => isSvg(child, 'title')) ?? null)
      : findElement(this, (element) => element.elementType.tag === Tag.title);
  }

  #childOfHtml(...tags: Tag[]): Element | null {
    const root = this.documentElement;
    if (root?.elementType.tag !== Tag.html) return null;
    return root.children.find((child) => tags.includes(child.elementType.tag)) ?? null;
  }
}

function isSvg(element: Element | null, localName: string): boolean {
  return element?.namespaceURI === SVG_NAMESPACE && element.localName === localName;
}
