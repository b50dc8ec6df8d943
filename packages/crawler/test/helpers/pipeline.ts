import { Readable, Writable } from 'node:stream';
import { HttpURLHandler, SitemapLinkDetector } from '../../src/index.js';
import { site } from './crawl.js';

export const hoursAgo = (hours) => new Date(Date.now() - hours * 3_600_000).toISOString();

const entries = (element, list) =>
  list
    .map((entry) => [entry].flat())
    .map(
      ([loc, date]) =>
        `<${element}><loc>${loc}</loc>${date ? `<lastmod>${date}</lastmod>` : ''}</${element}>`,
    )
    .join('\n');

/** Each entry is an address, or an address and a date. */
export const urlset = (list) =>
  `<?xml version="1.0"?>\n<urlset>\n${entries('url', list)}\n</urlset>`;
export const sitemapIndex = (list) => `<sitemapindex>${entries('sitemap', list)}</sitemapindex>`;

/**
 * Serves `files` by path: a body, or a request listener. `files` may be a function of the origin,
 * and its `*` answers all other paths, but for robots.txt.
 */
export async function serveFiles(files) {
  const served = await site(
    (path) => routes[path] ?? (path === '/robots.txt' ? undefined : routes['*']),
  );
  const routes = typeof files === 'function' ? files(served.origin) : files;
  return { ...served, domain: new URL(served.origin) };
}

export const quickHandler = (options = {}) =>
  new HttpURLHandler({ CRAWL_DELAY_MS: 0, retries: 0, cacheDir: false, ...options });

/** What the default detector finds on a site, as paths. */
export async function detect(site, options = {}) {
  const handler = quickHandler();
  const detector = new SitemapLinkDetector(site.domain, { handler, ...options });
  const warnings = [];
  detector.on('warning', (warning) => warnings.push(warning));
  const paths = (await detector.toArray()).map((href) => href.replace(site.origin, ''));
  await handler.close();
  return { paths, warnings, count: detector.getLinkCount() };
}

export function listDetector(domain, chunks, options = {}) {
  const detector = Readable.from(chunks, options);
  return Object.assign(detector, { domain, getLinkCount: () => chunks.length });
}

export function memoryConsumer(domain, options = {}) {
  const chunks = [];
  const consumer = new Writable({
    write(chunk, _encoding, done) {
      chunks.push(chunk);
      done();
    },
    ...options,
  });
  const text = () => chunks.join('');
  const lines = () => text().split('\n').filter(Boolean);
  const records = () => lines().map((line) => JSON.parse(line));
  return Object.assign(consumer, { domain, chunks, text, lines, records });
}
