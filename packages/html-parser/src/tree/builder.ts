import { type Attr, NO_ATTRIBUTES } from '../common/attr.js';
import { Category, type ElementType, HTML_TYPES } from '../common/element-types.js';
import { Tag } from '../common/tags.js';
import type { Document, DocumentFragment } from '../dom/document.js';
import { Element } from '../dom/element.js';
import { Text } from '../dom/leaves.js';
import { appendUnlisted, link } from '../dom/links.js';
import { type ChildNode, NodeType, type ParentNode } from '../dom/types.js';
import { contentStateOf, type StartTag, State } from '../tokenizer/tokens.js';
import { type FormattingEntry, FormattingElements } from './formatting-elements.js';
import { Mode } from './mode.js';
import { NodeBudget } from './node-budget.js';
import { NodeReporter } from './node-reporter.js';
import { type OpenElement, OpenElements } from './open-elements.js';
import { SelectedContent } from './selected-content.js';
import { TypeRegistry } from './type-registry.js';

export interface BuildOptions {
  scripting?: boolean;
  maxNodes?: number;
  onNode?: (node: ChildNode) => void;
}

/** The state of tree construction, and the steps that its insertion modes share. */
export class TreeBuilder {
  readonly root: Document | DocumentFragment;
  readonly scripting: boolean;
  readonly stack: OpenElements = new OpenElements((option) => this.selects.optionClosed(option));
  readonly formatting = new FormattingElements();
  readonly types = new TypeRegistry(this.stack);
  readonly selects = new SelectedContent(this.stack, (copy) => this.#madeCopy(copy));
  readonly templateModes: Mode[] = [];
  readonly reporter: NodeReporter | null;

  mode = Mode.Initial;
  originalMode = Mode.Initial;
  /** The state in which the tokenizer is to go on after the current start tag. */
  tokenizerState = State.Data;
  /** The type of the context element, in the fragment case. */
  context: ElementType | null = null;
  head: Element | null = null;
  /** The form element pointer. `'outside'` is a form around the context element. */
  form: OpenElement | 'outside' | null = null;
  quirks = false;
  framesetOk = true;
  fosterParenting = false;
  skipsLineFeed = false;
  pendingTableText = '';

  readonly #budget: NodeBudget;
  readonly #attributeNames = new Map<Element, Set<string>>();

  constructor(root: Document | DocumentFragment, { scripting, maxNodes, onNode }: BuildOptions) {
    this.root = root;
    this.scripting = Boolean(scripting);
    this.#budget = new NodeBudget(maxNodes);
    this.reporter = onNode ? new NodeReporter(onNode) : null;
    this.stack.containers = this.reporter?.openContainers ?? null;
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

  insertNode(node: ChildNode): void {
    // Only a callback can have asked for a list of children, which would need updating.
    if (this.fosterParenting || this.reporter !== null) return this.#placeNew(node);
    appendUnlisted(this.stack.current.container, node);
    this.#budget.countNode();
  }

  /** Puts a node at the appropriate place for inserting into `target`. */
  place(node: ChildNode, target: OpenElement): void {
    const next = this.#tableToPrecede(target);
    link(next?.parentNode ?? this.#parentFor(target), node, next);
  }

  insertText(data: string): void {
    const target = this.stack.current;
    const previous = this.fosterParenting ? this.#nodeBefore(target) : target.container.lastChild;
    if (previous !== null && previous.nodeType === NodeType.Text) previous.data += data;
    else this.insertNode(new Text(data));
  }

  insertElement(type: ElementType, attributes: Attr[]): OpenElement {
    const element = new Element(type, attributes);
    this.insertNode(element);
    return this.stack.push(element);
  }

  insertHtmlElement(token: StartTag): OpenElement {
    return this.insertElement(this.types.html(token), token.attributes);
  }

  insertImplied(tag: Tag): OpenElement {
    return this.insertElement(HTML_TYPES[tag], NO_ATTRIBUTES);
  }

  /** Inserts an element that the standard would pop at once. */
  insertVoid({ tag, attributes }: StartTag): void {
    this.insertNode(new Element(HTML_TYPES[tag], attributes));
  }

  /** The generic raw text and RCDATA element parsing algorithms, and that of `script`. */
  insertTextElement({ tag, attributes }: StartTag, type = HTML_TYPES[tag]): void {
    this.insertElement(type, attributes);
    this.tokenizerState = contentStateOf(tag, this.scripting);
    this.originalMode = this.mode;
    this.mode = Mode.Text;
  }

  /** A new element for the token of a formatting element. It is not yet in the tree. */
  copyOf(entry: FormattingEntry): Element {
    const copy = entry.open.element.cloneNode();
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
    if (element.attributeList === NO_ATTRIBUTES) element.attributeList = [];
    for (const attribute of attributes) {
      if (!names.has(attribute.name)) element.attributeList.push(attribute);
      names.add(attribute.name);
    }
  }

  #reopenFormatting(): void {
    for (let entry = this.formatting.firstToReopen(); entry !== null; entry = entry.next) {
      const copy = this.copyOf(entry);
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
    this.reporter?.add(node);
  }

  #madeCopy(copy: ChildNode): void {
    this.#budget.countCopy(copy);
    this.reporter?.add(copy);
  }

  #isFostered(target: OpenElement): boolean {
    return this.fosterParenting && (target.type.categories & Category.TableStructure) !== 0;
  }

  /** The table before which content for `target` goes, if it does. */
  #tableToPrecede(target: OpenElement): Element | null {
    const table = this.#isFostered(target) ? this.stack.inTableScope(Tag.table) : null;
    return table?.element.parentNode ? table.element : null;
  }

  /** The node to which content for `target` is appended, if it goes before no table. */
  #parentFor(target: OpenElement): ParentNode {
    if (!this.#isFostered(target)) return target.container;
    const { stack } = this;
    const parent = stack.inTableScope(Tag.table)?.outer ?? stack.innermost(Tag.template);
    return (parent ?? stack.root).container;
  }

  #nodeBefore(target: OpenElement): ChildNode | null {
    const table = this.#tableToPrecede(target);
    return table === null ? this.#parentFor(target).lastChild : table.previousSibling;
  }
}
