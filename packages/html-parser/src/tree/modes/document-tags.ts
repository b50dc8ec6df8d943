// With `keepDocumentTags`, the tags that frame a page are elements like any other block.

import { Category, ElementType, HTML_TYPES } from '../../common/element-types.js';
import { HTML_NAMESPACE } from '../../common/namespaces.js';
import { Tag } from '../../common/tags.js';
import type { StartTag } from '../../tokenizer/tokens.js';
import type { TreeBuilder } from '../builder.js';

/** What the stack takes each for. Under its own tag it would steer the insertion modes. */
export function standInsForDocumentTags(addSlot: () => number): Map<Tag, ElementType> {
  const categories = Category.Special | Category.ListItemBoundary;
  return new Map(
    [Tag.html, Tag.head, Tag.body, Tag.frameset].map((tag) => [
      tag,
      new ElementType(HTML_NAMESPACE, '', addSlot(), categories),
    ]),
  );
}

/** Says whether such tags are kept. */
export function openDocumentTag(builder: TreeBuilder, token: StartTag): boolean {
  const { tag, attributes } = token;
  if (builder.documentTags === null) return false;
  if (tag === Tag.body || tag === Tag.frameset) closeDocumentTag(builder, Tag.head);
  builder.closeParagraph();
  if (tag === Tag.frame) builder.insertVoid(token);
  else builder.insertStandIn(HTML_TYPES[tag], attributes, builder.documentTags.get(tag)!);
  return true;
}

/** Says whether such tags are kept. */
export function closeDocumentTag({ stack, documentTags }: TreeBuilder, tag: Tag): boolean {
  if (documentTags === null) return false;
  const entry = stack.innermost(documentTags.get(tag)!.slot);
  if (stack.isInScope(entry)) stack.popThrough(entry);
  return true;
}
