import type { FetchResponse } from '../fetch/fetcher.js';
import { isHtml } from '../fetch/page-types.js';
import { asHtml, decodePage, encodingOf } from '../page/decode-page.js';
import type { PageFields } from '../page/page.js';
import { type PageReading, readPage } from '../page/read-page.js';
import { forbidsFollowing } from '../robots/nofollow.js';

/** What the crawl takes from a page's response. */
export interface ReadResponse extends Pick<PageReading, 'nofollow' | 'refresh'> {
  readonly fields: PageFields;
  readonly encoding: string | undefined;
}

const noMarkup = (): PageReading => ({
  title: '',
  cleanedContent: '',
  otherPageUrls: [],
  meta: {},
  nofollow: false,
});

export function readResponse(
  response: FetchResponse,
  { url, depth, foundOn }: Pick<PageFields, 'url' | 'depth' | 'foundOn'>,
  robotsToken: string,
  hashRoutes: boolean,
): ReadResponse {
  const { status, headers, mediaType, body } = response;
  const encoding = isHtml(response) ? encodingOf(response) : undefined;
  const html = encoding ? decodePage({ body, charset: encoding }) : '';
  const options = { encoding, refresh: headers.refresh, hashRoutes };
  const { title, cleanedContent, otherPageUrls, meta, nofollow, refresh } = encoding
    ? readPage(asHtml(html, mediaType), url, robotsToken, options)
    : noMarkup();
  const text = { title, content: cleanedContent, cleanedContent, otherPageUrls, meta, html };
  const fields: PageFields = { url, status, depth, foundOn, headers, mediaType, ...text };
  if (!encoding) fields.body = Buffer.from(body.buffer, body.byteOffset, body.byteLength);
  const robotsTags = [headers['x-robots-tag'] ?? []].flat();
  const isClosed = robotsTags.some((tag) => forbidsFollowing(tag, robotsToken));
  return { fields, encoding, refresh, nofollow: nofollow || isClosed };
}
