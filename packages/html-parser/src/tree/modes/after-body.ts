import { isAllWhitespace } from '../../common/ascii.js';
import { Tag } from '../../common/tags.js';
import type { StartTag } from '../../tokenizer/tokens.js';
import type { TreeBuilder } from '../builder.js';
import { Mode, Next } from '../mode.js';
import { repeatHtml } from './head-content.js';
import { inBodyText, withoutNull } from './in-body.js';

// The modes "after body" and "after after body". Almost anything reopens the body.

export function afterBodyText(builder: TreeBuilder, text: string, mayHoldNull: boolean): void {
  if (!isAllWhitespace(text)) builder.mode = Mode.InBody;
  inBodyText(builder, withoutNull(text, mayHoldNull));
}

export function afterBodyStartTag(builder: TreeBuilder, token: StartTag): Next {
  if (token.tag !== Tag.html) return reopenBody(builder);
  repeatHtml(builder, token);
  return Next.Done;
}

export function afterBodyEndTag(builder: TreeBuilder, tag: Tag): Next {
  if (tag !== Tag.html || builder.mode === Mode.AfterAfterBody) return reopenBody(builder);
  builder.positions?.ended(builder.stack.root.element);
  if (builder.context === null) builder.mode = Mode.AfterAfterBody;
  return Next.Done;
}

function reopenBody(builder: TreeBuilder): Next {
  builder.mode = Mode.InBody;
  return Next.Reprocess;
}
