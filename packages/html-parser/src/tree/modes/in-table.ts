import { isAllWhitespace } from '../../common/ascii.js';
import { Category } from '../../common/element-types.js';
import { Tag } from '../../common/tags.js';
import type { StartTag } from '../../tokenizer/tokens.js';
import type { TreeBuilder } from '../builder.js';
import { Mode, Next } from '../mode.js';
import { resetInsertionMode } from '../reset-mode.js';
import { closeTemplate, insertHeadContent } from './head-content.js';
import { inBodyEndTag, inBodyText } from './in-body.js';
import { inBodyStartTag, isHiddenInput } from './in-body-start.js';

// The modes "in table" and "in table text".

const TABLE_CONTEXT = [Tag.table, Tag.template, Tag.html];

/** "Clear the stack back to" the innermost of these. */
export function clearStackTo({ stack }: TreeBuilder, context: Tag[]): void {
  while (!context.includes(stack.currentTag)) stack.pop();
}

/** The tags that only the table modes place, and that end a caption or a cell. */
export function isTablePart(tag: Tag): boolean {
  switch (tag) {
    case Tag.caption:
    case Tag.col:
    case Tag.colgroup:
    case Tag.tbody:
    case Tag.td:
    case Tag.tfoot:
    case Tag.th:
    case Tag.thead:
    case Tag.tr:
      return true;
    default:
      return false;
  }
}

/** End tags that a table mode ignores, unless it has a rule of its own for them. */
export function isStrayInTable(tag: Tag): boolean {
  return isTablePart(tag) || tag === Tag.body || tag === Tag.html;
}

export function inTableText(builder: TreeBuilder, text: string): void {
  const { type } = builder.stack.current;
  if (type.categories & Category.TableStructure || type.tag === Tag.template) {
    builder.pendingTableText = text;
    builder.originalMode = builder.mode;
    builder.mode = Mode.InTableText;
  } else {
    fosterText(builder, text);
  }
}

export function flushTableText(builder: TreeBuilder): void {
  const text = builder.pendingTableText;
  builder.mode = builder.originalMode;
  if (!isAllWhitespace(text)) fosterText(builder, text);
  else if (text !== '') builder.insertText(text);
}

function fosterText(builder: TreeBuilder, text: string): void {
  builder.fosterParenting = true;
  inBodyText(builder, text);
  builder.fosterParenting = false;
}

export function inTableStartTag(builder: TreeBuilder, token: StartTag): Next {
  switch (token.tag) {
    case Tag.caption:
      clearStackTo(builder, TABLE_CONTEXT);
      builder.formatting.insertMarker();
      builder.insertHtmlElement(token);
      builder.mode = Mode.InCaption;
      return Next.Done;
    case Tag.colgroup:
    case Tag.col:
      return openChildOfTable(
        builder,
        token,
        token.tag === Tag.col ? Tag.colgroup : null,
        Mode.InColumnGroup,
      );
    case Tag.tbody:
    case Tag.tfoot:
    case Tag.thead:
      return openChildOfTable(builder, token, null, Mode.InTableBody);
    case Tag.td:
    case Tag.th:
    case Tag.tr:
      return openChildOfTable(builder, token, Tag.tbody, Mode.InTableBody);
    case Tag.table:
      return closeTable(builder) ? Next.Reprocess : Next.Done;
    case Tag.script:
    case Tag.style:
    case Tag.template:
      insertHeadContent(builder, token);
      return Next.Done;
    case Tag.form:
      if (builder.inTemplate) {
        builder.insertVoid(token);
      } else if (builder.form === null) {
        builder.form = builder.insertHtmlElement(token);
        builder.stack.pop();
      }
      return Next.Done;
  }
  if (token.tag === Tag.input && isHiddenInput(token)) {
    builder.insertVoid(token);
  } else {
    builder.fosterParenting = true;
    inBodyStartTag(builder, token);
    builder.fosterParenting = false;
  }
  return Next.Done;
}

/** Opens the token's element, or the `implied` one that must come around it. */
function openChildOfTable(
  builder: TreeBuilder,
  token: StartTag,
  implied: Tag | null,
  mode: Mode,
): Next {
  clearStackTo(builder, TABLE_CONTEXT);
  builder.mode = mode;
  if (implied === null) builder.insertHtmlElement(token);
  else builder.insertImplied(implied);
  return implied === null ? Next.Done : Next.Reprocess;
}

function closeTable(builder: TreeBuilder): boolean {
  const table = builder.stack.inTableScope(Tag.table);
  if (table === null) return false;
  builder.stack.popThrough(table);
  resetInsertionMode(builder);
  return true;
}

export function inTableEndTag(builder: TreeBuilder, tag: Tag, name: string): Next {
  if (tag === Tag.table) {
    closeTable(builder);
  } else if (tag === Tag.template) {
    closeTemplate(builder);
  } else if (!isStrayInTable(tag)) {
    builder.fosterParenting = true;
    inBodyEndTag(builder, tag, name);
    builder.fosterParenting = false;
  }
  return Next.Done;
}
