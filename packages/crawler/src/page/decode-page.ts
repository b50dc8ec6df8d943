import { decodeHtml } from '@skein/html-parser';

/** A page's text, by its byte order mark, its header, its meta tag or its XML declaration. */
export function decodePage({ body, charset }: { body: Uint8Array; charset?: string }): string {
  return decodeHtml(body, { encoding: charset });
}

/** HTML reads XHTML's `<script/>` as a start tag, and would take the rest of the page for code. */
export function asHtml(markup: string, mediaType: string | undefined): string {
  if (mediaType !== 'application/xhtml+xml') return markup;
  const emptyElement = /<(script|style|title|textarea|iframe|noscript|template)(\s[^<>]*)?\/>/g;
  return markup.replace(emptyElement, '<$1$2></$1>');
}
