// Which options of a `select` are selected.

import { collapseWhitespace } from '../../common/ascii.js';
import { Tag } from '../../common/tags.js';
import type { Element } from '../element.js';
import type { Memos } from '../owner.js';
import { inherited } from '../selectors/query.js';
import { descendantText, following, followingOutside } from '../traversal.js';
import { NodeType } from '../types.js';

/** Options inside these belong to no outer `select`. */
const BARRIERS = [Tag.select, Tag.datalist, Tag.hr, Tag.option];

const asBarrier = (element: Element) =>
  BARRIERS.includes(element.elementType.tag) ? element : undefined;

export function selectOf({ parentElement }: Element, memos: Memos): Element | null {
  const barrier = parentElement && inherited(parentElement, asBarrier, memos);
  return barrier?.elementType.tag === Tag.select ? barrier : null;
}

/** The standard's "list of options". */
export function optionsOf(select: Element): Element[] {
  const options: Element[] = [];
  for (let node = select.firstChild; node !== null;) {
    const tag = node.nodeType === NodeType.Element ? node.elementType.tag : Tag.Other;
    if (tag === Tag.option) options.push(node as Element);
    node = BARRIERS.includes(tag) ? followingOutside(node, select) : following(node, select);
  }
  return options;
}

export function isDisabledOption(option: Element): boolean {
  const group = option.parentElement;
  const isGrouped = group?.elementType.tag === Tag.optgroup;
  return option.hasAttribute('disabled') || (isGrouped && group.hasAttribute('disabled'));
}

/** A list box, unlike a drop-down, selects no option by itself. */
export function isDropDown(select: Element): boolean {
  return !(Number.parseInt(select.attributeValue('size') ?? '', 10) > 1);
}

export function selectedOptionsOf(select: Element): Set<Element> {
  const options = optionsOf(select);
  const chosen = select.rareData?.chosenOption;
  if (chosen === null) return new Set();
  if (chosen !== undefined && options.includes(chosen)) return new Set([chosen]);
  const marked = options.filter((option) => option.hasAttribute('selected'));
  if (select.hasAttribute('multiple')) return new Set(marked);
  const byDefault = isDropDown(select) && options.find((option) => !isDisabledOption(option));
  const selected = marked.at(-1) ?? byDefault;
  return new Set(selected ? [selected] : []);
}

export function optionValue(option: Element): string {
  return option.attributeValue('value') ?? collapseWhitespace(descendantText(option));
}
