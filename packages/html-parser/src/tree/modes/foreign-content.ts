import { adjustAttributes } from '../../common/foreign-names.js';
import { Tag } from '../../common/tags.js';
import { holdsHtml, isHtmlStartTag, leavesForeignContent } from '../../tokenizer/foreign-rules.js';
import { replaceNull } from '../../tokenizer/source.js';
import type { StartTag } from '../../tokenizer/tokens.js';
import type { TreeBuilder } from '../builder.js';

// The rules for tokens in SVG and MathML. Each returns false if the token is for the HTML rules.

export function insertForeignElement(
  builder: TreeBuilder,
  namespaceURI: string | null,
  token: StartTag,
): void {
  adjustAttributes(namespaceURI, token.attributes);
  builder.insertElement(builder.types.foreign(namespaceURI, token), token.attributes);
  if (token.selfClosing) builder.stack.pop();
}

function leaveForeignContent({ stack }: TreeBuilder): void {
  while (!holdsHtml(stack.current.type.categories)) stack.pop();
}

export function foreignText(builder: TreeBuilder, text: string, mayHoldNull: boolean): boolean {
  if (holdsHtml(builder.adjustedCurrentType.categories)) return false;
  builder.insertText(mayHoldNull ? replaceNull(text) : text);
  if (builder.framesetOk && /[^\0\t\n\f\r ]/.test(text)) builder.framesetOk = false;
  return true;
}

export function foreignStartTag(builder: TreeBuilder, token: StartTag): boolean {
  const { categories, namespaceURI } = builder.adjustedCurrentType;
  if (isHtmlStartTag(categories, token)) return false;
  if (leavesForeignContent(token)) {
    leaveForeignContent(builder);
    return false;
  }
  insertForeignElement(builder, namespaceURI, token);
  return true;
}

export function foreignEndTag(builder: TreeBuilder, tag: Tag, name: string): boolean {
  const { stack } = builder;
  if (tag === Tag.br || tag === Tag.p) {
    leaveForeignContent(builder);
    return false;
  }
  const entry = stack.innermost(builder.types.foreignSlot(name));
  if (entry === null || entry.depth < stack.current.htmlDepth) return stack.current === stack.root;
  stack.popThrough(entry);
  return true;
}
