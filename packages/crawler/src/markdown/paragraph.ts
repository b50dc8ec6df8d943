/** What surrounds a stretch of text: emphasis, or the two ends of a link. */
export interface Mark {
  open: string;
  close: string;
}

const inlineSyntax = /[\\`*[\]<~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=#?\w{1,32};)/gu;

/** Keeps a page's text from being read as Markdown or as HTML. */
export function escapeText(text: string): string {
  return text.replace(inlineSyntax, '\\$&');
}

function escapeLineStarts(markdown: string): string {
  return markdown.replace(/^[#>+=|:-]/gm, '\\$&').replace(/^(\d{1,9})([.)])(?=\s|$)/gm, '$1\\$2');
}

/**
 * Gathers inline content. Marks open only when text follows and close before white space,
 * because Markdown reads neither `** bold **` nor `****` as emphasis.
 */
export class Paragraph {
  #parts: string[] = [];
  #openMarks: readonly Mark[] = [];
  #gap = '';

  addText(text: string, marks: readonly Mark[]): void {
    const collapsed = text.replace(/\s+/g, ' ');
    const words = collapsed.trim();
    if (collapsed.startsWith(' ')) this.#gap ||= ' ';
    if (words) this.addMarkdown(escapeText(words), marks);
    if (collapsed.endsWith(' ')) this.#gap ||= ' ';
  }

  addMarkdown(markdown: string, marks: readonly Mark[]): void {
    let kept = 0;
    // No mark reaches across an empty line.
    while (this.#gap !== '\n\n' && kept < marks.length && marks[kept] === this.#openMarks[kept])
      kept++;
    this.#closeMarks(kept);
    const opened = marks.slice(kept).map(({ open }) => open);
    const addition = opened.join('') + markdown;
    const previous = this.#parts.pop();
    if (previous !== undefined) {
      // Two runs of backticks would read as one, and end neither code span.
      if (previous.endsWith('`') && addition.startsWith('`')) this.#gap ||= ' ';
      const makesImage = !this.#gap && previous.endsWith('!') && addition.startsWith('[');
      this.#parts.push(makesImage ? `${previous.slice(0, -1)}\\!` : previous + this.#gap);
    }
    this.#parts.push(addition);
    this.#openMarks = marks;
    this.#gap = '';
  }

  addLineBreak(): void {
    this.#gap = this.#gap.includes('\n') ? '\n\n' : '  \n';
  }

  /** Gives what was gathered, and starts afresh. */
  take(): string {
    if (this.#parts.length === 0) return '';
    this.#closeMarks(0);
    const markdown = escapeLineStarts(this.#parts.join(''));
    this.#parts = [];
    this.#openMarks = [];
    return markdown;
  }

  #closeMarks(kept: number): void {
    for (const { close } of this.#openMarks.slice(kept).reverse()) this.#parts.push(close);
  }
}
