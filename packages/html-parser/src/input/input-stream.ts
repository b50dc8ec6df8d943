import { HtmlParserError, kindOf } from '../errors.js';
import { type ChunkDecoder, chunkDecoderFor, concatBytes, NO_BYTES } from './chunk-decoders.js';
import { checkEncodingOption, encodingSoFar, isBytes, sniffEncoding } from './sniff.js';

/** Markup as text, or as bytes to be decoded. */
export type HtmlInput = string | Uint8Array;

interface TextConsumer {
  write(chunk: string): void;
  end(lastChunk: string): void;
}

/** Checks and decodes what a caller writes, and passes it on as text. */
export class InputStream {
  /** Known once enough bytes have come to decide it. */
  encoding: string | undefined;

  readonly #consumer: TextConsumer;
  readonly #label: string | undefined;
  #decode: ChunkDecoder | undefined;
  #undecided = NO_BYTES;
  /** A call that throws leaves it busy for good, since the parse cannot go on from there. */
  #status: 'ready' | 'busy' | 'ended' = 'ready';

  constructor(consumer: TextConsumer, label: string | undefined) {
    checkEncodingOption(label);
    this.#consumer = consumer;
    this.#label = label;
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
    if (typeof chunk !== 'string' && !isBytes(chunk)) {
      const message = `Expected HTML as a string or a Uint8Array, not ${kindOf(chunk)}`;
      throw new HtmlParserError('HTML_INVALID_INPUT', message);
    }
    this.#status = 'busy';
    if (typeof chunk !== 'string') return this.#decodeBytes(chunk, isLast);
    const hasBytes = this.#decode !== undefined || this.#undecided.length > 0;
    // Text ends the bytes before it, so whatever they left unfinished comes first.
    return hasBytes && (isLast || chunk !== '') ? this.#decodeBytes(NO_BYTES, true) + chunk : chunk;
  }

  #decodeBytes(chunk: Uint8Array, isLast: boolean): string {
    if (this.#decode) return this.#decode(chunk, isLast);
    const bytes = concatBytes(this.#undecided, chunk);
    this.encoding = isLast
      ? sniffEncoding(bytes, { encoding: this.#label })
      : encodingSoFar(bytes, this.#label);
    if (this.encoding === undefined) {
      // A copy, as the caller may reuse its buffer.
      this.#undecided = new Uint8Array(bytes);
      return '';
    }
    this.#undecided = NO_BYTES;
    this.#decode = chunkDecoderFor(this.encoding);
    return this.#decode(bytes, isLast);
  }
}
