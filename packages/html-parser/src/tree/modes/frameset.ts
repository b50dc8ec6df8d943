import { Tag } from '../../common/tags.js';
import type { StartTag } from '../../tokenizer/tokens.js';
import type { TreeBuilder } from '../builder.js';
import { Mode } from '../mode.js';
import { insertHeadContent, repeatHtml } from './head-content.js';

// The modes "in frameset", "after frameset" and "after after frameset".

/** For the modes that keep white space and ignore every other character. */
export function insertWhitespaceOf(builder: TreeBuilder, text: string): void {
  const whitespace = text.replace(/[^\t\n\f\r ]+/g, '');
  if (whitespace === '') return;
  if (builder.mode === Mode.AfterAfterFrameset) builder.reconstructFormatting();
  builder.insertText(whitespace);
}

export function framesetStartTag(builder: TreeBuilder, token: StartTag): void {
  if (token.tag === Tag.html) repeatHtml(builder, token);
  else if (token.tag === Tag.noframes) insertHeadContent(builder, token);
  else if (builder.mode !== Mode.InFrameset) return;
  else if (token.tag === Tag.frameset) builder.insertHtmlElement(token);
  else if (token.tag === Tag.frame) builder.insertVoid(token);
}

export function framesetEndTag(builder: TreeBuilder, tag: Tag): void {
  const { stack, mode } = builder;
  if (mode === Mode.AfterFrameset && tag === Tag.html) {
    builder.mode = Mode.AfterAfterFrameset;
  } else if (mode === Mode.InFrameset && tag === Tag.frameset && stack.current !== stack.root) {
    stack.pop();
    if (builder.context === null && stack.currentTag !== Tag.frameset) {
      builder.mode = Mode.AfterFrameset;
    }
  }
}
