import { keepShapes } from '../common/keep-shapes.js';
import { type HtmlInput, InputStream } from '../input/input-stream.js';
import type { DecodeOptions } from '../input/sniff.js';
import { Tokenizer } from '../tokenizer/tokenizer.js';
import { EventSink } from './event-sink.js';
import { checkHandlers, type HtmlEventHandlers } from './handlers.js';

export interface HtmlEventOptions extends DecodeOptions {
  /**
   * Read `<noscript>` as raw text, as a browser that runs scripts does.
   * @defaultValue false
   */
  scripting?: boolean;
}

/**
 * Reports the tags, text and comments of a page as it arrives, and builds no tree.
 *
 * @example
 * const parser = new HtmlEventParser({ onText: (text) => words.push(text) });
 * for await (const chunk of body) parser.write(chunk);
 * parser.end();
 */
export class HtmlEventParser {
  readonly #input: InputStream;

  constructor(handlers: HtmlEventHandlers, options?: HtmlEventOptions) {
    checkHandlers(handlers);
    keepShapes(specimen);
    const sink = new EventSink(handlers, Boolean(options?.scripting));
    this.#input = new InputStream(new Tokenizer(sink), options?.encoding);
  }

  /** The encoding of the bytes written, once it is known. */
  get encoding(): string | undefined {
    return this.#input.encoding;
  }

  /** Parses the next chunk. Its buffer may be reused afterwards. */
  write(chunk: HtmlInput): void {
    this.#input.write(chunk);
  }

  /** Parses the last chunk, if there is one, and reports what was held back. */
  end(lastChunk: HtmlInput = ''): void {
    this.#input.end(lastChunk);
  }
}

function specimen(): unknown {
  const parser = new HtmlEventParser({});
  parser.write('<svg a>');
  return parser;
}

/**
 * Reports the tags, text and comments of a whole page, and builds no tree.
 *
 * @example
 * parseEvents(html, { onOpenTag: (name, tag) => name === 'a' && visit(tag.getAttribute('href')) });
 */
export function parseEvents(
  input: HtmlInput,
  handlers: HtmlEventHandlers,
  options?: HtmlEventOptions,
): void {
  const parser = new HtmlEventParser(handlers, options);
  // `end` would take a missing input for an empty one.
  if (input === undefined) parser.write(input);
  parser.end(input);
}
