// Character references such as `&amp;`.

import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';

export function decodeText(text: string): string {
  return decodeHTML(text);
}

export function decodeAttribute(text: string): string {
  return decodeHTMLAttribute(text);
}
