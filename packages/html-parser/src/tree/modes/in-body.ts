import { isAllWhitespace } from '../../common/ascii.js';
import { NO_ATTRIBUTES } from '../../common/attr.js';
import { Tag } from '../../common/tags.js';
import { closeFormattingElement, closeOrdinaryElement } from '../adoption-agency.js';
import type { TreeBuilder } from '../builder.js';
import { Mode } from '../mode.js';
import { closeDocumentTag } from './document-tags.js';
import { closeTemplate } from './head-content.js';
import { inBodyStartTag } from './in-body-start.js';
import { BLOCKS, FORMATTING, ruleTable } from './rule-table.js';

// The rules of "in body" for text and end tags. Where the standard generates implied end tags and
// then pops up to an element, the popping alone has the same effect.

const HEADINGS = [Tag.h1, Tag.h2, Tag.h3, Tag.h4, Tag.h5, Tag.h6];

export function withoutNull(text: string, mayHoldNull: boolean): string {
  return mayHoldNull ? text.replaceAll('\0', '') : text;
}

export function inBodyText(builder: TreeBuilder, text: string): void {
  if (text === '') return;
  builder.reconstructFormatting();
  builder.insertText(text);
  if (builder.framesetOk && !isAllWhitespace(text)) builder.framesetOk = false;
}

const END_TAG_RULES = ruleTable<(builder: TreeBuilder, tag: Tag, name: string) => unknown>(
  (builder, tag, name) => closeOrdinaryElement(builder, builder.types.htmlSlot(tag, name)),
  [
    [`${BLOCKS} button dd dt listing pre select`, (builder, tag) => builder.closeInScope(tag)],
    [`${FORMATTING} a nobr`, closeFormattingElement],
    ['p', closeParagraph],
    ['li', closeListItem],
    ['h1 h2 h3 h4 h5 h6', closeHeading],
    ['applet marquee object', closeObject],
    ['form', closeForm],
    ['br', openInstead],
    ['template', closeTemplate],
    ['body html', (builder, tag) => closeDocumentTag(builder, tag) || closeBody(builder, tag)],
    ['frameset head', closeDocumentTag],
  ],
);

export function inBodyEndTag(builder: TreeBuilder, tag: Tag, name: string): void {
  END_TAG_RULES[tag](builder, tag, name);
}

function closeParagraph(builder: TreeBuilder): void {
  builder.stack.popThrough(builder.stack.inButtonScope(Tag.p) ?? builder.insertImplied(Tag.p));
}

function closeListItem({ stack }: TreeBuilder): void {
  const item = stack.inListItemScope(Tag.li);
  if (item !== null) stack.popThrough(item);
}

function closeHeading({ stack }: TreeBuilder, tag: Tag): void {
  const heading = stack.currentTag === tag ? stack.current : stack.innermostOf(HEADINGS);
  if (stack.isInScope(heading)) stack.popThrough(heading);
}

function closeObject(builder: TreeBuilder, tag: Tag): void {
  if (builder.closeInScope(tag)) builder.formatting.clearToLastMarker();
}

function openInstead(builder: TreeBuilder, tag: Tag, name: string): void {
  inBodyStartTag(builder, { tag, name, attributes: NO_ATTRIBUTES, selfClosing: false });
}

function closeBody(builder: TreeBuilder, tag: Tag): void {
  const body = builder.stack.inScope(Tag.body);
  if (body === null) return;
  builder.positions?.ended(tag === Tag.body ? body.element : builder.stack.root.element);
  builder.mode =
    tag === Tag.html && builder.context === null ? Mode.AfterAfterBody : Mode.AfterBody;
}

function closeForm(builder: TreeBuilder): void {
  if (builder.inTemplate) {
    builder.closeInScope(Tag.form);
    return;
  }
  const { form } = builder;
  builder.form = null;
  if (form === 'outside' || !builder.stack.isInScope(form)) return;
  builder.generateImpliedEndTags();
  builder.stack.remove(form);
}
