import { Tag } from '../common/tags.js';
import type { Element } from '../dom/element.js';
import { isDropDown } from '../dom/forms/options.js';
import { unlinkChildren } from '../dom/links.js';
import { copyChildren } from '../dom/traversal.js';
import type { ChildNode } from '../dom/types.js';
import type { OpenElement } from './entries.js';
import type { OpenElements } from './open-elements.js';

interface SelectState {
  selected: Element | null;
  /** Its first `selectedcontent`: `undefined` before there is one, `null` if that is disabled. */
  mirror: Element | null | undefined;
}

/** Keeps each `<selectedcontent>` a copy of the selected option of its `<select>`. */
export class SelectedContent {
  readonly #stack: OpenElements;
  readonly #onCopy: (copy: ChildNode) => void;
  readonly #states = new Map<OpenElement, SelectState>();
  readonly #selectOf = new Map<Element, SelectState>();

  constructor(stack: OpenElements, onCopy: (copy: ChildNode) => void) {
    this.#stack = stack;
    this.#onCopy = onCopy;
  }

  optionOpened(option: OpenElement): void {
    const select = this.#openSelect();
    if (select === null || this.#stack.depthOf(Tag.datalist) > select.depth) return;
    if (hasOuterOfSameName(option, select.depth)) return;
    const group = this.#stack.innermost(Tag.optgroup);
    const isGrouped = group !== null && group.depth > select.depth;
    if (isGrouped && hasOuterOfSameName(group, select.depth)) return;

    const { element } = option;
    const state = this.#stateOf(select);
    if (!element.hasAttribute('selected')) {
      if (state.selected !== null || !isDropDown(select.element)) return;
      if (element.hasAttribute('disabled')) return;
      if (isGrouped && group.element.hasAttribute('disabled')) return;
    }
    state.selected = element;
    this.#selectOf.set(element, state);
  }

  optionClosed(option: Element): void {
    const state = this.#selectOf.get(option);
    if (state?.selected === option) this.#update(state);
  }

  mirrorOpened(mirror: OpenElement): void {
    const select = this.#openSelect();
    if (select === null) return;
    const state = this.#stateOf(select);
    if (state.mirror !== undefined) return;
    const outside = this.#stack.depthOf(Tag.template);
    const isDisabled =
      select.element.hasAttribute('multiple') ||
      this.#stack.depthOf(Tag.option) > outside ||
      hasOuterOfSameName(mirror, outside) ||
      hasOuterOfSameName(select, outside);
    state.mirror = isDisabled ? null : mirror.element;
    this.#update(state);
  }

  #openSelect(): OpenElement | null {
    const select = this.#stack.innermost(Tag.select);
    return select !== null && select.depth > this.#stack.depthOf(Tag.template) ? select : null;
  }

  #stateOf(select: OpenElement): SelectState {
    let state = this.#states.get(select);
    if (state === undefined)
      this.#states.set(select, (state = { selected: null, mirror: undefined }));
    return state;
  }

  #update({ selected, mirror }: SelectState): void {
    if (!selected || !mirror) return;
    unlinkChildren(mirror);
    copyChildren(selected, mirror, this.#onCopy);
  }
}

function hasOuterOfSameName(entry: OpenElement, insideDepth: number): boolean {
  while (entry.outerOfSameName?.isOpen === false) {
    entry.outerOfSameName = entry.outerOfSameName.outerOfSameName;
  }
  return entry.outerOfSameName !== null && entry.outerOfSameName.depth > insideDepth;
}
