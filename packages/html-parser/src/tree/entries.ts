// The entries of the stack of open elements, and of the list of active formatting elements.

import { Category, type ElementType } from '../common/element-types.js';
import type { Element } from '../dom/element.js';
import type { ParentNode } from '../dom/types.js';

/** An entry of the stack. "Outer" is towards the root, and "inner" towards the current node. */
export class OpenElement {
  declare element: Element;
  declare type: ElementType;
  /** Where its children go: the element, a template's content, or the root of a fragment. */
  declare container: ParentNode;
  declare isOpen: boolean;
  declare outer: OpenElement;
  declare inner: OpenElement | null;
  /** The next outer entry of the same name. It may have been removed since. */
  declare outerOfSameName: OpenElement | null;
  declare formatting: FormattingEntry | null;
  /** Never decreases inwards. An entry that is moved takes the depth of its new outer one. */
  declare depth: number;
  // The depth of the nearest element of each kind, from this one outwards.
  declare scopeDepth: number;
  declare specialDepth: number;
  declare listItemDepth: number;
  declare htmlDepth: number;
  /** A closed entry that nothing refers to, for the next element that opens inside this one. */
  declare spare: OpenElement | null;

  constructor(
    element: Element,
    type: ElementType,
    container: ParentNode,
    outer: OpenElement | null,
  ) {
    this.element = element;
    this.type = type;
    this.container = container;
    this.isOpen = true;
    this.outer = outer ?? this;
    this.inner = null;
    this.outerOfSameName = null;
    this.formatting = null;
    this.depth = outer === null ? 0 : outer.depth + 1;
    this.scopeDepth = 0;
    this.specialDepth = 0;
    this.listItemDepth = 0;
    this.htmlDepth = 0;
    this.spare = null;
  }

  /** An entry to stand just inside this one. */
  entryFor(element: Element, type: ElementType, container: ParentNode): OpenElement {
    const entry = this.spare;
    if (entry === null) return new OpenElement(element, type, container, this);
    this.spare = null;
    entry.element = element;
    entry.type = type;
    entry.container = container;
    entry.isOpen = true;
    entry.depth = this.depth + 1;
    return entry;
  }

  /** Offers a popped entry, to which nothing refers any more, for the next element. */
  release(): void {
    this.outer.spare = this;
  }

  inheritDepths(): void {
    const { outer, depth } = this;
    const { categories } = this.type;
    this.scopeDepth = categories & Category.ScopeBoundary ? depth : outer.scopeDepth;
    this.specialDepth = categories & Category.Special ? depth : outer.specialDepth;
    this.listItemDepth = categories & Category.ListItemBoundary ? depth : outer.listItemDepth;
    this.htmlDepth = categories & Category.Foreign ? outer.htmlDepth : depth;
  }
}

export class FormattingEntry {
  /** Its latest entry on the stack, which says whether it is still open. */
  declare open: OpenElement;
  /** Stands for its start tag: an element like the first, which no callback has changed. */
  declare readonly model: Element;
  /** The number of markers before it. */
  declare readonly level: number;
  declare isListed: boolean;
  declare isIndexed: boolean;
  declare previous: FormattingEntry | null;
  declare next: FormattingEntry | null;
  /** It may have been removed since. */
  declare previousOfSameName: FormattingEntry | null;

  constructor(
    open: OpenElement,
    model: Element,
    level: number,
    previousOfSameName: FormattingEntry | null,
  ) {
    this.open = open;
    this.model = model;
    this.level = level;
    this.isListed = true;
    this.isIndexed = false;
    this.previous = null;
    this.next = null;
    this.previousOfSameName = previousOfSameName;
  }
}
