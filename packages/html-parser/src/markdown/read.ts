// Reads DOM nodes into the model.

import type { Element } from '../dom/element.js';
import type { Node } from '../dom/node.js';
import { addressChooser } from './addresses.js';
import { isButton, isCopyButton, isPermalink } from './controls.js';
import { Flow } from './flow.js';
import {
  asOneLine,
  type Block,
  checkboxOf,
  type Formula,
  type Image,
  type ListItem,
  type Mark,
} from './model.js';
import {
  contentOf,
  dataOf,
  findNear,
  isElement,
  neighbourOf,
  shownText,
  textNear,
} from './nodes.js';
import { contentNoscripts, pleasAtEnds, spilledFromHead } from './noscript.js';
import type { MarkdownOptions } from './options.js';
import { isCodeTable, readCode } from './read-code.js';
import { imageAddress, isSamePicture, loneImageIn } from './read-image.js';
import { ListBuilder } from './read-list.js';
import { readFormula } from './read-math.js';
import { readTable } from './read-table.js';
import { isBlockElement, isLeftOut, isStyledAsBlock, separatesWords } from './rendering.js';
import { writeMarkdown } from './write-markdown.js';

/** Deeper content is kept as plain text, which bounds both the call stack and the indentation. */
const MAX_DEPTH = 400;
const MAX_CONTAINERS = 16;
const MAX_MARKS = 8;

const strong: Mark = { name: 'strong' };
const em: Mark = { name: 'em' };
const del: Mark = { name: 'del' };
const emphases = new Map<string, Mark>(
  Object.entries({
    b: strong,
    strong,
    i: em,
    em,
    var: em,
    cite: em,
    dfn: em,
    s: del,
    strike: del,
    del,
  }),
);

/** Where in the model the nodes being read will go. */
interface Place {
  flow: Flow;
  marks: readonly Mark[];
  containers: number;
  /** The list that an `li` here belongs to. */
  list?: ListBuilder;
  /** The item that a checkbox here would tick. */
  item?: ListItem;
}

class Reader {
  readonly #root: Node;
  readonly #options: MarkdownOptions;
  readonly #chooseAddress: ReturnType<typeof addressChooser>;
  #noscripts: Set<Element> | undefined;
  /** The trackers and pleas that are meant for readers without scripts. */
  readonly #skipped = new Set<Node>();
  /** The last image, unless its twin has come too. */
  #lastImage: { image: Image; isFallback: boolean } | undefined;
  #depth = 0;

  constructor(root: Node, options: MarkdownOptions) {
    this.#root = root;
    this.#options = options;
    this.#chooseAddress = addressChooser(root, options);
  }

  read(): Block[] {
    const root = this.#root;
    const place: Place = { flow: new Flow(), marks: [], containers: 0 };
    place.flow.addText(dataOf(root), []);
    if (isElement(root)) this.#addElement(root, place);
    else this.#addChildren(root, place);
    return place.flow.finish();
  }

  #addChildren(parent: Node, place: Place): void {
    if (this.#depth > MAX_DEPTH || place.containers > MAX_CONTAINERS) {
      const skips = (element: Element): boolean => !this.#isShown(element);
      return place.flow.addText(shownText(parent, skips), place.marks);
    }
    this.#depth++;
    const content = isElement(parent) ? contentOf(parent) : parent;
    for (let child = content.firstChild; child; child = child.nextSibling) {
      if (this.#skipped.size > 0 && this.#skipped.has(child)) continue;
      if (isElement(child)) this.#addElement(child, place);
      else place.flow.addText(dataOf(child), place.marks);
    }
    this.#depth--;
  }

  /** The children of an element that holds blocks of its own. */
  #blocksOf(element: Element, { marks, containers }: Place, inner?: Partial<Place>): Block[] {
    const place = { flow: new Flow(), marks, containers: containers + 1, ...inner };
    this.#addChildren(element, place);
    return place.flow.finish();
  }

  /** For the parts of a table and the deepest content, which a hook can only keep or leave out. */
  #isShown(element: Element): boolean {
    const verdict = this.#options.element?.(element, () => '');
    return verdict === undefined ? !isLeftOut(element) : verdict !== null;
  }

  #addElement(element: Element, place: Place): void {
    const { flow, marks } = place;
    const verdict = this.#options.element?.(element, () =>
      writeMarkdown(this.#blocksOf(element, { ...place, marks: [] })),
    );
    const name = (typeof verdict === 'object' && verdict?.as) || element.localName;
    const isBlock = isBlockElement(name) || isBlockElement(element.localName);
    if (verdict === null || verdict === '') return isBlock ? flow.endParagraph() : undefined;
    if (typeof verdict === 'string') {
      const verbatim = { type: 'verbatim', markdown: verdict } as const;
      return isBlock ? flow.addBlock(verbatim) : flow.addInline(verbatim, marks);
    }
    if (verdict === undefined) {
      const formula = readFormula(element);
      if (formula) return addFormula(formula, isBlock, place);
      if (name === 'noscript') return this.#addNoscript(element, place);
      const isSkipped = element !== this.#root && (isLeftOut(element) || isCopyButton(element));
      if (isSkipped) return separatesWords(name) ? flow.addSpace() : undefined;
    }
    if (isBlock) {
      flow.endParagraph();
      this.#addBlock(element, name, place);
      return flow.endParagraph();
    }
    const standsApart = separatesWords(name) || isButton(element) || isStyledAsBlock(element);
    if (standsApart) flow.addSpace();
    this.#addInline(element, name, place);
    if (standsApart) flow.addSpace();
  }

  #addBlock(element: Element, name: string, place: Place): void {
    const { flow } = place;
    switch (name) {
      case 'h1':
      case 'h2':
      case 'h3':
      case 'h4':
      case 'h5':
      case 'h6': {
        const inlines = asOneLine(this.#blocksOf(element, place));
        if (inlines.length > 0) flow.addBlock({ type: 'heading', level: Number(name[1]), inlines });
        return;
      }
      case 'hr':
        return flow.addBlock({ type: 'rule' });
      case 'pre':
      case 'listing':
      case 'plaintext':
      case 'xmp':
        return this.#addCodeBlock(element, place);
      case 'blockquote': {
        const blocks = this.#blocksOf(element, place);
        return blocks.length > 0 ? flow.addBlock({ type: 'quote', blocks }) : undefined;
      }
      case 'ul':
      case 'ol':
      case 'menu':
      case 'dir': {
        const list = new ListBuilder(element);
        const containers = place.containers + 1;
        this.#addChildren(element, {
          flow: list.outsideItems,
          marks: place.marks,
          containers,
          list,
        });
        return list.finish().forEach((block) => flow.addBlock(block));
      }
      case 'li': {
        const item = place.list?.addItem(element);
        if (!item) return this.#addChildren(element, place);
        item.blocks = this.#blocksOf(element, place, { item, containers: place.containers });
        return;
      }
      case 'table':
        return this.#addTable(element, place);
      case 'body':
        for (const node of spilledFromHead(element)) this.#skipped.add(node);
        return this.#addChildren(element, place);
      default:
        if (isBlockElement(name)) return this.#addChildren(element, place);
        return this.#addInline(element, name, place);
    }
  }

  #addInline(element: Element, name: string, place: Place): void {
    switch (name) {
      case 'br':
        return place.flow.addLineBreak();
      case 'img':
      case 'amp-img':
        return this.#addImage(element, place);
      case 'input':
        return addCheckbox(element, place);
      case 'a':
        return this.#addLink(element, place);
      case 'code':
      case 'kbd':
      case 'samp':
      case 'tt':
        if (holdsLines(element)) return this.#addCodeBlock(element, place);
        return this.#addMarked(element, { name: 'code' }, place);
      case 'sup':
      case 'sub':
        return this.#addMarked(element, { name }, place);
      case 'q':
      case 'rt':
        place.flow.addText(name === 'q' ? '“' : '(', place.marks);
        this.#addChildren(element, place);
        return place.flow.addText(name === 'q' ? '”' : ')', place.marks);
      default:
        return this.#addMarked(element, emphases.get(name), place);
    }
  }

  #addMarked(element: Element, mark: Mark | undefined, place: Place): void {
    const isNew = mark && canAdd(mark, place.marks);
    this.#addChildren(element, isNew ? { ...place, marks: [...place.marks, mark] } : place);
  }

  #addLink(link: Element, place: Place): void {
    const href = link.getAttribute('href');
    if (isPermalink(link)) return;
    const isInLink = place.marks.some(({ name }) => name === 'a');
    const url = href === null || isInLink ? undefined : this.#chooseAddress(href, link);
    this.#addMarked(link, url === undefined ? undefined : { name: 'a', url }, place);
  }

  #addImage(element: Element, { flow, marks }: Place, isFallback = false): void {
    const alt = (element.getAttribute('alt') ?? '').replace(/\s+/g, ' ').trim();
    const address = imageAddress(element);
    const url = address && this.#chooseAddress(address, element);
    if (!url) return flow.addText(alt && ` ${alt} `, marks);
    const image: Image = { type: 'image', url, alt };
    const last = this.#lastImage;
    const isTwin = last && last.isFallback !== isFallback && isSamePicture(last.image, image);
    this.#lastImage = isTwin ? undefined : { image, isFallback };
    if (!isTwin) flow.addInline(image, marks);
  }

  #addNoscript(noscript: Element, place: Place): void {
    const isContent =
      noscript === this.#root ||
      (shownText(contentOf(noscript)).trim() !== '' &&
        (this.#noscripts ??= contentNoscripts(this.#root)).has(noscript));
    if (isContent) {
      for (const plea of pleasAtEnds(noscript)) this.#skipped.add(plea);
      place.flow.endParagraph();
      this.#addChildren(noscript, place);
      return place.flow.endParagraph();
    }
    const image = loneImageIn(noscript);
    if (image) this.#addImage(image, place, true);
  }

  #addCodeBlock(element: Element, { flow }: Place): void {
    const block = readCode(element, this.#options.dedentCode);
    if (block) flow.addBlock(block);
  }

  #addTable(table: Element, place: Place): void {
    if (isCodeTable(table)) return this.#addCodeBlock(table, place);
    const blocks = readTable(table, {
      isShown: (element) => this.#isShown(element),
      blocksOf: (element) => this.#blocksOf(element, place),
    });
    for (const block of blocks) place.flow.addBlock(block);
  }
}

/** Markdown has no mark inside one of its own kind, and no emphasis in code. */
function canAdd(mark: Mark, marks: readonly Mark[]): boolean {
  if (mark.name === 'sup' || mark.name === 'sub') return marks.length < MAX_MARKS;
  const isEmphasis = emphases.has(mark.name);
  return !marks.some(({ name }) => name === mark.name || (isEmphasis && name === 'code'));
}

function holdsLines(code: Element): boolean {
  return (
    findNear(code, 1, ({ localName }) => localName === 'pre' || localName === 'div') !== undefined
  );
}

function addFormula(formula: Formula, isBlock: boolean, { flow, marks }: Place): void {
  if (isBlock) flow.endParagraph();
  if (formula.tex) flow.addInline(formula, marks);
  if (isBlock) flow.endParagraph();
}

function addCheckbox(input: Element, { flow, marks, item }: Place): void {
  if (input.getAttribute('type')?.toLowerCase() !== 'checkbox') return;
  const isChecked = input.hasAttribute('checked');
  if (item && flow.isEmpty && item.checked === undefined) {
    item.checked = isChecked;
    return;
  }
  // One without text beside it is usually the hidden switch of a menu.
  const label = neighbourOf(input, 'nextSibling');
  const isLabelled =
    (dataOf(input.previousSibling) + dataOf(input.nextSibling)).trim() !== '' ||
    (label && !isBlockElement(label.localName) && textNear(label).trim() !== '');
  if (isLabelled || item || input.parentElement?.localName === 'td')
    flow.addText(` ${checkboxOf(isChecked)} `, marks);
}

export function readBlocks(node: Node, options: MarkdownOptions): Block[] {
  return new Reader(node, options).read();
}
