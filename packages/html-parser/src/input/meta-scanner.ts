import { asCharacters } from './bytes.js';
import { encodingFromPrescan, type Markup, nextMarkup } from './declarations.js';

/** A `<meta>` counts anywhere in so many bytes, and after them only in the head. */
export const PRESCAN_BYTES = 1024;
const MAX_HEAD_BYTES = 1024 * 1024;
const STEP_BYTES = 8192;

const IN_HEAD = /^(?:html|head|meta|link|base|basefont|bgsound|object)$/;
/** Elements of the head whose content does not begin the body. */
const PASSED_OVER = /^(?:script|style|title|noscript|noframes|template)$/;

/**
 * Looks for a `<meta>` with an encoding as a page's bytes arrive. Like browsers, it reads on to the
 * end of the head. Where the bytes are cut never changes what it finds.
 */
export class MetaScanner {
  encoding: string | undefined;
  isDone = false;

  #received = 0;
  /** The text from the first markup that is not yet whole. */
  #text = '';
  /** Long markup is tried again only when it has grown by a share, so that time stays linear. */
  #retryAtLength = 0;
  #inHead = true;

  write(bytes: Uint8Array, isLast: boolean): void {
    let offset = 0;
    while (!this.isDone) {
      const step = this.#received < PRESCAN_BYTES ? PRESCAN_BYTES : STEP_BYTES;
      const length = Math.min(step, MAX_HEAD_BYTES - this.#received);
      const piece = bytes.subarray(offset, offset + length);
      offset += piece.length;
      this.#received += piece.length;
      this.#text += asCharacters(piece).toLowerCase();
      const isUsedUp = offset === bytes.length;
      const isEnd = (isLast && isUsedUp) || this.#received === MAX_HEAD_BYTES;
      if (isEnd || this.#text.length >= this.#retryAtLength) this.#scan();
      this.isDone ||= isEnd;
      if (isUsedUp) return;
    }
  }

  #scan(): void {
    const text = this.#text;
    const passed = this.#received - text.length;
    let position = 0;
    for (;;) {
      const markup = nextMarkup(text, position);
      // The last character may be the `<` of the next markup.
      position = markup?.start ?? Math.max(position, text.length - 1);
      if (!this.#inHead && passed + position >= PRESCAN_BYTES) return this.#finish();
      const end = markup ? endWithContent(text, markup) : -1;
      if (!markup || end < 0) break;
      const { name } = markup;
      // Chromium takes a `<meta>` inside a `noscript`, whether or not it runs scripts.
      const encoding =
        name === 'noscript' ? encodingFromPrescan(text.slice(markup.end, end)) : markup.encoding;
      // The text before a late declaration may have been passed on, and cannot be taken back.
      const isTooLate = encoding === 'replacement' && passed + end > PRESCAN_BYTES;
      if (encoding && !isTooLate) return this.#finish(encoding);
      if (name && !IN_HEAD.test(name) && !PASSED_OVER.test(name)) this.#inHead = false;
      position = end;
    }
    this.#text = text.slice(position);
    this.#retryAtLength = this.#text.length > PRESCAN_BYTES ? this.#text.length * 1.25 : 0;
  }

  #finish(encoding?: string): void {
    this.encoding = encoding;
    this.isDone = true;
  }
}

function endWithContent(text: string, { name, end }: Markup): number {
  if (!name || !PASSED_OVER.test(name)) return end;
  const closer = new RegExp(`</${name}[\\t\\n\\f\\r />]`, 'g');
  closer.lastIndex = end;
  return closer.exec(text)?.index ?? -1;
}
