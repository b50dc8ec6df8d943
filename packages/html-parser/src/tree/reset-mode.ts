import { Tag } from '../common/tags.js';
import type { TreeBuilder } from './builder.js';
import { Mode } from './mode.js';

// prettier-ignore
const DECIDING_TAGS = [
  Tag.td, Tag.th, Tag.tr, Tag.tbody, Tag.thead, Tag.tfoot, Tag.caption, Tag.colgroup, Tag.table,
  Tag.template, Tag.head, Tag.body, Tag.frameset,
];

/** "Reset the insertion mode appropriately". */
export function resetInsertionMode(builder: TreeBuilder): void {
  const entry = builder.stack.innermostOf(DECIDING_TAGS);
  const tag = entry?.type.tag ?? builder.context?.tag ?? Tag.html;
  builder.mode = modeInside(builder, tag, entry === null);
}

function modeInside(builder: TreeBuilder, tag: Tag, isLast: boolean): Mode {
  switch (tag) {
    case Tag.td:
    case Tag.th:
      return isLast ? Mode.InBody : Mode.InCell;
    case Tag.tr:
      return Mode.InRow;
    case Tag.tbody:
    case Tag.thead:
    case Tag.tfoot:
      return Mode.InTableBody;
    case Tag.caption:
      return Mode.InCaption;
    case Tag.colgroup:
      return Mode.InColumnGroup;
    case Tag.table:
      return Mode.InTable;
    case Tag.template:
      return builder.templateModes[builder.templateModes.length - 1];
    case Tag.head:
      return isLast ? Mode.InBody : Mode.InHead;
    case Tag.frameset:
      return Mode.InFrameset;
    case Tag.html:
      return builder.head === null ? Mode.BeforeHead : Mode.AfterHead;
    default:
      return Mode.InBody;
  }
}
