import type { Block, Inline, Mark, Span } from './model.js';

const enum Gap {
  None,
  Space,
  Line,
}

const isCode = ({ name }: Mark): boolean => name === 'code';

/**
 * Gathers the blocks of a page, or of one list item, quotation, heading or cell. It collapses white
 * space as a browser does, and keeps it outside the edges of every span.
 */
export class Flow {
  readonly #blocks: Block[];
  #inlines: Inline[] = [];
  #openSpans: Span[] = [];
  #gap = Gap.None;

  constructor(blocks: Block[] = []) {
    this.#blocks = blocks;
  }

  get isEmpty(): boolean {
    return this.#blocks.length === 0 && this.#inlines.length === 0;
  }

  addText(text: string, marks: readonly Mark[]): void {
    const words = text.trim();
    if (text !== '' && text[0] !== words[0]) this.addSpace();
    if (words === '') return;
    this.addInline(words.replace(/\s{2,}|[^\S ]/g, ' '), marks);
    if (text.at(-1) !== words.at(-1)) this.addSpace();
  }

  addSpace(): void {
    this.#gap ||= Gap.Space;
  }

  /** Two in a row end the paragraph. */
  addLineBreak(): void {
    if (this.#gap === Gap.Line) this.endParagraph();
    else this.#gap = Gap.Line;
  }

  addInline(inline: Inline, marks: readonly Mark[]): void {
    const spans = this.#openSpans;
    let kept = 0;
    while (kept < spans.length && spans[kept].mark === marks[kept]) kept++;
    if (kept < spans.length) {
      // Two pieces of code that touch are told apart by their boxes, as keys are.
      const closed = spans.splice(kept).find(({ mark }) => isCode(mark));
      if (closed && marks.some((mark) => isCode(mark) && mark !== closed.mark)) this.addSpace();
    }
    if (this.#gap !== Gap.None && this.#inlines.length > 0) {
      this.#append(this.#gap === Gap.Line ? { type: 'break' } : ' ');
    }
    this.#gap = Gap.None;
    for (; kept < marks.length; kept++) {
      const span: Span = { type: 'span', mark: marks[kept], children: [] };
      this.#append(span);
      spans.push(span);
    }
    this.#append(inline);
  }

  endParagraph(): void {
    this.#gap = Gap.None;
    if (this.#inlines.length === 0) return;
    this.#blocks.push({ type: 'paragraph', inlines: this.#inlines });
    this.#inlines = [];
    this.#openSpans = [];
  }

  addBlock(block: Block): void {
    this.endParagraph();
    this.#blocks.push(block);
  }

  finish(): Block[] {
    this.endParagraph();
    return this.#blocks;
  }

  #append(inline: Inline): void {
    const siblings = this.#openSpans.at(-1)?.children ?? this.#inlines;
    const last = siblings.at(-1);
    if (typeof inline === 'string' && typeof last === 'string') {
      siblings[siblings.length - 1] = last + inline;
    } else {
      siblings.push(inline);
    }
  }
}
