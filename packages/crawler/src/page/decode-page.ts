import { decodeHtml, sniffEncoding } from '@skein/html-parser';

interface PageBytes {
  body: Uint8Array;
  charset?: string;
}

/** A page's encoding, by its byte order mark, its header, its meta tag or its XML declaration. */
export function encodingOf({ body, charset }: PageBytes): string {
  return sniffEncoding(body, { encoding: charset });
}

/** A page's text. Give `encodingOf` as the charset where it is known, to spare a second search. */
export function decodePage({ body, charset }: PageBytes): string {
  return decodeHtml(body, { encoding: charset });
}
