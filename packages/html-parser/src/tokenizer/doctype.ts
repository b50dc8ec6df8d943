import { asciiLowerCase, isWhitespace, skipWhitespace } from '../common/ascii.js';
import type { Doctype } from './tokens.js';

/**
 * The DOCTYPE states. Each of them ends at `>`, so they run over `text`, which is what stands
 * between the keyword and that character. `closed` is false if the input ended first.
 */
export function readDoctype(text: string, closed: boolean): Doctype {
  const doctype: Doctype = { name: null, publicId: null, systemId: null, forceQuirks: true };
  let index = skipWhitespace(text);
  if (index === text.length) return doctype;

  const nameStart = index;
  while (index < text.length && !isWhitespace(text.charCodeAt(index))) index++;
  doctype.name = asciiLowerCase(text.slice(nameStart, index));
  index = skipWhitespace(text, index);

  function readIdentifier(field: 'publicId' | 'systemId'): boolean {
    const quote = text[index];
    if (quote !== '"' && quote !== "'") return false;
    const end = text.indexOf(quote, index + 1);
    doctype[field] = text.slice(index + 1, end < 0 ? text.length : end);
    if (end >= 0) index = skipWhitespace(text, end + 1);
    return end >= 0;
  }

  if (index < text.length) {
    const keyword = asciiLowerCase(text.slice(index, index + 6));
    if (keyword !== 'public' && keyword !== 'system') return doctype;
    index = skipWhitespace(text, index + 6);
    if (keyword === 'public' && !readIdentifier('publicId')) return doctype;
    if ((keyword === 'system' || index < text.length) && !readIdentifier('systemId')) {
      return doctype;
    }
  }
  // What follows a system identifier is a bogus DOCTYPE, which forces nothing.
  doctype.forceQuirks = !closed && index === text.length;
  return doctype;
}
