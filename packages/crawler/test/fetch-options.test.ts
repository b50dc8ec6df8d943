import { expect, test } from 'vitest';
import { Crawler, httpFetcher } from '../src/index.js';
import { crawl, site } from './helpers/crawl.js';

test.for([
  [{ tls: { ca: 'ca.pem' } }, 'tls.ca must be the content of a PEM file'],
  [{ fetcher: httpFetcher }, 'fetcher must be an object with fetch(request)'],
])('%j is refused', ([options, message]) => {
  expect(() => new Crawler('https://site.test', options)).toThrow(message);
});

test('headers may be a Headers object', async () => {
  const { origin, requests } = await site({ '/': '' });
  await crawl(origin, { headers: new Headers({ 'X-Team': 'docs' }) });
  expect(requests.at(-1).headers['x-team']).toBe('docs');
});
