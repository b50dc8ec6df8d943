import { skipWhitespace } from '../../common/ascii.js';
import { type Attr, NO_ATTRIBUTES } from '../../common/attr.js';
import { HTML_TYPES, RAW_NOSCRIPT } from '../../common/element-types.js';
import { Tag } from '../../common/tags.js';
import { Element } from '../../dom/element.js';
import { DocumentType } from '../../dom/leaves.js';
import type { DocumentMode } from '../../dom/owner.js';
import type { Doctype, StartTag } from '../../tokenizer/tokens.js';
import type { TreeBuilder } from '../builder.js';
import { Mode, Next } from '../mode.js';
import { modeOf } from '../quirks.js';
import { insertHeadContent, isHeadContent, repeatHtml } from './head-content.js';

// The modes from "initial" to "after head".

export function initialDoctype(builder: TreeBuilder, doctype: Doctype): void {
  const { name, publicId, systemId } = doctype;
  const node = new DocumentType(name ?? '', publicId ?? '', systemId ?? '', builder.owner);
  node.forcesQuirks = doctype.forceQuirks;
  builder.appendTo(builder.root, node);
  leaveInitial(builder, modeOf(doctype));
}

function leaveInitial(builder: TreeBuilder, mode: DocumentMode): void {
  builder.quirks = mode === 'quirks';
  builder.owner.mode = mode;
  builder.mode = Mode.BeforeHtml;
}

function insertHtml(builder: TreeBuilder, attributes: Attr[]): void {
  const html = new Element(HTML_TYPES[Tag.html], attributes, builder.owner);
  builder.appendTo(builder.root, html);
  builder.stack.push(html);
  builder.mode = Mode.BeforeHead;
}

function insertHead(builder: TreeBuilder, attributes: Attr[]): void {
  builder.head = builder.insertElement(HTML_TYPES[Tag.head], attributes).element;
  builder.mode = Mode.InHead;
}

/** What each of these modes does with "anything else": it goes one step towards the body. */
export function stepTowardsBody(builder: TreeBuilder): Next {
  switch (builder.mode) {
    case Mode.Initial:
      leaveInitial(builder, 'quirks');
      break;
    case Mode.BeforeHtml:
      insertHtml(builder, NO_ATTRIBUTES);
      break;
    case Mode.BeforeHead:
      insertHead(builder, NO_ATTRIBUTES);
      break;
    case Mode.InHead:
      builder.stack.pop();
      builder.mode = Mode.AfterHead;
      break;
    case Mode.InHeadNoscript:
      builder.stack.pop();
      builder.mode = Mode.InHead;
      break;
    default:
      builder.insertImplied(Tag.body);
      builder.framesetOk = true;
      builder.mode = Mode.InBody;
  }
  return Next.Reprocess;
}

/** Returns the text that is left for the next mode. */
export function beforeBodyText(builder: TreeBuilder, text: string): string {
  const end = skipWhitespace(text);
  if (end > 0 && builder.mode >= Mode.InHead) builder.insertText(text.slice(0, end));
  if (end < text.length) stepTowardsBody(builder);
  return text.slice(end);
}

export function beforeBodyStartTag(builder: TreeBuilder, token: StartTag): Next {
  const { mode } = builder;
  const { tag } = token;
  if (mode === Mode.Initial) return stepTowardsBody(builder);
  if (tag === Tag.html) {
    if (mode === Mode.BeforeHtml) insertHtml(builder, token.attributes);
    else repeatHtml(builder, token);
  } else if (tag === Tag.head && mode !== Mode.BeforeHtml) {
    if (mode === Mode.BeforeHead) insertHead(builder, token.attributes);
  } else if (mode === Mode.InHead) {
    return inHeadStartTag(builder, token);
  } else if (mode === Mode.InHeadNoscript) {
    return inHeadNoscriptStartTag(builder, token);
  } else if (mode === Mode.AfterHead) {
    return afterHeadStartTag(builder, token);
  } else {
    return stepTowardsBody(builder);
  }
  return Next.Done;
}

function inHeadStartTag(builder: TreeBuilder, token: StartTag): Next {
  if (isHeadContent(token.tag)) {
    insertHeadContent(builder, token);
  } else if (token.tag !== Tag.noscript) {
    return stepTowardsBody(builder);
  } else if (builder.scripting) {
    builder.insertTextElement(token, RAW_NOSCRIPT);
  } else {
    builder.insertHtmlElement(token);
    builder.mode = Mode.InHeadNoscript;
  }
  return Next.Done;
}

function inHeadNoscriptStartTag(builder: TreeBuilder, token: StartTag): Next {
  switch (token.tag) {
    case Tag.basefont:
    case Tag.bgsound:
    case Tag.link:
    case Tag.meta:
    case Tag.noframes:
    case Tag.style:
      insertHeadContent(builder, token);
      return Next.Done;
    case Tag.noscript:
      return Next.Done;
    default:
      return stepTowardsBody(builder);
  }
}

function afterHeadStartTag(builder: TreeBuilder, token: StartTag): Next {
  if (token.tag === Tag.body) {
    builder.insertHtmlElement(token);
    builder.framesetOk = false;
    builder.mode = Mode.InBody;
  } else if (token.tag === Tag.frameset) {
    builder.insertHtmlElement(token);
    builder.mode = Mode.InFrameset;
  } else if (isHeadContent(token.tag)) {
    const head = builder.stack.push(builder.head!);
    insertHeadContent(builder, token);
    builder.stack.remove(head);
  } else {
    return stepTowardsBody(builder);
  }
  return Next.Done;
}

export function beforeBodyEndTag(builder: TreeBuilder, tag: Tag): Next {
  const { mode } = builder;
  if (mode === Mode.Initial || tag === Tag.br) return stepTowardsBody(builder);
  if (mode === Mode.InHeadNoscript) {
    if (tag === Tag.noscript) stepTowardsBody(builder);
  } else if (tag === Tag.body || tag === Tag.html) {
    return stepTowardsBody(builder);
  } else if (tag === Tag.head && mode !== Mode.AfterHead) {
    stepTowardsBody(builder);
    return mode === Mode.InHead ? Next.Done : Next.Reprocess;
  }
  return Next.Done;
}
