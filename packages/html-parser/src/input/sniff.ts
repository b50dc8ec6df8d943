import { HtmlParserError, kindOf } from '../errors.js';
import { type Bytes, bytesOf } from './bytes.js';
import { PageDecoder } from './page-decoder.js';
import { Sniffer } from './sniffer.js';

/** How bytes become text. */
export interface DecodeOptions {
  /**
   * The charset that came with the bytes, as in an HTTP `Content-Type`. It yields only to a byte
   * order mark. An unknown label is passed over.
   * @defaultValue what the page declares, else UTF-8 or, if it is not that, windows-1252
   */
  encoding?: string;
}

export function checkedLabel(label: unknown): string | undefined {
  if (label == null || typeof label === 'string') return label ?? undefined;
  const message = `"encoding" must be a label such as "utf-8", not ${kindOf(label)}`;
  throw new HtmlParserError('HTML_INVALID_OPTION', message);
}

function checkedBytes(value: unknown): Uint8Array {
  const bytes = bytesOf(value);
  if (bytes) return bytes;
  const message = `Expected a Uint8Array or an ArrayBuffer, not ${kindOf(value)}`;
  throw new HtmlParserError('HTML_INVALID_INPUT', message);
}

/**
 * The name of a page's encoding: its byte order mark, then `encoding`, then a `<meta>` in its head
 * or an XML declaration. A page that declares nothing is UTF-8 or, if it is not that, windows-1252.
 *
 * @example
 * sniffEncoding(Buffer.from('<meta charset=latin1>')); // 'windows-1252'
 */
export function sniffEncoding(bytes: Bytes, options?: DecodeOptions): string {
  return new Sniffer(checkedLabel(options?.encoding)).write(checkedBytes(bytes), true)!;
}

/**
 * The text of a whole page, in the encoding that {@link sniffEncoding} finds.
 *
 * @example
 * const html = decodeHtml(body, { encoding: charsetOfTheResponse });
 */
export function decodeHtml(bytes: Bytes, options?: DecodeOptions): string {
  return new PageDecoder(checkedLabel(options?.encoding)).decode(checkedBytes(bytes), true);
}
