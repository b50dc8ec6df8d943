import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { savedForms, sharedData } from '@skein/testing';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { SitemapLinkDetector } from '../src/index.js';
import { detect, hoursAgo, serveFiles, sitemapIndex, urlset } from './helpers/pipeline.js';

const everything = { windowMs: Infinity };
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/**
 * Reads one sitemap from these chunks, with no network. `sinceMs` sets the window's start to the
 * millisecond. Any further sitemap is recorded in `children`, and is empty.
 */
async function read(chunks, { sinceMs, at = 'http://site.test/start' } = {}) {
  const children = [];
  const open = async ({ href }) => {
    if (href !== at) children.push(href);
    const body = (href === at ? chunks : [urlset([])]).map((chunk) => Buffer.from(chunk));
    return { url: href, status: 200, body };
  };
  const now = Date.UTC(2100, 0);
  const clock = vi.spyOn(Date, 'now').mockReturnValue(now);
  const detector = new SitemapLinkDetector(new URL(at), {
    sitemaps: [at],
    windowMs: sinceMs === undefined ? Infinity : now - sinceMs,
    handler: { sitemapSource: () => ({ open }) },
  });
  const warnings = [];
  detector.on('warning', (warning) => warnings.push(warning));
  const pages = await detector.toArray().finally(() => clock.mockRestore());
  return { pages, children, warnings };
}

const data = sharedData('crawler');
const samples = data ? JSON.parse(readFileSync(join(data, 'sitemaps-expected.json'), 'utf8')) : [];

describe.skipIf(!data)('public sitemaps', () => {
  test('are all there', () => expect(samples).toHaveLength(15));

  test.each(samples)('$file gives its entries and their dates', async ({ file, kind, entries }) => {
    const bytes = readFileSync(join(data, 'sitemaps', file));
    const at = new URL('/start', entries[0].url).href;
    const found = async (sinceMs) => {
      const { pages, children, warnings } = await read([bytes], { sinceMs, at });
      expect(warnings).toEqual([]);
      return kind === 'index' ? children : pages;
    };
    expect(await found()).toEqual(entries.map(({ url }) => url));

    const dates = entries.flatMap(({ date }) => (date ? [Date.parse(date)] : []));
    for (const sinceMs of [0, ...dates, ...dates.map((date) => date + 1)]) {
      const kept = entries.filter(({ date }) =>
        date ? Date.parse(date) >= sinceMs : kind === 'index',
      );
      expect(await found(sinceMs)).toEqual(kept.map(({ url }) => url));
    }
  });

  test('a gzipped one is read over HTTP', async () => {
    const xml = gunzipSync(readFileSync(join(data, 'sitemaps/urlset.gz'))).toString();
    const site = await serveFiles((origin) => ({
      '/sitemap.xml': gzipSync(xml.replaceAll('http://www.example.com', origin)),
    }));
    expect((await detect(site, everything)).paths).toHaveLength(5);
  });
});

describe('the default detector', () => {
  test('takes pages of the last 48 hours and the future, from /sitemap.xml', async () => {
    const site = await serveFiles((origin) => ({
      '/sitemap.xml': urlset([
        [`${origin}/new`, hoursAgo(47.9)],
        [`${origin}/old`, hoursAgo(48.1)],
        [`${origin}/future`, hoursAgo(-100)],
        [`${origin}/undated`],
        [`${origin}/misdated`, 'yesterday'],
      ]),
    }));
    expect(await detect(site)).toEqual({ paths: ['/new', '/future'], warnings: [], count: 2 });
    expect((await detect(site, { windowMs: 50 * 3_600_000 })).count).toBe(3);
    expect((await detect(site, everything)).count).toBe(5);
  });

  test('follows robots.txt through indexes with cycles, repeats and missing children', async () => {
    const site = await serveFiles({
      '/robots.txt': 'Sitemap: /index.xml\nsitemap: /b.xml\n',
      '/index.xml': sitemapIndex(['/index.xml', '/inner.xml', '/gone.xml', '/a.xml', '/a.xml']),
      '/inner.xml': sitemapIndex(['/index.xml', ['/stale.xml', hoursAgo(99)], '/b.xml']),
      '/a.xml': urlset(['/1', '/2#top'].map((path) => [path, hoursAgo(1)])),
      '/b.xml': urlset(['/2', '/3'].map((path) => [path, hoursAgo(1)])),
    });
    const { paths, warnings } = await detect(site);
    expect(paths).toEqual(['/2', '/3', '/1']);
    expect(warnings).toMatchObject([
      { url: `${site.origin}/gone.xml`, code: 'CRAWL_SITEMAP_UNAVAILABLE' },
    ]);
    expect(site.paths().join(' ')).toBe(
      '/robots.txt /index.xml /inner.xml /b.xml /gone.xml /a.xml',
    );
  });

  test('reads gzip by content: twice over, only by name, or not by name', async () => {
    const site = await serveFiles({
      '/sitemap.xml': gzipSync(sitemapIndex(['/twice.gz', '/plain.gz', '/encoded.gz'])),
      '/twice.gz': gzipSync(gzipSync(urlset(['/1']))),
      '/plain.gz': urlset(['/2']),
      '/encoded.gz': (_request, response) =>
        response.setHeader('content-encoding', 'gzip').end(gzipSync(gzipSync(urlset(['/3'])))),
    });
    expect(await detect(site, everything)).toMatchObject({
      paths: ['/1', '/2', '/3'],
      warnings: [],
    });
  });

  test('works alone, with a handler of its own', async () => {
    const site = await serveFiles({
      '/robots.txt': 'User-agent: *\nCrawl-delay: 0',
      '/sitemap.xml': urlset(['/1']),
    });
    const links = await new SitemapLinkDetector(site.domain, everything).toArray();
    expect(links).toEqual([`${site.origin}/1`]);
  });

  test('leaves out the pages of other sites, with one warning a host', async () => {
    const locs = ['//www.site.test/1', '//other.test/2', '//other.test/3', 'mailto:a@site.test'];
    const { pages, warnings } = await read([urlset(locs)]);
    expect(pages).toEqual(['http://www.site.test/1']);
    expect(warnings).toMatchObject([{ url: 'http://other.test/2', code: 'CRAWL_SKIPPED' }]);
  });

  test('stops following indexes that never end', async () => {
    const site = await serveFiles({
      '*': ({ url }, response) => response.end(sitemapIndex([`${url}x`])),
    });
    expect(codesOf(await detect(site))).toEqual(['CRAWL_SITEMAP_TOO_LARGE']);
    expect(site.requests).toHaveLength(12);
  });
});

describe('a sitemap', () => {
  const addresses = ['http://site.test/café', 'http://site.test/?a=1&b=2'];
  const expected = ['http://site.test/caf%C3%A9', 'http://site.test/?a=1&b=2'];

  describe.each([
    ['in XML', urlset(addresses.map((address) => address.replace('&', '&amp;')))],
    ['in XML with a bare ampersand', urlset(addresses)],
    ['in XML with CDATA', urlset(addresses.map((address) => `<![CDATA[${address}]]>`))],
    ['as text', `${addresses.join('\n')}\n`],
  ])('%s', (_format, text) => {
    test.each(savedForms(text))('reads the same with %s', async (_form, bytes) => {
      expect(await read([bytes])).toMatchObject({ pages: expected, warnings: [] });
    });
  });

  test('may declare a legacy charset', async () => {
    const xml = urlset(addresses).replace('?>', ' encoding="ISO-8859-1"?>');
    expect((await read([Buffer.from(xml, 'latin1')])).pages).toEqual(expected);
  });

  test('may be RSS 1.0', async () => {
    const item = '<item><link>/1</link><dc:date>2024-05-06</dc:date></item>';
    const feed = `<rdf:RDF><channel><link>/</link></channel>${item}</rdf:RDF>`;
    expect((await read([feed], { sinceMs: 0 })).pages).toEqual(['http://site.test/1']);
  });

  test.each([
    ['an HTML page', '<!doctype html><html><a href="/1">', 0],
    ['prose', 'Not found', 0],
    ['empty', '', 0],
    ['not UTF-8', Buffer.from(urlset(['/café', '/1']), 'latin1'), 1],
    ['cut short', urlset(['/1', '/2']).slice(0, -20), 1],
    ['cut gzip', gzipSync(urlset(['/1'])).subarray(0, 30), 0],
    ['nested without end', `<urlset>${'<a>'.repeat(2000)}`, 0],
  ])('that is %s gives a warning, and the entries that can be read', async (_what, body, count) => {
    const result = await read([body]);
    expect(result.pages).toHaveLength(count);
    expect(codesOf(result)).toEqual(['CRAWL_SITEMAP_INVALID']);
  });

  test('is read to 50,000 entries', async () => {
    const paths = Array.from({ length: 50_001 }, (_, index) => `/${index}`);
    const result = await read([urlset(paths)]);
    expect(result.pages).toHaveLength(50_000);
    expect(codesOf(result)).toEqual(['CRAWL_SITEMAP_TOO_LARGE']);
  });

  test('is read to 50 MiB, counted after unpacking', async () => {
    const mebibyte = gzipSync(Buffer.alloc(2 ** 20, ' '));
    const [first, last] = ['1', '2'].map((page) => gzipSync(`http://site.test/${page}\n`));
    const padded = (size) => read([...Array(size - 1).fill(mebibyte), first, mebibyte, last]);
    expect(await padded(49)).toMatchObject({ pages: { length: 2 }, warnings: [] });
    const result = await padded(50);
    expect(result.pages).toEqual(['http://site.test/1']);
    expect(codesOf(result)).toEqual(['CRAWL_SITEMAP_TOO_LARGE']);
  });

  test('gives the same pages wherever its bytes are cut', async () => {
    const pieces = fc.constantFrom(['&', '&'], ['&amp;', '&'], ['&#x41;', 'A'], ['é', '%C3%A9']);
    const queries = fc.array(fc.array(pieces, { maxLength: 6 }), { minLength: 1, maxLength: 20 });
    const property = fc.asyncProperty(
      queries,
      fc.integer({ min: 1, max: 40 }),
      async (all, size) => {
        const spell = (side) =>
          all.map(
            (query, index) => `http://site.test/${index}?q${query.map((p) => p[side]).join('')}`,
          );
        const bytes = Buffer.from(urlset(spell(0)));
        const chunks = [];
        for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
        expect((await read(chunks)).pages).toEqual(spell(1));
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 100 });
  });
});

describe('a date', () => {
  async function expectDate(text, ms) {
    const count = async (sinceMs) =>
      (await read([urlset([['/', text]])], { sinceMs })).pages.length;
    expect([await count(ms), await count(ms + 1)]).toEqual([1, 0]);
  }

  test.each([
    ['2024', '2024-01-01T00:00Z'],
    ['2024-03', '2024-03-01T00:00Z'],
    ['\n 2024-03-05 ', '2024-03-05T00:00Z'],
    ['2024-03-05+01:00', '2024-03-04T23:00Z'],
    ['2024-03-05T10:20', '2024-03-05T10:20Z'],
    ['2024-03-05T10:20:30.1234567-05:00', '2024-03-05T15:20:30.123Z'],
    ['2024-03-05 10:20:30 +0530', '2024-03-05T04:50:30Z'],
    ['2024-03-05t10:20:30+02', '2024-03-05T08:20:30Z'],
    ['2024/3/5 10:20:30 UTC', '2024-03-05T10:20:30Z'],
    ['20240305T102030Z', '2024-03-05T10:20:30Z'],
    ['Tue, 5 Mar 2024 10:20 PST', '2024-03-05T18:20Z'],
    ['Tuesday, 05-Mar-99 10:20:30 GMT', '1999-03-05T10:20:30Z'],
    ['Tue Mar  5 10:20:30 2024', '2024-03-05T10:20:30Z'],
    ['Tue Mar 05 2024 10:20:30 GMT+0100 (Central European Time)', '2024-03-05T09:20:30Z'],
    ['March 5th, 2024 12:20 AM', '2024-03-05T00:20Z'],
    ['1709634030', '2024-03-05T10:20:30Z'],
  ])('%j is %s in any time zone', async (text, iso) => {
    vi.stubEnv('TZ', 'Asia/Tokyo');
    onTestFinished(() => vi.unstubAllEnvs());
    await expectDate(text, Date.parse(iso));
  });

  test.each(['2023-02-29', '2024-13-01', '2024-03-05T25:00', '01/02/2024', '2', '0000-00-00'])(
    '%j is none',
    async (text) => expect((await read([urlset([['/', text]])], { sinceMs: 0 })).pages).toEqual([]),
  );

  test('reads back as ISO 8601 and as RFC 822', async () => {
    const seconds = fc.integer({ min: 0, max: 4e9 });
    const property = fc.asyncProperty(seconds, async (second) => {
      const date = new Date(second * 1000);
      await expectDate(date.toISOString(), date.getTime());
      await expectDate(date.toUTCString(), date.getTime());
    });
    await fc.assert(property, { seed: 5, numRuns: 50 });
  });
});
