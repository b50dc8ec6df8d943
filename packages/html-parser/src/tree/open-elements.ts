import { NO_ATTRIBUTES } from '../common/attr.js';
import { Category, HTML_TYPES } from '../common/element-types.js';
import { tableByTag, Tag } from '../common/tags.js';
import { Element } from '../dom/element.js';
import { NO_OWNER } from '../dom/owner.js';
import type { ParentNode } from '../dom/types.js';
import { OpenElement } from './entries.js';

/** The depth of an element that is not open. */
const NOT_OPEN = -1;

const NO_ELEMENT = new Element(HTML_TYPES[Tag.Other], NO_ATTRIBUTES, NO_OWNER);

export interface StackWatcher {
  opened(element: Element): void;
  closed(element: Element): void;
}

/**
 * The stack of open elements. No question about it walks it: each name knows its innermost entry,
 * and each entry the depth of the nearest boundaries, so a scope check compares two numbers.
 * It is a linked list because the adoption agency works in the middle of it.
 */
export class OpenElements {
  /** Stands outside the root element, so that there is always a current entry. */
  readonly base = new OpenElement(NO_ELEMENT, NO_ELEMENT.elementType, NO_ELEMENT, null);
  current = this.base;
  /** Is told of each element that enters the stack or leaves it. */
  watcher: StackWatcher | null = null;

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

  push(element: Element, container: ParentNode = element, type = element.elementType): OpenElement {
    const outer = this.current;
    const entry = outer.entryFor(element, type, container);
    const { slot } = entry.type;
    entry.inheritDepths();
    entry.outerOfSameName = this.#innermost[slot];
    this.#innermost[slot] = entry;
    outer.inner = entry;
    this.current = entry;
    this.watcher?.opened(element);
    return entry;
  }

  pop(): void {
    const entry = this.current;
    this.#innermost[entry.type.slot] = entry.outerOfSameName;
    this.current = entry.outer;
    entry.outer.inner = null;
    if ((entry.type.categories & Category.HasOwnEnding) === 0) entry.release();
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
    this.watcher?.closed(entry.element);
    this.watcher?.opened(element);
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
    this.watcher?.closed(entry.element);
    if (entry.type.tag === Tag.option) this.#onOptionClosed(entry.element);
  }
}

function detach({ outer, inner }: OpenElement): void {
  outer.inner = inner;
  inner!.outer = outer;
}
