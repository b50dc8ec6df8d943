import { HtmlParserError, kindOf } from '../errors.js';
import { chunkDecoderFor } from './chunk-decoders.js';
import { encodingOf } from './labels.js';
import { encodingFromMeta, encodingFromXmlDeclaration } from './prescan.js';

export interface DecodeOptions {
  /**
   * The charset that came with the bytes, as in an HTTP `Content-Type`. It yields only to a byte
   * order mark. An unknown label is passed over.
   * @defaultValue what a `<meta>` in the first 1024 bytes says, else UTF-8
   */
  encoding?: string;
}

const PRESCAN_BYTES = 1024;

export function isBytes(value: unknown): value is Uint8Array {
  // Unlike `instanceof`, this holds for the arrays of another realm.
  return ArrayBuffer.isView(value) && (value as Uint8Array).BYTES_PER_ELEMENT === 1;
}

export function checkEncodingOption(label: unknown): void {
  if (label == null || typeof label === 'string') return;
  const message = `"encoding" must be a label such as "utf-8", not ${kindOf(label)}`;
  throw new HtmlParserError('HTML_INVALID_OPTION', message);
}

/** The encoding of a stream that starts with `head`, or `undefined` while more bytes could change it. */
export function encodingSoFar(head: Uint8Array, label: string | undefined): string | undefined {
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return 'utf-8';
  if (head.length < 3) return undefined;
  const given = encodingOf(label);
  if (given) return given;
  const text = asCharacters(head);
  if (text.startsWith('<\0?\0x\0')) return 'utf-16le';
  if (text.startsWith('\0<\0?\0x')) return 'utf-16be';
  return encodingFromMeta(text) ?? (head.length < PRESCAN_BYTES ? undefined : fallback(text));
}

function asCharacters(bytes: Uint8Array): string {
  return Reflect.apply(String.fromCharCode, null, bytes.subarray(0, PRESCAN_BYTES));
}

function fallback(text: string): string {
  return encodingFromXmlDeclaration(text) ?? 'utf-8';
}

/**
 * The name of a page's encoding: its byte order mark, then `encoding`, then a `<meta>` or XML
 * declaration in the first 1024 bytes, else UTF-8.
 *
 * @example
 * sniffEncoding(Buffer.from('<meta charset=latin1>')); // 'windows-1252'
 */
export function sniffEncoding(bytes: Uint8Array, { encoding }: DecodeOptions = {}): string {
  if (!isBytes(bytes)) {
    throw new HtmlParserError('HTML_INVALID_INPUT', `Expected a Uint8Array, not ${kindOf(bytes)}`);
  }
  checkEncodingOption(encoding);
  return encodingSoFar(bytes, encoding) ?? encodingOf(encoding) ?? fallback(asCharacters(bytes));
}

/**
 * The text of a whole page, in the encoding that {@link sniffEncoding} finds.
 *
 * @example
 * const html = decodeHtml(body, { encoding: charsetOfTheResponse });
 */
export function decodeHtml(bytes: Uint8Array, options?: DecodeOptions): string {
  return chunkDecoderFor(sniffEncoding(bytes, options))(bytes, true);
}
