import { HtmlParserError, kindOf } from '../errors.js';
import { type Bytes, bytesOf, NO_BYTES } from './bytes.js';
import { PageDecoder } from './page-decoder.js';
import { checkedLabel } from './sniff.js';

/** Markup as text, or as bytes to be decoded. */
export type HtmlInput = string | Bytes;

interface TextConsumer {
  write(chunk: string): void;
  end(lastChunk: string): void;
}

/** Checks and decodes what a caller writes, and passes it on as text. */
export class InputStream {
  readonly #consumer: TextConsumer;
  readonly #label: string | undefined;
  #decoder: PageDecoder | undefined;
  /** A call that throws leaves it busy for good, since the parse cannot go on from there. */
  #status: 'ready' | 'busy' | 'ended' = 'ready';

  constructor(consumer: TextConsumer, label: string | undefined) {
    this.#consumer = consumer;
    this.#label = checkedLabel(label);
  }

  /** Known once enough bytes have come to decide it. */
  get encoding(): string | undefined {
    return this.#decoder?.encoding;
  }

  write(chunk: HtmlInput): void {
    this.#consumer.write(this.#accept(chunk, false));
    this.#status = 'ready';
  }

  end(lastChunk: HtmlInput): void {
    this.#consumer.end(this.#accept(lastChunk, true));
    this.#status = 'ended';
  }

  #accept(chunk: HtmlInput, isLast: boolean): string {
    if (this.#status !== 'ready') {
      const cause =
        this.#status === 'ended' ? 'has ended' : 'has failed, or is in its own callback';
      throw new HtmlParserError('HTML_PARSER_CLOSED', `This parser ${cause}; make a new one`);
    }
    const input = typeof chunk === 'string' ? chunk : bytesOf(chunk);
    if (input === undefined) {
      const message = `Expected HTML as a string, a Uint8Array or an ArrayBuffer, not ${kindOf(chunk)}`;
      throw new HtmlParserError('HTML_INVALID_INPUT', message);
    }
    this.#status = 'busy';
    if (typeof input !== 'string') {
      return (this.#decoder ??= new PageDecoder(this.#label)).decode(input, isLast);
    }
    // Text ends the bytes before it, so whatever they left unfinished comes first.
    const endsBytes = isLast || input !== '';
    return this.#decoder && endsBytes ? this.#decoder.decode(NO_BYTES, true) + input : input;
  }
}
