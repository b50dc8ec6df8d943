import { serve } from '@skein/testing';
import { Crawler, EVENT_TYPES } from '../../src/index.js';

export const unlimited = {
  MAX_DEPTH: Infinity,
  MAX_PAGES: Infinity,
  CRAWL_DELAY_MS: 0,
  retryDelayMs: 1,
};

export const links = (...hrefs) => hrefs.map((href) => `<a href="${href}">link</a>`).join(' ');

export const answer =
  (status, headers = {}, body = '') =>
  (_request, response) =>
    response.writeHead(status, headers).end(body);

export const html = (body, headers = {}) =>
  answer(200, { 'content-type': 'text/html', ...headers }, body);

export const redirect = (location, headers = {}) => answer(302, { location, ...headers });

const asHandler = (route) => (typeof route === 'function' ? route : html(route));

export const after = (ms, route) => (request, response) =>
  setTimeout(() => asHandler(route)(request, response), ms);

/** Answers with each route in turn, and with the last from then on. */
export const inTurn =
  (...routes) =>
  (request, response) =>
    asHandler(routes.length > 1 ? routes.shift() : routes[0])(request, response);

/**
 * Serves routes by path, each some HTML or a handler; `routes` may be a function of the path.
 * Anything else is a 404.
 */
export async function site(routes, options?) {
  const load = { now: 0, peak: 0 };
  const served = await serve((request, response) => {
    load.peak = Math.max(load.peak, ++load.now);
    response.on('close', () => load.now--);
    const route = typeof routes === 'function' ? routes(request.url) : routes[request.url];
    asHandler(route ?? answer(404))(request, response);
  }, options);
  const paths = () => served.requests.map(({ url }) => url);
  return {
    ...served,
    load,
    paths,
    pagePaths: () => paths().filter((path) => path !== '/robots.txt'),
    gaps: () => served.requests.slice(1).map(({ at }, index) => at - served.requests[index].at),
  };
}

/** A site of `size` pages, `/0` first, in which each links to the next few. */
export const treeRoutes =
  (size, wrap = (page) => page) =>
  (path) => {
    const index = Number(path.slice(1));
    if (!(index < size)) return undefined;
    const children = [1, 2, 3, 4].map((step) => index * 4 + step).filter((child) => child < size);
    return wrap(links('/0', ...children.map((child) => `/${child}`)));
  };

/** A crawler without limits or delay, and all that it emits. */
export function watch(start, options = {}) {
  const crawler = new Crawler(start, { ...unlimited, ...options });
  const order = [];
  const [started, pages, errors, skipped, warnings, completed, fatal, waits] = Object.values(
    EVENT_TYPES,
  ).map((name) => {
    const payloads = [];
    crawler.on(name, (payload) => payloads.push(payload) && order.push(name));
    return payloads;
  });
  const paths = () => pages.map(({ url }) => url.slice(new URL(url).origin.length)).sort();
  return {
    crawler,
    order,
    started,
    pages,
    errors,
    skipped,
    warnings,
    completed,
    fatal,
    waits,
    paths,
  };
}

export async function crawl(start, options = {}) {
  const watched = watch(start, options);
  await watched.crawler.startCrawl();
  return watched;
}

/** Crawls until this many pages have come, and stops. */
export async function crawlSome(count, start, options = {}) {
  const watched = watch(start, options);
  for await (const page of watched.crawler) if (page === watched.pages[count - 1]) break;
  return watched;
}

/** Resolves every name to loopback. */
export const lookup = (_name, _options, done) => done(null, [{ address: '127.0.0.1', family: 4 }]);

/** The one page that this route gives. */
export async function pageOf(route) {
  const { origin } = await site({ '/dir/page': route });
  const { pages } = await crawl(`${origin}/dir/page`, { MAX_DEPTH: 1, scope: 'origin' });
  return Object.assign(pages[0], { origin });
}
