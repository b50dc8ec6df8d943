// Reads what a page declares of its own encoding, before it is decoded.
import { encodingOf } from './labels.js';

const MARKUP = /<(?:!--|(\/?)([a-z][^\t\n\f\r />]*)|[!/?])/g;
const ATTRIBUTE =
  /[\t\n\f\r /]*(?:>|([^\t\n\f\r />][^\t\n\f\r />=]*)[\t\n\f\r ]*(?:=[\t\n\f\r ]*(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f\r >]*)))?)/y;
const CHARSET_IN_CONTENT =
  /charset[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"|'([^']*)'|(?!["'])([^\t\n\f\r ;]*))?/;
const XML_ENCODING = /^<\?xml[^>]*?encoding[\0- ]*=[\0- ]*(["'])([^\0- >]*?)\1[^>]*>/;

/** A tag, comment or declaration. `name` is that of a start tag. */
export interface Markup {
  name?: string;
  start: number;
  /** The position after its `>`, or -1 if the text ends in it. */
  end: number;
  /** What it declares, if it is a `<meta>`. */
  encoding?: string;
}

/** The next markup in bytes that are read as lower-case characters, as the prescan sees it. */
export function nextMarkup(text: string, position: number): Markup | undefined {
  MARKUP.lastIndex = position;
  const match = MARKUP.exec(text);
  if (match === null) return undefined;
  const { 0: opening, 1: slash, 2: name, index: start } = match;
  if (name === undefined) {
    const closer = opening === '<!--' ? '-->' : '>';
    const at = text.indexOf(closer, start + 2);
    return { start, end: at < 0 ? -1 : at + closer.length };
  }
  const attributes = new Map<string, string>();
  const end = readAttributes(text, start + opening.length, attributes);
  if (slash || end < 0) return { start, end };
  const encoding = name === 'meta' ? declaredEncoding(attributes) : undefined;
  return { name, start, end, encoding };
}

/** The standard's "prescan a byte stream to determine its encoding". */
export function encodingFromPrescan(bytes: string): string | undefined {
  const text = bytes.toLowerCase();
  let markup = nextMarkup(text, 0);
  while (markup && markup.end >= 0 && !markup.encoding) markup = nextMarkup(text, markup.end);
  return markup?.encoding;
}

/** The standard's "get an XML encoding", for a page without a `<meta>`. */
export function encodingFromXmlDeclaration(bytes: string): string | undefined {
  const encoding = encodingOf(XML_ENCODING.exec(bytes)?.[2]);
  return encoding && notUtf16(encoding);
}

/** A declaration that could be read as ASCII is not in UTF-16, whatever it says. */
function notUtf16(encoding: string): string {
  return encoding.startsWith('utf-16') ? 'utf-8' : encoding;
}

/** Returns the position after the tag, or -1 if the text ends in it. */
function readAttributes(text: string, start: number, attributes: Map<string, string>): number {
  ATTRIBUTE.lastIndex = start;
  for (let match = ATTRIBUTE.exec(text); match !== null; match = ATTRIBUTE.exec(text)) {
    const [, name, doubleQuoted, singleQuoted, unquoted] = match;
    if (name === undefined) return ATTRIBUTE.lastIndex;
    if (!attributes.has(name)) attributes.set(name, doubleQuoted ?? singleQuoted ?? unquoted ?? '');
  }
  return -1;
}

function declaredEncoding(attributes: Map<string, string>): string | undefined {
  const encoding = encodingOf(declaredLabel(attributes));
  return encoding === 'x-user-defined' ? 'windows-1252' : encoding && notUtf16(encoding);
}

function declaredLabel(attributes: Map<string, string>): string | undefined {
  if (attributes.has('charset')) return attributes.get('charset');
  if (attributes.get('http-equiv') !== 'content-type') return undefined;
  const match = CHARSET_IN_CONTENT.exec(attributes.get('content') ?? '');
  return match?.[1] ?? match?.[2] ?? match?.[3];
}
