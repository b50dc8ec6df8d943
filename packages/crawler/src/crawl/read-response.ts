import type { FetchResponse } from '../fetch/fetcher.js';
import { isHtml } from '../fetch/page-types.js';
import { mendMarkup } from '../content/mend-markup.js';
import { decodePage, encodingOf } from '../page/decode-page.js';
import type { PageFields, PageText } from '../page/page.js';
import { type PageReading, readPage } from '../page/read-page.js';
import { forbidsFollowing } from '../robots/nofollow.js';

/** What the crawl takes from a page's response. */
export interface ReadResponse extends Pick<PageReading, 'nofollow' | 'refresh'> {
  /** Without the page's text where `readText` is given. */
  readonly fields: Omit<PageFields, keyof PageText>;
  readonly readText?: () => PageText;
  readonly encoding: string | undefined;
}

const noMarkup = (): PageReading => ({
  title: '',
  cleanedContent: '',
  otherPageUrls: [],
  meta: {},
  nofollow: false,
});

function textOf({ title, cleanedContent, otherPageUrls, meta }: PageReading): PageText {
  return { title, content: cleanedContent, cleanedContent, otherPageUrls, meta };
}

/** Without `followsLinks`, the crawl needs nothing of a page's markup but a refresh. */
export function readResponse(
  response: FetchResponse,
  { url, depth, foundOn }: Pick<PageFields, 'url' | 'depth' | 'foundOn'>,
  robotsToken: string,
  hashRoutes: boolean,
  followsLinks: boolean,
): ReadResponse {
  const { status, headers, mediaType, body } = response;
  const encoding = isHtml(response) ? encodingOf(response) : undefined;
  const html = encoding ? decodePage({ body, charset: encoding }) : '';
  const options = { encoding, refresh: headers.refresh, hashRoutes };
  const read = (): PageReading =>
    encoding ? readPage(mendMarkup(html, mediaType), url, robotsToken, options) : noMarkup();
  const fields: ReadResponse['fields'] = { url, status, depth, foundOn, headers, mediaType, html };
  if (!encoding) fields.body = Buffer.from(body.buffer, body.byteOffset, body.byteLength);
  if (!followsLinks && !headers.refresh && !/http-equiv\s*=\s*["']?refresh/i.test(html)) {
    return { fields, encoding, nofollow: false, readText: () => textOf(read()) };
  }
  const reading = read();
  const robotsTags = [headers['x-robots-tag'] ?? []].flat();
  const nofollow = reading.nofollow || robotsTags.some((tag) => forbidsFollowing(tag, robotsToken));
  return {
    fields: Object.assign(fields, textOf(reading)),
    encoding,
    refresh: reading.refresh,
    nofollow,
  };
}
