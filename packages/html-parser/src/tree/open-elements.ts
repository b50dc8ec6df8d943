import { NO_ATTRIBUTES } from '../common/attr.js';
import { Category, type ElementType, HTML_TYPES } from '../common/element-types.js';
import { tableByTag, Tag } from '../common/tags.js';
import { Element } from '../dom/element.js';
import type { ParentNode } from '../dom/types.js';
import type { FormattingEntry } from './formatting-elements.js';

/** The depth of an element that is not open. */
const NOT_OPEN = -1;

const NO_ELEMENT = new Element(HTML_TYPES[Tag.Other], NO_ATTRIBUTES);

/** An entry of the stack. "Outer" is towards the root, and "inner" towards the current node. */
export class OpenElement {
  declare element: Element;
  declare readonly type: ElementType;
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

  constructor(element: Element, container: ParentNode, outer: OpenElement | null) {
    this.element = element;
    this.type = element.elementType;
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

/**
 * The stack of open elements. No question about it walks it: each name knows its innermost entry,
 * and each entry the depth of the nearest boundaries, so a scope check compares two numbers.
 * It is a linked list because the adoption agency works in the middle of it.
 */
export class OpenElements {
  /** Stands outside the root element, so that there is always a current entry. */
  readonly base = new OpenElement(NO_ELEMENT, NO_ELEMENT, null);
  current = this.base;
  /** The containers that are open. Only kept if a set is put here. */
  containers: Set<ParentNode> | null = null;

  readonly #innermost = tableByTag<OpenElement>();
  readonly #onOptionClosed: (option: Element) => void;

  constructor(onOptionClosed: (option: Element) => void) {
    this.#onOptionClosed = onOptionClosed;
  }

  get currentTag(): Tag {
    return this.current.type.tag;
  }

  /** The `html` element's entry. */
  get root(): OpenElement {
    return this.base.inner!;
  }

  /** A slot for a name that has no tag. */
  addSlot(): number {
    return this.#innermost.push(null) - 1;
  }

  push(element: Element, container: ParentNode = element.content ?? element): OpenElement {
    const outer = this.current;
    const entry = new OpenElement(element, container, outer);
    const { slot } = entry.type;
    entry.inheritDepths();
    entry.outerOfSameName = this.#innermost[slot];
    this.#innermost[slot] = entry;
    outer.inner = entry;
    this.current = entry;
    this.containers?.add(entry.container);
    return entry;
  }

  pop(): void {
    const entry = this.current;
    this.#innermost[entry.type.slot] = entry.outerOfSameName;
    this.current = entry.outer;
    entry.outer.inner = null;
    this.#close(entry);
  }

  /** Pops everything inside the entry, and then the entry. */
  popThrough(entry: OpenElement): void {
    while (entry.isOpen) this.pop();
  }

  remove(entry: OpenElement): void {
    const { inner } = entry;
    if (inner === null) return this.pop();
    this.removeOrdinary(entry);
    for (let next: OpenElement | null = inner; next; next = next.inner) next.inheritDepths();
  }

  /** Removes an entry, not the current one, on which the depths of no other entry rest. */
  removeOrdinary(entry: OpenElement): void {
    detach(entry);
    this.#close(entry);
  }

  replaceElement(entry: OpenElement, element: Element): void {
    this.containers?.add(element).delete(entry.container);
    entry.element = entry.container = element;
  }

  /** Moves a formatting element's entry inwards, to just inside `block`. */
  moveInside(entry: OpenElement, block: OpenElement): void {
    detach(entry);
    entry.outer = block;
    entry.inner = block.inner;
    if (block.inner === null) this.current = entry;
    else block.inner.outer = entry;
    block.inner = entry;
    entry.depth = block.depth;
    entry.inheritDepths();
  }

  /** The innermost open element with this tag or slot. */
  innermost(slot: number): OpenElement | null {
    let entry = this.#innermost[slot];
    while (entry !== null && !entry.isOpen) entry = this.#innermost[slot] = entry.outerOfSameName;
    return entry;
  }

  innermostOf(tags: readonly Tag[]): OpenElement | null {
    let found: OpenElement | null = null;
    for (let index = 0; index < tags.length; index++) {
      const entry = this.innermost(tags[index]);
      if (entry !== null && (found === null || entry.depth > found.depth)) found = entry;
    }
    return found;
  }

  depthOf(tag: Tag): number {
    return this.innermost(tag)?.depth ?? NOT_OPEN;
  }

  isInScope(entry: OpenElement | null): entry is OpenElement {
    return entry !== null && entry.isOpen && entry.depth >= this.current.scopeDepth;
  }

  inScope(tag: Tag): OpenElement | null {
    const entry = this.innermost(tag);
    return this.isInScope(entry) ? entry : null;
  }

  inButtonScope(tag: Tag): OpenElement | null {
    const entry = this.inScope(tag);
    return entry !== null && entry.depth > this.depthOf(Tag.button) ? entry : null;
  }

  inListItemScope(tag: Tag): OpenElement | null {
    const entry = this.inScope(tag);
    if (entry === null) return null;
    return entry.depth > this.depthOf(Tag.ul) && entry.depth > this.depthOf(Tag.ol) ? entry : null;
  }

  inTableScope(tag: Tag): OpenElement | null {
    const entry = this.innermost(tag);
    if (entry === null || entry.depth < this.depthOf(Tag.table)) return null;
    return entry.depth > this.depthOf(Tag.template) ? entry : null;
  }

  #close(entry: OpenElement): void {
    entry.isOpen = false;
    this.containers?.delete(entry.container);
    if (entry.type.tag === Tag.option) this.#onOptionClosed(entry.element);
  }
}

function detach({ outer, inner }: OpenElement): void {
  outer.inner = inner;
  inner!.outer = outer;
}
