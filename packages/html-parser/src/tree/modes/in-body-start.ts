import { asciiLowerCase } from '../../common/ascii.js';
import { findAttribute } from '../../common/attr.js';
import { Category, RAW_NOSCRIPT } from '../../common/element-types.js';
import { MATHML_NAMESPACE, SVG_NAMESPACE } from '../../common/namespaces.js';
import { Tag } from '../../common/tags.js';
import { unlink } from '../../dom/links.js';
import { type StartTag, State } from '../../tokenizer/tokens.js';
import { closeFormattingElement } from '../adoption-agency.js';
import type { TreeBuilder } from '../builder.js';
import type { FormattingEntry, OpenElement } from '../entries.js';
import { Mode } from '../mode.js';
import { openDocumentTag } from './document-tags.js';
import { insertForeignElement } from './foreign-content.js';
import { insertHeadContent, repeatHtml } from './head-content.js';
import { BLOCKS, FORMATTING, ruleTable } from './rule-table.js';

const DESCRIPTION_ITEMS = [Tag.dd, Tag.dt];

const RULES = ruleTable<(builder: TreeBuilder, token: StartTag) => unknown>(insertInline, [
  [`${BLOCKS} p`, startBlock],
  [FORMATTING, startFormatting],
  ['a', startAnchor],
  ['nobr', startNobr],
  ['li dd dt', startListItem],
  ['h1 h2 h3 h4 h5 h6', startHeading],
  ['pre listing', startPreformatted],
  ['plaintext', startPlaintext],
  ['table', startTable],
  ['applet marquee object', startObject],
  ['area br embed img keygen wbr', insertInlineVoid],
  ['image', (builder, token) => insertInlineVoid(builder, { ...token, tag: Tag.img, name: 'img' })],
  ['param source track', (builder, token) => builder.insertVoid(token)],
  ['hr', insertRule],
  ['base basefont bgsound link meta noframes script style template title', insertHeadContent],
  ['iframe noembed noscript textarea xmp', startTextElement],
  ['form', startForm],
  ['button', startButton],
  ['input', startInput],
  ['select', startSelect],
  ['optgroup option', startOption],
  [
    'selectedcontent',
    (builder, token) => builder.selects.mirrorOpened(insertInline(builder, token)),
  ],
  ['rb rp rt rtc', startRubyPart],
  ['math svg', startForeignContent],
  ['html', (builder, token) => openDocumentTag(builder, token) || repeatHtml(builder, token)],
  ['body', (builder, token) => openDocumentTag(builder, token) || repeatBody(builder, token)],
  [
    'frameset',
    (builder, token) => openDocumentTag(builder, token) || replaceBodyWithFrameset(builder, token),
  ],
  ['frame head', openDocumentTag],
  ['caption col colgroup tbody td tfoot th thead tr', () => {}],
]);

/** The rules of "in body" for start tags. */
export function inBodyStartTag(builder: TreeBuilder, token: StartTag): void {
  const rule = RULES[token.tag];
  // V8 can inline the commonest rules only if they are called by name.
  if (rule === startBlock) startBlock(builder, token);
  else if (rule === startAnchor) startAnchor(builder, token);
  else rule(builder, token);
}

function insertInline(builder: TreeBuilder, token: StartTag): OpenElement {
  builder.reconstructFormatting();
  return builder.insertHtmlElement(token);
}

function insertInlineVoid(builder: TreeBuilder, token: StartTag): void {
  builder.reconstructFormatting();
  builder.insertVoid(token);
  builder.framesetOk = false;
}

function insertRule(builder: TreeBuilder, token: StartTag): void {
  builder.closeParagraph();
  if (builder.stack.inScope(Tag.select)) builder.generateImpliedEndTags();
  builder.insertVoid(token);
  builder.framesetOk = false;
}

function startBlock(builder: TreeBuilder, token: StartTag): void {
  builder.closeParagraph();
  builder.insertHtmlElement(token);
}

function startHeading(builder: TreeBuilder, token: StartTag): void {
  builder.closeParagraph();
  if (builder.stack.current.type.categories & Category.Heading) builder.stack.pop();
  builder.insertHtmlElement(token);
}

function startPreformatted(builder: TreeBuilder, token: StartTag): void {
  startBlock(builder, token);
  builder.skipsLineFeed = true;
  builder.framesetOk = false;
}

function startPlaintext(builder: TreeBuilder, token: StartTag): void {
  startBlock(builder, token);
  builder.tokenizerState = State.Plaintext;
}

function startTable(builder: TreeBuilder, token: StartTag): void {
  if (!builder.quirks) builder.closeParagraph();
  builder.insertHtmlElement(token);
  builder.framesetOk = false;
  builder.mode = Mode.InTable;
}

function startObject(builder: TreeBuilder, token: StartTag): void {
  insertInline(builder, token);
  builder.formatting.insertMarker();
  builder.framesetOk = false;
}

function startForeignContent(builder: TreeBuilder, token: StartTag): void {
  builder.reconstructFormatting();
  insertForeignElement(builder, token.tag === Tag.svg ? SVG_NAMESPACE : MATHML_NAMESPACE, token);
}

function startFormatting(builder: TreeBuilder, token: StartTag): void {
  const open = insertInline(builder, token);
  builder.formatting.push(open, builder.modelOf(open.element));
}

function startNobr(builder: TreeBuilder, token: StartTag): void {
  builder.reconstructFormatting();
  if (builder.stack.inScope(Tag.nobr)) closeFormattingElement(builder, Tag.nobr);
  startFormatting(builder, token);
}

function startAnchor(builder: TreeBuilder, token: StartTag): void {
  const entry = builder.formatting.last(Tag.a);
  if (entry !== null) closeOpenAnchor(builder, entry);
  startFormatting(builder, token);
}

function closeOpenAnchor(builder: TreeBuilder, entry: FormattingEntry): void {
  const { open } = entry;
  const { element } = open;
  closeFormattingElement(builder, Tag.a);
  // The adoption agency keeps an entry for the copy that it makes, and that one stays.
  if (open.element !== element) return;
  builder.formatting.remove(entry);
  if (open.isOpen) builder.stack.remove(open);
}

function startListItem(builder: TreeBuilder, token: StartTag): void {
  const { stack } = builder;
  const item =
    token.tag === Tag.li ? stack.innermost(Tag.li) : stack.innermostOf(DESCRIPTION_ITEMS);
  if (item !== null && item.depth >= stack.current.listItemDepth) stack.popThrough(item);
  startBlock(builder, token);
  builder.framesetOk = false;
}

function startTextElement(builder: TreeBuilder, token: StartTag): void {
  const { tag } = token;
  if (tag === Tag.noscript) {
    if (builder.scripting) builder.insertTextElement(token, RAW_NOSCRIPT);
    else insertInline(builder, token);
    return;
  }
  if (tag === Tag.xmp) {
    builder.closeParagraph();
    builder.reconstructFormatting();
  }
  if (tag !== Tag.noembed) builder.framesetOk = false;
  builder.skipsLineFeed = tag === Tag.textarea;
  builder.insertTextElement(token);
}

function startForm(builder: TreeBuilder, token: StartTag): void {
  if (builder.form !== null && !builder.inTemplate) return;
  builder.closeParagraph();
  const form = builder.insertHtmlElement(token);
  if (!builder.inTemplate) builder.form = form;
}

function startButton(builder: TreeBuilder, token: StartTag): void {
  builder.closeInScope(Tag.button);
  insertInline(builder, token);
  builder.framesetOk = false;
}

export function isHiddenInput({ attributes }: StartTag): boolean {
  return asciiLowerCase(findAttribute(attributes, 'type')?.value ?? '') === 'hidden';
}

function startInput(builder: TreeBuilder, token: StartTag): void {
  if (builder.context?.tag === Tag.select) return;
  builder.closeInScope(Tag.select);
  builder.reconstructFormatting();
  builder.insertVoid(token);
  if (builder.framesetOk && !isHiddenInput(token)) builder.framesetOk = false;
}

function startSelect(builder: TreeBuilder, token: StartTag): void {
  if (builder.context?.tag === Tag.select || builder.closeInScope(Tag.select)) return;
  insertInline(builder, token);
  builder.framesetOk = false;
}

function startOption(builder: TreeBuilder, token: StartTag): void {
  const { stack } = builder;
  const isOption = token.tag === Tag.option;
  if (stack.inScope(Tag.select))
    builder.generateImpliedEndTags(isOption ? Tag.optgroup : Tag.Other);
  else if (stack.currentTag === Tag.option) stack.pop();
  const entry = insertInline(builder, token);
  if (isOption) builder.selects.optionOpened(entry);
}

function startRubyPart(builder: TreeBuilder, token: StartTag): void {
  if (builder.stack.inScope(Tag.ruby)) {
    const staysInRtc = token.tag === Tag.rp || token.tag === Tag.rt;
    builder.generateImpliedEndTags(staysInRtc ? Tag.rtc : Tag.Other);
  }
  builder.insertHtmlElement(token);
}

function repeatBody(builder: TreeBuilder, token: StartTag): void {
  const body = builder.stack.innermost(Tag.body);
  if (body === null || builder.inTemplate) return;
  builder.framesetOk = false;
  builder.addMissingAttributes(body.element, token.attributes);
}

function replaceBodyWithFrameset(builder: TreeBuilder, token: StartTag): void {
  const body = builder.stack.innermost(Tag.body);
  if (body === null || !builder.framesetOk) return;
  unlink(body.element);
  builder.stack.popThrough(body);
  builder.insertHtmlElement(token);
  builder.mode = Mode.InFrameset;
}
