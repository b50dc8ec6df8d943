import { Category } from '../common/element-types.js';
import type { Tag } from '../common/tags.js';
import { link, moveChildren } from '../dom/links.js';
import type { TreeBuilder } from './builder.js';
import type { FormattingEntry, OpenElement } from './entries.js';

const OUTER_LOOP_LIMIT = 8;
const INNER_LOOP_LIMIT = 3;

/** The rules of "in body" for "any other end tag". */
export function closeOrdinaryElement({ stack }: TreeBuilder, slot: number): void {
  const entry = stack.innermost(slot);
  if (entry !== null && entry.depth >= stack.current.specialDepth) stack.popThrough(entry);
}

/** The adoption agency algorithm, which closes a formatting element across misnested tags. */
export function closeFormattingElement(builder: TreeBuilder, tag: Tag): void {
  const { stack, formatting } = builder;
  if (stack.currentTag === tag) {
    const entry = stack.current.formatting;
    if (entry === null) return stack.pop();
    if (entry === formatting.last(tag)) {
      stack.pop();
      formatting.remove(entry);
      return entry.open.release();
    }
  }
  closeMisnested(builder, tag);
}

function closeMisnested(builder: TreeBuilder, tag: Tag): void {
  const { stack, formatting } = builder;
  for (let round = 0; round < OUTER_LOOP_LIMIT; round++) {
    const entry = formatting.last(tag);
    if (entry === null) return closeOrdinaryElement(builder, tag);
    if (!entry.open.isOpen) return formatting.remove(entry);
    if (!stack.isInScope(entry.open)) return;

    let furthestBlock = entry.open.inner;
    while (furthestBlock !== null && !(furthestBlock.type.categories & Category.Special)) {
      furthestBlock = furthestBlock.inner;
    }
    if (furthestBlock === null) {
      stack.popThrough(entry.open);
      return formatting.remove(entry);
    }
    adopt(builder, entry, furthestBlock);
  }
}

/** Lifts the block out of the formatting element, and wraps its children in a copy of that. */
function adopt(builder: TreeBuilder, entry: FormattingEntry, furthestBlock: OpenElement): void {
  const { stack, formatting } = builder;
  const { open } = entry;
  let bookmark: FormattingEntry | null = null;
  let lastNode = furthestBlock.element;

  for (let node = furthestBlock.outer, count = 1; node !== open; node = node.outer, count++) {
    if (count > INNER_LOOP_LIMIT && node.formatting !== null) formatting.remove(node.formatting);
    if (node.formatting === null) {
      stack.removeOrdinary(node);
      continue;
    }
    stack.replaceElement(node, builder.copyOf(node.formatting));
    bookmark ??= node.formatting;
    link(node.element, lastNode);
    lastNode = node.element;
  }
  builder.place(lastNode, open.outer);

  const copy = builder.copyOf(entry);
  moveChildren(furthestBlock.element, copy);
  link(furthestBlock.element, copy);
  if (bookmark !== null) formatting.moveAfter(entry, bookmark);
  stack.replaceElement(open, copy);
  stack.moveInside(open, furthestBlock);
}
