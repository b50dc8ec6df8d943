import { Container, replaceWithText } from './container.js';
import type { Element } from './element.js';
import { replaceWithMarkup } from './markup.js';
import { Owner } from './owner.js';
import { serializeChildren } from './serializer.js';
import { copyChildren, descendantText } from './traversal.js';
import type { ChildNode, ParentNode } from './types.js';

/** What documents and fragments have in common. */
export abstract class Root extends Container {
  override readonly parentNode = null;
  override readonly previousSibling = null;
  override readonly nextSibling = null;
  override readonly firstChild: ChildNode | null = null;
  override readonly lastChild: ChildNode | null = null;
  /** @internal */
  override childList: ChildNode[] | null = null;
  /** @internal */
  override elementList: Element[] | null = null;

  constructor();
  /** @internal */
  constructor(owner: Owner);
  constructor(owner = new Owner()) {
    super();
    this.treeOwner = owner;
  }

  /** The first element inside with this `id`. */
  getElementById(id: string): Element | null {
    const wanted = String(id);
    if (wanted === '') return null;
    const { treeOwner: owner } = this;
    // Finding the first of very many with one id takes a search.
    const known = owner.memos.table<string, Element>(this);
    const hasId = (element: Element) => element.id === wanted;
    const found = known.get(wanted) ?? owner.firstWithId(this as Root as ParentNode, wanted, hasId);
    if (found !== null) known.set(wanted, found);
    return found;
  }
}

/** Nodes without a parent element: what `parse` gives, and what a `template` holds. */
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

  /** The children as HTML. What is assigned is read as `parse` reads it. */
  get innerHTML(): string {
    return serializeChildren(this);
  }

  set innerHTML(html: string | null) {
    replaceWithMarkup(this, html, 'template');
  }

  cloneNode(deep = false): DocumentFragment {
    const copy = new DocumentFragment(this.treeOwner);
    if (deep) copyChildren(this, copy);
    return copy;
  }
}
