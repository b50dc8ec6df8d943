import { type Attr, NO_ATTRIBUTES } from '../common/attr.js';
import { Category, type ElementType, HTML_TYPES } from '../common/element-types.js';
import { Tag } from '../common/tags.js';
import { putAttribute } from '../dom/attributed.js';
import type { Document } from '../dom/document.js';
import { Element } from '../dom/element.js';
import type { DocumentFragment } from '../dom/fragment.js';
import { Text } from '../dom/leaves.js';
import { appendUnlisted, link } from '../dom/links.js';
import type { Owner } from '../dom/owner.js';
import { type ChildNode, NodeType, type ParentNode } from '../dom/types.js';
import { PositionRecorder } from '../positions/recorder.js';
import type { Source } from '../tokenizer/source.js';
import { contentStateOf, type StartTag, State } from '../tokenizer/tokens.js';
import type { FormattingEntry, OpenElement } from './entries.js';
import { FormattingElements } from './formatting-elements.js';
import { Mode } from './mode.js';
import { NodeBudget } from './node-budget.js';
import { NodeReporter } from './node-reporter.js';
import { OpenElements } from './open-elements.js';
import { Markers, type Patch } from './patches.js';
import { SelectedContent } from './selected-content.js';
import { TypeRegistry } from './type-registry.js';

export interface BuildOptions {
  scripting?: boolean;
  maxNodes?: number;
  positions?: boolean;
  /** As parsers did before the standard had processing instructions. */
  instructionsAsComments?: boolean;
  onNode?: (node: ChildNode) => void;
}

/** The state of tree construction, and the steps that its insertion modes share. */
export class TreeBuilder {
  readonly root: Document | DocumentFragment;
  readonly owner: Owner;
  readonly scripting: boolean;
  readonly instructionsAsComments: boolean;
  readonly stack: OpenElements = new OpenElements((option) => this.selects.optionClosed(option));
  readonly formatting = new FormattingElements();
  readonly types = new TypeRegistry(this.stack);
  readonly selects = new SelectedContent(this.stack, (copy) => this.#madeCopy(copy));
  readonly templateModes: Mode[] = [];
  readonly markers: Markers;
  readonly reporter: NodeReporter | null;
  readonly positions: PositionRecorder | null;

  mode = Mode.Initial;
  originalMode = Mode.Initial;
  /** The state in which the tokenizer is to go on after the current start tag. */
  tokenizerState = State.Data;
  /** The type of the context element, in the fragment case. */
  context: ElementType | null = null;
  /** With `keepDocumentTags`, what the stack takes each of those tags for. */
  documentTags: Map<Tag, ElementType> | null = null;
  head: Element | null = null;
  /** The form element pointer. `'outside'` is a form around the context element. */
  form: OpenElement | 'outside' | null = null;
  quirks = false;
  framesetOk = true;
  fosterParenting = false;
  skipsLineFeed = false;
  pendingTableText = '';

  readonly #source: Source;
  /** A later parse into the same document, as for `innerHTML`, leaves its markup alone. */
  readonly #givesMarkup: boolean;
  readonly #budget: NodeBudget;
  readonly #attributeNames = new Map<Element, Set<string>>();
  /** By the entry of each open `<template for>`. */
  readonly #patches = new Map<OpenElement, Patch>();
  /** Whether a new node needs more than to be appended to the current one. */
  #needsPlacing: boolean;

  constructor(root: Document | DocumentFragment, source: Source, options: BuildOptions) {
    this.root = root;
    this.#source = source;
    this.#givesMarkup = root.treeOwner.root === root;
    this.owner = root.treeOwner;
    this.scripting = Boolean(options.scripting);
    this.instructionsAsComments = Boolean(options.instructionsAsComments);
    this.#budget = new NodeBudget(options.maxNodes);
    this.markers = new Markers(this.#budget);
    this.reporter = options.onNode ? new NodeReporter(options.onNode, root) : null;
    this.positions = options.positions ? new PositionRecorder(source) : null;
    // Only a callback can have asked for a list of children, which would need updating.
    this.#needsPlacing = this.reporter !== null;
    if (this.reporter === null && this.positions === null) return;
    this.stack.watcher = {
      opened: (element) => this.reporter?.opened(element),
      closed: (element) => {
        this.reporter?.closed(element);
        this.positions?.closed(element);
      },
    };
  }

  /** Whether a `template` is open, or is the context element. */
  get inTemplate(): boolean {
    return this.templateModes.length > 0;
  }

  /** The type of the adjusted current node. */
  get adjustedCurrentType(): ElementType {
    const { current } = this.stack;
    return current.depth === 1 ? (this.context ?? current.type) : current.type;
  }

  /** Appends a new node to a given parent, and not at "the appropriate place". */
  appendTo(parent: ParentNode, node: ChildNode): void {
    link(parent, node);
    this.#made(node);
  }

  /** Calls back for the nodes that are ready. Those of a patch wait for its end. */
  report(): void {
    if (this.reporter !== null && this.#patches.size === 0) this.reporter.flush();
  }

  insertNode(node: ChildNode): void {
    if (this.fosterParenting || this.#needsPlacing) return this.#placeNew(node);
    appendUnlisted(this.stack.current.container, node);
    this.#budget.countNode();
    this.positions?.made(node);
  }

  /** Puts a node at the appropriate place for inserting into `target`. */
  place(node: ChildNode, target: OpenElement): void {
    const next = this.#nodeToPrecede(target);
    link(next?.parentNode ?? this.#entryFor(target).container, node, next);
  }

  insertText(data: string): void {
    const target = this.stack.current;
    const isPlaced = this.fosterParenting || this.#needsPlacing;
    let node = isPlaced ? this.#nodeBefore(target) : target.container.lastChild;
    if (node !== null && node.nodeType === NodeType.Text) node.data += data;
    else this.insertNode((node = new Text(data, this.owner)));
    this.positions?.wroteText(node, data);
  }

  insertElement(type: ElementType, attributes: Attr[]): OpenElement {
    const element = this.#elementOfToken(type, attributes);
    this.insertNode(element);
    return this.stack.push(element, element, type);
  }

  /** Inserts an element that the stack is to take for one of another type. */
  insertStandIn(type: ElementType, attributes: Attr[], standIn: ElementType): void {
    const element = new Element(type, attributes, this.owner);
    this.insertNode(element);
    this.stack.push(element, element, standIn);
  }

  /** A template whose `for` names a marker is not inserted: its content goes there instead. */
  insertTemplate({ attributes }: StartTag): void {
    const template = new Element(HTML_TYPES[Tag.template], attributes, this.owner);
    const name = template.attributeValue('for');
    const patch = name ? this.markers.open(name, this.#patchScope()) : null;
    if (patch === null) this.insertNode(template);
    const entry = this.stack.push(template, patch?.parent ?? template.templateContent!);
    if (patch === null) return;
    this.#patches.set(entry, patch);
    this.#needsPlacing = true;
  }

  endPatch(template: OpenElement): void {
    const patch = this.#patches.get(template);
    if (patch !== undefined) this.markers.close(patch);
    this.#patches.delete(template);
  }

  insertHtmlElement(token: StartTag): OpenElement {
    return this.insertElement(this.types.html(token), token.attributes);
  }

  insertImplied(tag: Tag): OpenElement {
    return this.insertElement(HTML_TYPES[tag], NO_ATTRIBUTES);
  }

  /** Inserts an element that the standard would pop at once. */
  insertVoid({ tag, attributes }: StartTag): void {
    this.insertNode(this.#elementOfToken(HTML_TYPES[tag], attributes));
  }

  /** The generic raw text and RCDATA element parsing algorithms, and that of `script`. */
  insertTextElement({ tag, attributes }: StartTag, type = HTML_TYPES[tag]): void {
    this.insertElement(type, attributes);
    this.tokenizerState = contentStateOf(tag, this.scripting);
    this.originalMode = this.mode;
    this.mode = Mode.Text;
  }

  /** What copies of a new formatting element are to be made from. */
  modelOf(element: Element): Element {
    if (this.reporter === null) return element;
    const model = element.copyFor(this.owner);
    model.sourceSpan = element.sourceSpan;
    return model;
  }

  /** A new element for the token of a formatting element. It is not yet in the tree. */
  copyOf(entry: FormattingEntry): Element {
    const copy = entry.model.copyFor(this.owner);
    this.#madeCopy(copy);
    return copy;
  }

  reconstructFormatting(): void {
    if (this.formatting.endsClosed) this.#reopenFormatting();
  }

  generateImpliedEndTags(except: Tag = Tag.Other): void {
    const { stack } = this;
    while (stack.current.type.categories & Category.ImpliedEndTag && stack.currentTag !== except) {
      stack.pop();
    }
  }

  /** Closes the innermost element with this tag if it is in scope, and says whether it was. */
  closeInScope(tag: Tag): boolean {
    const entry = this.stack.inScope(tag);
    if (entry !== null) this.stack.popThrough(entry);
    return entry !== null;
  }

  /** Closes a `p` element, if one is in button scope. */
  closeParagraph(): void {
    const paragraph = this.stack.inButtonScope(Tag.p);
    if (paragraph !== null) this.stack.popThrough(paragraph);
  }

  /** For a repeated `<html>` or `<body>` tag. */
  addMissingAttributes(element: Element, attributes: Attr[]): void {
    const names = this.#attributeNames.get(element) ?? new Set(element.getAttributeNames());
    this.#attributeNames.set(element, names);
    for (const attribute of attributes) {
      if (names.has(attribute.name)) continue;
      names.add(attribute.name);
      putAttribute(element, attribute, null);
    }
  }

  #elementOfToken(type: ElementType, attributes: Attr[]): Element {
    const element = new Element(type, attributes, this.owner);
    const { offset, text, tokenStart, repeatedAttributeAt } = this.#source;
    const isInMarkup = attributes !== NO_ATTRIBUTES && this.#givesMarkup && offset === 0;
    if (isInMarkup && repeatedAttributeAt < tokenStart) {
      this.owner.markup = text;
      element.writtenAt = tokenStart;
    }
    return element;
  }

  #reopenFormatting(): void {
    for (let entry = this.formatting.firstToReopen(); entry !== null; entry = entry.next) {
      const copy = this.copyOf(entry);
      this.positions?.reopened(copy, entry.model);
      this.place(copy, this.stack.current);
      entry.open = this.stack.push(copy);
      entry.open.formatting = entry;
    }
  }

  #placeNew(node: ChildNode): void {
    this.place(node, this.stack.current);
    this.#made(node);
  }

  #made(node: ChildNode): void {
    this.#budget.countNode();
    this.positions?.made(node);
    this.reporter?.add(node);
  }

  #madeCopy(copy: ChildNode): void {
    this.#budget.countCopy(copy);
    this.reporter?.add(copy);
  }

  #isFostered(target: OpenElement): boolean {
    return this.fosterParenting && (target.type.categories & Category.TableStructure) !== 0;
  }

  /** The table or the end of a patch before which content for `target` goes, if it does. */
  #nodeToPrecede(target: OpenElement): ChildNode | null {
    const table = this.#isFostered(target) ? this.stack.inTableScope(Tag.table) : null;
    if (table?.element.parentNode) return table.element;
    if (this.#patches.size === 0) return null;
    const end = this.#patches.get(this.#entryFor(target))?.end;
    return end?.parentNode ? end : null;
  }

  /** The entry into whose container content for `target` goes, if it goes before no table. */
  #entryFor(target: OpenElement): OpenElement {
    if (!this.#isFostered(target)) return target;
    const { stack } = this;
    return stack.inTableScope(Tag.table)?.outer ?? stack.innermost(Tag.template) ?? stack.root;
  }

  #nodeBefore(target: OpenElement): ChildNode | null {
    const next = this.#nodeToPrecede(target);
    return next === null ? this.#entryFor(target).container.lastChild : next.previousSibling;
  }

  /** Where a template that opens now looks for its marker. From the body it sees the head too. */
  #patchScope(): ParentNode {
    const { container, type } = this.stack.current;
    return (type.tag === Tag.body && container.parentNode) || container;
  }
}
