import type { Element } from '../dom/element.js';

/** What becomes of the nodes that are converted. */
export interface ConversionOptions {
  /**
   * The page's address. Links and images are made absolute from it, and from a `<base>`.
   * @defaultValue the `url` that the node was parsed with; without one, relative addresses stay
   */
  baseUrl?: string | URL;
  /**
   * Chooses the address of each link and image, given the one that it resolves to. Return an
   * address, `null` to keep only the text, or `undefined` for the default, which keeps relative
   * addresses and those of `http`, `https`, `ftp`, `mailto` and `tel`.
   */
  link?(url: string, element: Element): string | null | undefined;
  /**
   * Decides on a single element. Return `null` to leave it out, `{ as: 'b' }` to treat it as that
   * element (even if it is hidden; a block stays a block), or `undefined` for the default.
   */
  element?(element: Element): { as: string } | null | undefined;
  /**
   * Whether to remove the indentation that all lines of a code block share.
   * @defaultValue false
   */
  dedentCode?: boolean;
}

/** The options of `toMarkdown`. */
export interface MarkdownOptions extends Omit<ConversionOptions, 'element'> {
  /**
   * Decides on a single element. Return the Markdown to write for it, `null` to leave it out,
   * `{ as: 'b' }` to treat it as that element (even if it is hidden; a block stays a block), or
   * `undefined` for the default. `content()` gives the Markdown of its children.
   */
  element?(element: Element, content: () => string): string | { as: string } | null | undefined;
}
