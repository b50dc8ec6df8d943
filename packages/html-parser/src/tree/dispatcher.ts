import { Category } from '../common/element-types.js';
import { Tag } from '../common/tags.js';
import { Comment, ProcessingInstruction } from '../dom/leaves.js';
import { type Doctype, type StartTag, State, type TokenSink } from '../tokenizer/tokens.js';
import type { TreeBuilder } from './builder.js';
import { Mode, Next } from './mode.js';
import { initialDoctype, stepTowardsBody } from './modes/before-body.js';
import { foreignEndTag, foreignStartTag, foreignText } from './modes/foreign-content.js';
import { closeTemplate } from './modes/head-content.js';
import { inBodyEndTag, inBodyText } from './modes/in-body.js';
import { inBodyStartTag } from './modes/in-body-start.js';
import { flushTableText, isStrayInTable } from './modes/in-table.js';
import { endTextElement, MODE_RULES } from './modes/mode-rules.js';

/** The tree construction dispatcher: it gives each token to the rules of the current mode. */
export class Dispatcher implements TokenSink {
  readonly #builder: TreeBuilder;

  constructor(builder: TreeBuilder) {
    this.#builder = builder;
  }

  startTag(token: StartTag): State {
    const builder = this.#builder;
    builder.tokenizerState = State.Data;
    builder.positions?.token(token.name);
    if (followsBodyRules(builder, token.tag)) inBodyStartTag(builder, token);
    else dispatchStartTag(builder, token);
    builder.report();
    return builder.tokenizerState;
  }

  endTag(tag: Tag, name: string): void {
    const builder = this.#builder;
    builder.positions?.token('', name);
    if (!followsBodyRules(builder, tag)) dispatchEndTag(builder, tag, name);
    else if (closesCurrentNode(builder, tag)) builder.stack.pop();
    else inBodyEndTag(builder, tag, name);
    builder.report();
  }

  text(data: string, mayHoldNull: boolean): void {
    const builder = this.#builder;
    builder.positions?.textToken(data);
    if (followsBodyRules(builder, Tag.Other) && !mayHoldNull) inBodyText(builder, data);
    else dispatchText(builder, data, mayHoldNull);
    builder.report();
  }

  comment(data: string): void {
    insertComment(this.#builder, new Comment(data, this.#builder.owner));
  }

  processingInstruction(target: string, data: string, asComment: string): void {
    const builder = this.#builder;
    if (builder.instructionsAsComments) return this.comment(asComment);
    const node = new ProcessingInstruction(target, data, asComment, builder.owner);
    builder.markers.add(node);
    insertComment(builder, node);
  }

  doctype(doctype: Doctype): void {
    const builder = this.#builder;
    builder.positions?.token();
    endText(builder);
    if (builder.mode === Mode.Initial) initialDoctype(builder, doctype);
    builder.report();
  }

  allowsCdata(): boolean {
    return isForeign(this.#builder);
  }

  endOfFile(): void {
    const builder = this.#builder;
    builder.positions?.token();
    endText(builder);
    if (builder.mode === Mode.Text) endTextElement(builder);
    while (closeTemplate(builder));
    while (builder.mode <= Mode.AfterHead) stepTowardsBody(builder);
    builder.stack.popThrough(builder.stack.root);
    builder.reporter?.finish();
  }
}

/** The state in which most tokens come, and for which the dispatching can be skipped. */
function followsBodyRules(builder: TreeBuilder, tag: Tag): boolean {
  const { mode } = builder;
  const isInBody =
    mode === Mode.InBody || (mode === Mode.InCell && tag !== Tag.table && !isStrayInTable(tag));
  return isInBody && !builder.skipsLineFeed && !isForeign(builder);
}

/** What most end tags come to, whichever rule of "in body" they have. */
function closesCurrentNode({ stack }: TreeBuilder, tag: Tag): boolean {
  const { type } = stack.current;
  return type.tag === tag && tag !== Tag.Other && (type.categories & Category.HasOwnEnding) === 0;
}

function dispatchStartTag(builder: TreeBuilder, token: StartTag): void {
  endText(builder);
  if (isForeign(builder) && foreignStartTag(builder, token)) return;
  while (MODE_RULES[builder.mode].startTag(builder, token) === Next.Reprocess);
}

function dispatchEndTag(builder: TreeBuilder, tag: Tag, name: string): void {
  endText(builder);
  if (isForeign(builder) && foreignEndTag(builder, tag, name)) return;
  while (MODE_RULES[builder.mode].endTag(builder, tag, name) === Next.Reprocess);
}

function dispatchText(builder: TreeBuilder, data: string, mayHoldNull: boolean): void {
  let text = builder.skipsLineFeed && data.startsWith('\n') ? data.slice(1) : data;
  builder.skipsLineFeed = false;
  if (isForeign(builder) && foreignText(builder, text, mayHoldNull)) return;
  while (text !== '') text = MODE_RULES[builder.mode].text(builder, text, mayHoldNull) ?? '';
}

function isForeign(builder: TreeBuilder): boolean {
  return (builder.adjustedCurrentType.categories & Category.Foreign) !== 0;
}

/** What any token but text does first. */
function endText(builder: TreeBuilder): void {
  builder.skipsLineFeed = false;
  if (builder.mode === Mode.InTableText) flushTableText(builder);
}

function insertComment(builder: TreeBuilder, node: Comment | ProcessingInstruction): void {
  builder.positions?.token();
  endText(builder);
  const mode = isForeign(builder) ? Mode.InBody : builder.mode;
  if (mode <= Mode.BeforeHtml || mode >= Mode.AfterAfterBody) builder.appendTo(builder.root, node);
  else if (mode === Mode.AfterBody) builder.appendTo(builder.stack.root.container, node);
  else builder.insertNode(node);
  builder.report();
}
