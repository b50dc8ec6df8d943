import { Tag } from '../../common/tags.js';
import type { StartTag } from '../../tokenizer/tokens.js';
import type { TreeBuilder } from '../builder.js';
import { Mode } from '../mode.js';
import { resetInsertionMode } from '../reset-mode.js';

// The rules of "in head" that other modes use too.

export function isHeadContent(tag: Tag): boolean {
  switch (tag) {
    case Tag.base:
    case Tag.basefont:
    case Tag.bgsound:
    case Tag.link:
    case Tag.meta:
    case Tag.noframes:
    case Tag.script:
    case Tag.style:
    case Tag.template:
    case Tag.title:
      return true;
    default:
      return false;
  }
}

export function insertHeadContent(builder: TreeBuilder, token: StartTag): void {
  switch (token.tag) {
    case Tag.noframes:
    case Tag.script:
    case Tag.style:
    case Tag.title:
      return builder.insertTextElement(token);
    case Tag.template:
      builder.insertTemplate(token);
      builder.formatting.insertMarker();
      builder.framesetOk = false;
      builder.mode = Mode.InTemplate;
      builder.templateModes.push(Mode.InTemplate);
      return;
    default:
      return builder.insertVoid(token);
  }
}

/** Returns whether there was one to close. */
export function closeTemplate(builder: TreeBuilder): boolean {
  const template = builder.stack.innermost(Tag.template);
  if (template === null) return false;
  builder.stack.popThrough(template);
  builder.endPatch(template);
  builder.formatting.clearToLastMarker();
  builder.templateModes.pop();
  resetInsertionMode(builder);
  return true;
}

/** An `<html>` tag after the first, in any mode. */
export function repeatHtml(builder: TreeBuilder, token: StartTag): void {
  if (builder.stack.innermost(Tag.template) !== null) return;
  builder.addMissingAttributes(builder.stack.root.element, token.attributes);
}
