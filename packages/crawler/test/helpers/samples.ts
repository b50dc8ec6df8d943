// The stored samples are crawls of sample.test, a name that is only data.
import { expect } from 'vitest';
import { crawl } from './crawl.js';

export const offline = {
  ignoreRobots: true,
  allowPrivateAddresses: true,
  lookup: (name, _options, done) => done(new Error(`${name} is only data`)),
};

/** Answers without a network: `/gate` leads to `/in`, and all else is an empty page. */
export function sampleFetcher() {
  const asked = [];
  async function fetch(request) {
    const { url } = request;
    asked.push(request);
    const response = { url: url.href, headers: {}, mediaType: 'text/html', body: Buffer.alloc(0) };
    if (url.pathname !== '/gate') return { ...response, status: 200 };
    return { ...response, status: 302, location: new URL('/in', url) };
  }
  return { fetcher: { fetch }, asked };
}

/** The sample holds a cookie, a label with data, a POST, and two redirects that wait for `/gate`. */
export async function expectVersion2ToGoOn(options) {
  const { fetcher, asked } = sampleFetcher();
  const { pages, completed } = await crawl('http://sample.test/', {
    ...offline,
    ...options,
    fetcher,
  });
  expect(completed[0].counts).toEqual({ processed: 4, failed: 1, skipped: 0, queued: 0 });
  expect(pages.find(({ label }) => label === 'list')).toMatchObject({
    url: 'http://sample.test/list?utm_source=x',
    data: { n: 1 },
  });
  expect(String(asked.find(({ method }) => method === 'POST').body)).toBe('q=%C3%A9');
  expect(asked.filter(({ url }) => url.pathname === '/gate')).toHaveLength(3);
  expect(new Set(asked.map(({ headers }) => headers.cookie))).toEqual(new Set(['login=1']));
}
