import { concatBytes } from './bytes.js';
import { type ChunkDecoder, chunkDecoderFor } from './chunk-decoders.js';
import { Sniffer } from './sniffer.js';

/** Turns a page's bytes into text as they arrive, holding back only what an open encoding leaves in doubt. */
export class PageDecoder {
  /** Known once enough bytes have come to decide it. */
  encoding: string | undefined;

  readonly #sniffer: Sniffer;
  #decode: ChunkDecoder | undefined;
  #held: Uint8Array[] = [];

  constructor(label: string | undefined) {
    this.#sniffer = new Sniffer(label);
  }

  decode(bytes: Uint8Array, isLast: boolean): string {
    if (this.encoding) return this.#decode!(bytes, isLast);
    this.encoding = this.#sniffer.write(bytes, isLast);
    if (!this.encoding) return this.#holdBack(bytes);
    this.#decode = chunkDecoderFor(this.encoding);
    const all = concatBytes([...this.#held.splice(0), bytes]);
    return this.#decode(all.subarray(this.#sniffer.markLength), isLast);
  }

  /** Gives the ASCII that comes before the first byte in doubt. */
  #holdBack(bytes: Uint8Array): string {
    if (bytes.length > 0) this.#held.push(bytes);
    let text = '';
    while (this.#held.length > 0) {
      const [first] = this.#held;
      const length = this.#sniffer.plainLength(first);
      if (length === 0) break;
      text += (this.#decode ??= chunkDecoderFor('utf-8'))(first.subarray(0, length), false);
      if (length < first.length) this.#held[0] = first.subarray(length);
      else this.#held.shift();
    }
    // A copy, as the caller may reuse its buffer.
    if (bytes.length > 0 && this.#held.length > 0)
      this.#held.push(new Uint8Array(this.#held.pop()!));
    return text;
  }
}
