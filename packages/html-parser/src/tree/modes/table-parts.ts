import { skipWhitespace } from '../../common/ascii.js';
import { Tag } from '../../common/tags.js';
import type { StartTag } from '../../tokenizer/tokens.js';
import type { TreeBuilder } from '../builder.js';
import { Mode, Next } from '../mode.js';
import type { OpenElement } from '../entries.js';
import { insertWhitespaceOf } from './frameset.js';
import { closeTemplate, insertHeadContent, repeatHtml } from './head-content.js';
import { inBodyEndTag } from './in-body.js';
import { inBodyStartTag } from './in-body-start.js';
import {
  clearStackTo,
  inTableEndTag,
  inTableStartTag,
  isStrayInTable,
  isTablePart,
} from './in-table.js';

// The modes "in caption", "in column group", "in table body", "in row" and "in cell".

const SECTIONS = [Tag.tbody, Tag.thead, Tag.tfoot];
const TABLE_BODY_CONTEXT = [...SECTIONS, Tag.template, Tag.html];
const ROW_CONTEXT = [Tag.tr, Tag.template, Tag.html];
const CELLS = [Tag.td, Tag.th];

/** Closes a part of a table for a tag that belongs outside it. Without the part, it is ignored. */
function leave(builder: TreeBuilder, part: OpenElement | null, outerMode: Mode): Next {
  if (part === null) return Next.Done;
  builder.stack.popThrough(part);
  if (builder.mode === Mode.InCell || builder.mode === Mode.InCaption) {
    builder.formatting.clearToLastMarker();
  }
  builder.mode = outerMode;
  return Next.Reprocess;
}

function leaveCaption(builder: TreeBuilder): Next {
  return leave(builder, builder.stack.inTableScope(Tag.caption), Mode.InTable);
}

function leaveColumnGroup(builder: TreeBuilder): Next {
  const { stack } = builder;
  return leave(builder, stack.currentTag === Tag.colgroup ? stack.current : null, Mode.InTable);
}

function leaveSection(builder: TreeBuilder): Next {
  const { stack } = builder;
  const section = stack.innermostOf(SECTIONS);
  return leave(builder, section && stack.inTableScope(section.type.tag), Mode.InTable);
}

function leaveRow(builder: TreeBuilder): Next {
  return leave(builder, builder.stack.inTableScope(Tag.tr), Mode.InTableBody);
}

function leaveCell(builder: TreeBuilder): Next {
  return leave(builder, builder.stack.innermostOf(CELLS), Mode.InRow);
}

export function inCaptionStartTag(builder: TreeBuilder, token: StartTag): Next {
  if (isTablePart(token.tag)) return leaveCaption(builder);
  inBodyStartTag(builder, token);
  return Next.Done;
}

export function inCaptionEndTag(builder: TreeBuilder, tag: Tag, name: string): Next {
  if (tag === Tag.table) return leaveCaption(builder);
  if (tag === Tag.caption) leaveCaption(builder);
  else if (!isStrayInTable(tag)) inBodyEndTag(builder, tag, name);
  return Next.Done;
}

/** Returns the text that is left for the next mode. */
export function inColumnGroupText(builder: TreeBuilder, text: string): string {
  if (builder.stack.currentTag !== Tag.colgroup) {
    insertWhitespaceOf(builder, text);
    return '';
  }
  const end = skipWhitespace(text);
  if (end > 0) builder.insertText(text.slice(0, end));
  if (end < text.length) leaveColumnGroup(builder);
  return text.slice(end);
}

export function inColumnGroupStartTag(builder: TreeBuilder, token: StartTag): Next {
  if (token.tag === Tag.html) repeatHtml(builder, token);
  else if (token.tag === Tag.col) builder.insertVoid(token);
  else if (token.tag === Tag.template) insertHeadContent(builder, token);
  else return leaveColumnGroup(builder);
  return Next.Done;
}

export function inColumnGroupEndTag(builder: TreeBuilder, tag: Tag): Next {
  if (tag === Tag.colgroup) leaveColumnGroup(builder);
  else if (tag === Tag.template) closeTemplate(builder);
  else if (tag !== Tag.col) return leaveColumnGroup(builder);
  return Next.Done;
}

export function inTableBodyStartTag(builder: TreeBuilder, token: StartTag): Next {
  const { tag } = token;
  if (!isTablePart(tag)) return inTableStartTag(builder, token);
  if (tag !== Tag.tr && tag !== Tag.td && tag !== Tag.th) return leaveSection(builder);
  clearStackTo(builder, TABLE_BODY_CONTEXT);
  builder.mode = Mode.InRow;
  if (tag === Tag.tr) builder.insertHtmlElement(token);
  else builder.insertImplied(Tag.tr);
  return tag === Tag.tr ? Next.Done : Next.Reprocess;
}

export function inTableBodyEndTag(builder: TreeBuilder, tag: Tag, name: string): Next {
  if (tag === Tag.table) return leaveSection(builder);
  if (!SECTIONS.includes(tag)) return inTableEndTag(builder, tag, name);
  leave(builder, builder.stack.inTableScope(tag), Mode.InTable);
  return Next.Done;
}

export function inRowStartTag(builder: TreeBuilder, token: StartTag): Next {
  if (token.tag !== Tag.td && token.tag !== Tag.th) {
    return isTablePart(token.tag) ? leaveRow(builder) : inTableStartTag(builder, token);
  }
  clearStackTo(builder, ROW_CONTEXT);
  builder.insertHtmlElement(token);
  builder.formatting.insertMarker();
  builder.mode = Mode.InCell;
  return Next.Done;
}

export function inRowEndTag(builder: TreeBuilder, tag: Tag, name: string): Next {
  switch (tag) {
    case Tag.tr:
      leaveRow(builder);
      return Next.Done;
    case Tag.table:
      return leaveRow(builder);
    case Tag.tbody:
    case Tag.tfoot:
    case Tag.thead:
      return builder.stack.inTableScope(tag) ? leaveRow(builder) : Next.Done;
    default:
      return inTableEndTag(builder, tag, name);
  }
}

export function inCellStartTag(builder: TreeBuilder, token: StartTag): Next {
  if (isTablePart(token.tag)) return leaveCell(builder);
  inBodyStartTag(builder, token);
  return Next.Done;
}

export function inCellEndTag(builder: TreeBuilder, tag: Tag, name: string): Next {
  switch (tag) {
    case Tag.td:
    case Tag.th:
      leave(builder, builder.stack.inTableScope(tag), Mode.InRow);
      return Next.Done;
    case Tag.table:
    case Tag.tbody:
    case Tag.tfoot:
    case Tag.thead:
    case Tag.tr:
      return builder.stack.inTableScope(tag) ? leaveCell(builder) : Next.Done;
    default:
      if (!isStrayInTable(tag)) inBodyEndTag(builder, tag, name);
      return Next.Done;
  }
}
