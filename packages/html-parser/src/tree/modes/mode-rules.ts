import type { Tag } from '../../common/tags.js';
import type { StartTag } from '../../tokenizer/tokens.js';
import type { TreeBuilder } from '../builder.js';
import { Mode, type Next } from '../mode.js';
import { afterBodyEndTag, afterBodyStartTag, afterBodyText } from './after-body.js';
import { beforeBodyEndTag, beforeBodyStartTag, beforeBodyText } from './before-body.js';
import { framesetEndTag, framesetStartTag, insertWhitespaceOf } from './frameset.js';
import { inBodyEndTag, inBodyText, withoutNull } from './in-body.js';
import { inBodyStartTag } from './in-body-start.js';
import { inTableEndTag, inTableStartTag, inTableText } from './in-table.js';
import { inTemplateEndTag, inTemplateStartTag } from './in-template.js';
import {
  inCaptionEndTag,
  inCaptionStartTag,
  inCellEndTag,
  inCellStartTag,
  inColumnGroupEndTag,
  inColumnGroupStartTag,
  inColumnGroupText,
  inRowEndTag,
  inRowStartTag,
  inTableBodyEndTag,
  inTableBodyStartTag,
} from './table-parts.js';

/** A rule that returns nothing is done with its token. */
interface ModeRules {
  startTag(builder: TreeBuilder, token: StartTag): Next | void;
  endTag(builder: TreeBuilder, tag: Tag, name: string): Next | void;
  /** Returns the text that is left for the next mode. */
  text(builder: TreeBuilder, text: string, mayHoldNull: boolean): string | void;
}

function rules(
  startTag: ModeRules['startTag'],
  endTag: ModeRules['endTag'],
  text: ModeRules['text'],
): ModeRules {
  return { startTag, endTag, text };
}

const bodyText: ModeRules['text'] = (builder, text, mayHoldNull) =>
  inBodyText(builder, withoutNull(text, mayHoldNull));

const tableText: ModeRules['text'] = (builder, text, mayHoldNull) =>
  inTableText(builder, withoutNull(text, mayHoldNull));

const moreTableText: ModeRules['text'] = (builder, text, mayHoldNull) => {
  builder.pendingTableText += withoutNull(text, mayHoldNull);
};

/** The tokenizer gives raw text no start tag, and table text is flushed before any tag. */
function cannotOccur(): void {}

export function endTextElement(builder: TreeBuilder): void {
  builder.stack.pop();
  builder.mode = builder.originalMode;
}

const BEFORE_BODY = rules(beforeBodyStartTag, beforeBodyEndTag, beforeBodyText);
const AFTER_BODY = rules(afterBodyStartTag, afterBodyEndTag, afterBodyText);
const FRAMESET = rules(framesetStartTag, framesetEndTag, insertWhitespaceOf);

export const MODE_RULES: Record<Mode, ModeRules> = {
  [Mode.Initial]: BEFORE_BODY,
  [Mode.BeforeHtml]: BEFORE_BODY,
  [Mode.BeforeHead]: BEFORE_BODY,
  [Mode.InHead]: BEFORE_BODY,
  [Mode.InHeadNoscript]: BEFORE_BODY,
  [Mode.AfterHead]: BEFORE_BODY,
  [Mode.InBody]: rules(inBodyStartTag, inBodyEndTag, bodyText),
  [Mode.Text]: rules(cannotOccur, endTextElement, (builder, text) => builder.insertText(text)),
  [Mode.InTable]: rules(inTableStartTag, inTableEndTag, tableText),
  [Mode.InTableText]: rules(cannotOccur, cannotOccur, moreTableText),
  [Mode.InCaption]: rules(inCaptionStartTag, inCaptionEndTag, bodyText),
  [Mode.InColumnGroup]: rules(inColumnGroupStartTag, inColumnGroupEndTag, inColumnGroupText),
  [Mode.InTableBody]: rules(inTableBodyStartTag, inTableBodyEndTag, tableText),
  [Mode.InRow]: rules(inRowStartTag, inRowEndTag, tableText),
  [Mode.InCell]: rules(inCellStartTag, inCellEndTag, bodyText),
  [Mode.InTemplate]: rules(inTemplateStartTag, inTemplateEndTag, bodyText),
  [Mode.AfterBody]: AFTER_BODY,
  [Mode.InFrameset]: FRAMESET,
  [Mode.AfterFrameset]: FRAMESET,
  [Mode.AfterAfterBody]: AFTER_BODY,
  [Mode.AfterAfterFrameset]: FRAMESET,
};
