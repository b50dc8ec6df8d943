// Finds the parts of a comment in the markup of generators from 7.
import type { ChildNode, Element } from 'domhandler';
import { contentOf } from '../dom/content.js';
import { lineOf } from '../dom/linked-text.js';
import {
  classes,
  findElement,
  hasClass,
  isBlank,
  isElement,
  isNamed,
  isText,
  structuralChildren,
  structuralParent,
  textOf,
} from '../dom/nodes.js';
import { copyUpTo } from '../dom/selection.js';
import type { DeprecationContent } from '../entities/parts.js';
import { isForRemoval } from '../java/declarations.js';
import { toLabel } from './labels.js';

/** What a page says around one signature. */
export interface DocComment {
  description?: Element;
  /** The nodes of the deprecation notice, label first. */
  deprecation?: ChildNode[];
  /** The lists of block tags. */
  lists: Element[];
  /** Those of them that stand above a type's signature, and are the generator's own. */
  listsAbove?: Element[];
  /** The notice of a preview API. */
  preview?: Element;
  /** The notice of a restricted method. */
  restriction?: Element;
}

export const block = classes('block');
export const scrollWrapper = classes('horizontal-scroll');
const pageStructure = classes('block-list(?:-last)?', 'summary-list', 'member-list', 'detail');
const tagList = classes('notes');
const tagLabel = classes('(?:param|return|throws|see|simple-tag|override-specify)-label');
export const deprecationBlock = classes('deprecation-block', 'deprecated-content');
const previewBlock = classes('preview-block');
const restrictedBlock = classes('restricted-block');
const deprecationComment = classes('deprecation-comment');
const deprecatedLabel = classes('deprecated-label', 'strong');
const copiedLabel = classes('descfrm-type-label', 'description-from-type-label');

export function firstShown(nodes: ChildNode[]): ChildNode | undefined {
  return nodes.find((node) => !isBlank(node));
}

function soleElement(nodes: ChildNode[]): Element | undefined {
  const first = firstShown(nodes);
  return first && isElement(first) && first === nodes.findLast((node) => !isBlank(node))
    ? first
    : undefined;
}

function isBold(node: ChildNode | undefined): node is Element {
  return isNamed(node, 'b') || isNamed(node, 'strong');
}

/** "Description copied from". Up to generator 7 it is only a bold line that holds a type's link. */
export function isCopiedLine(nodes: ChildNode[]): boolean {
  const label = soleElement(nodes);
  if (!label) return false;
  if (hasClass(label, copiedLabel)) return true;
  if (!isBold(label) && !hasClass(label, deprecatedLabel)) return false;
  const type = label.children.at(-1);
  return isNamed(type, 'code') && /[:：]\s*$/.test(type.prev ? textOf(type.prev) : '');
}

/** Up to generator 7 the label can be plain bold; a no-break space tells it from a comment's own. */
export function isDeprecationNotice(nodes: ChildNode[]): boolean {
  const label = firstShown(nodes);
  if (hasClass(label, deprecatedLabel)) return true;
  if (!isBold(label) || !label.next || !isText(label.next)) return false;
  if (!label.next.data.startsWith('\u00A0')) return false;
  return (
    toLabel(textOf(label)) === 'deprecated' ||
    (/^\u00A0\s*$/.test(label.next.data) && isNamed(label.next.next, 'i'))
  );
}

function isGeneratorMarkup(element: Element): boolean {
  if (element.name !== 'dl') return hasClass(element, pageStructure);
  const isMarked = hasClass(element, tagList);
  return element.children.some(
    (term) =>
      isNamed(term, 'dt') &&
      (isMarked ? toLabel(textOf(term)) : hasClass(term.children[0], tagLabel)),
  );
}

/** A `div` or `table` that an author left open swallows what follows, which is given back here. */
function describe(comment: DocComment, description: Element): void {
  const swallowed = findElement(description, isGeneratorMarkup);
  comment.description = swallowed ? copyUpTo(description, swallowed) : description;
  if (swallowed?.name === 'dl') comment.lists.push(swallowed);
}

/** Sorts the blocks that stand beside a signature, for generators from 7. */
export function readBlocks(elements: Element[]): DocComment {
  const comment: DocComment = { lists: [] };
  const lastBlock = elements.findLast((element) => hasClass(element, block));
  for (const element of elements) {
    if (element.name === 'dl') {
      comment.lists.push(element);
    } else if (hasClass(element, block)) {
      if (comment.description) continue;
      // That line is never the last block, as an author's own bold line can be.
      if (element !== lastBlock && isCopiedLine(element.children)) continue;
      if (!comment.deprecation && isDeprecationNotice(element.children))
        comment.deprecation = element.children;
      else describe(comment, element);
    } else if (hasClass(element, deprecationBlock)) {
      comment.deprecation = element.children;
    } else if (hasClass(element, previewBlock)) {
      comment.preview = element;
    } else if (hasClass(element, restrictedBlock)) {
      comment.restriction = element;
    }
  }
  return comment;
}

/** The elements beside a signature, those outside its scrolling wrapper included. */
export function blocksAround(signature: Element): Element[] {
  const parent = structuralParent(signature)!;
  if (!hasClass(parent, scrollWrapper)) return structuralChildren(parent);
  return structuralChildren(structuralParent(parent)!).flatMap((element) =>
    element === parent ? structuralChildren(parent) : element,
  );
}

/** The generator wraps the comment in a block, then in a class of its own or in italics. */
function withoutWrappers(nodes: ChildNode[]): ChildNode[] {
  const wrapper = soleElement(nodes);
  if (hasClass(wrapper, block)) return withoutWrappers(wrapper!.children);
  return hasClass(wrapper, deprecationComment) || isNamed(wrapper, 'i') ? wrapper!.children : nodes;
}

export function deprecationOf(
  { deprecation }: DocComment,
  signature: Element | undefined,
): DeprecationContent | null {
  if (!deprecation) return null;
  const afterLabel = deprecation.slice(deprecation.indexOf(firstShown(deprecation)!) + 1);
  const start = afterLabel.findIndex((node) => !isBlank(node));
  const content = start < 0 ? null : contentOf(withoutWrappers(afterLabel.slice(start)));
  return {
    text: content?.text ?? null,
    html: content?.html ?? null,
    forRemoval: signature !== undefined && isForRemoval(lineOf([signature])),
  };
}
