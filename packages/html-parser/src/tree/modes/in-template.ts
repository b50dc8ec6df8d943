import { Tag } from '../../common/tags.js';
import type { StartTag } from '../../tokenizer/tokens.js';
import type { TreeBuilder } from '../builder.js';
import { Mode, Next } from '../mode.js';
import { closeTemplate, insertHeadContent, isHeadContent } from './head-content.js';

/** The first tag in a template decides what kind of content it holds. */
export function inTemplateStartTag(builder: TreeBuilder, token: StartTag): Next {
  if (isHeadContent(token.tag)) {
    insertHeadContent(builder, token);
    return Next.Done;
  }
  builder.mode = builder.templateModes[builder.templateModes.length - 1] = modeAround(token.tag);
  return Next.Reprocess;
}

export function inTemplateEndTag(builder: TreeBuilder, tag: Tag): void {
  if (tag === Tag.template) closeTemplate(builder);
}

function modeAround(tag: Tag): Mode {
  switch (tag) {
    case Tag.caption:
    case Tag.colgroup:
    case Tag.tbody:
    case Tag.tfoot:
    case Tag.thead:
      return Mode.InTable;
    case Tag.col:
      return Mode.InColumnGroup;
    case Tag.tr:
      return Mode.InTableBody;
    case Tag.td:
    case Tag.th:
      return Mode.InRow;
    default:
      return Mode.InBody;
  }
}
