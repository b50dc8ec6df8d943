import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { realPageFiles } from './real-pages.js';

// Of every ten pages, robots.txt forbids one, and only the sitemap knows another.
const sectionOf = (index) => ['private', 'archive'][index % 10] ?? 'news';

/** Serves the real pages on loopback, with an index, a robots.txt and a sitemap. */
export async function serveSite() {
  const files = new Map(realPageFiles.map((file, n) => [`/${sectionOf(n)}/${n}.html`, file]));
  const paths = [...files.keys()];
  const within = (...sections) => paths.filter((path) => sections.includes(path.split('/')[1]));
  const requested = [];

  function contentOf(path) {
    if (files.has(path)) return ['text/html', readFileSync(files.get(path))];
    if (path === '/') {
      const links = within('news', 'private').map((page) => `<li><a href="${page}">${page}</a>`);
      return ['text/html', `<!doctype html><title>Index</title><ul>${links.join('')}</ul>`];
    }
    if (path === '/robots.txt') {
      return ['text/plain', `User-agent: *\nDisallow: /private/\nSitemap: ${origin}/sitemap.xml\n`];
    }
    if (path === '/sitemap.xml') {
      const entries = within('archive').map((page) => `<url><loc>${origin}${page}</loc></url>`);
      const namespace = 'http://www.sitemaps.org/schemas/sitemap/0.9';
      return ['application/xml', `<urlset xmlns="${namespace}">${entries.join('')}</urlset>`];
    }
    return ['text/plain', 'Not found', 404];
  }

  const server = createServer((request, response) => {
    requested.push(request.url);
    const [type, body, status = 200] = contentOf(request.url);
    response.writeHead(status, { 'content-type': type }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  return { origin, within, requested, close: () => server.close().closeAllConnections() };
}
