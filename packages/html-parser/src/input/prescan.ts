import { encodingOf } from './labels.js';

const MARKUP = /<(?:!--|meta[\t\n\f\r /]|\/?[a-z][^\t\n\f\r >]*|[!/?])/g;
const ATTRIBUTE =
  /[\t\n\f\r /]*(?:>|([^\t\n\f\r />][^\t\n\f\r />=]*)[\t\n\f\r ]*(?:=[\t\n\f\r ]*(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f\r >]*)))?)/y;
const CHARSET_IN_CONTENT =
  /charset[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"|'([^']*)'|(?!["'])([^\t\n\f\r ;]*))?/;
const XML_ENCODING = /^<\?xml[^>]*?encoding[\0- ]*=[\0- ]*(["'])([^\0- >]*?)\1[^>]*>/;

/**
 * The standard's "prescan a byte stream to determine its encoding", over bytes read as characters.
 * A `<meta>` counts once its `>` is there, so a longer prefix never changes an answer.
 */
export function encodingFromMeta(bytes: string): string | undefined {
  const text = bytes.toLowerCase();
  let position = 0;
  for (;;) {
    MARKUP.lastIndex = position;
    const match = MARKUP.exec(text);
    if (match === null) return undefined;
    const { 0: opening, index } = match;
    if (/^<\/?[a-z]/.test(opening)) {
      const attributes = new Map<string, string>();
      position = readAttributes(text, index + opening.length, attributes);
      if (position < 0) return undefined;
      const encoding = /^<meta[\t\n\f\r /]$/.test(opening) && declaredEncoding(attributes);
      if (encoding) return encoding === 'x-user-defined' ? 'windows-1252' : notUtf16(encoding);
    } else {
      position = text.indexOf(opening === '<!--' ? '-->' : '>', index + 2);
      if (position < 0) return undefined;
    }
  }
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
  if (attributes.has('charset')) return encodingOf(attributes.get('charset'));
  if (attributes.get('http-equiv') !== 'content-type') return undefined;
  const match = CHARSET_IN_CONTENT.exec(attributes.get('content') ?? '');
  return encodingOf(match?.[1] ?? match?.[2] ?? match?.[3]);
}
