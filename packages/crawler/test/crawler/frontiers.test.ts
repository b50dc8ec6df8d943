import fc from 'fast-check';
import { expect } from 'vitest';
import {
  after,
  answer,
  html,
  inTurn,
  links,
  redirect,
  site,
  treeRoutes,
  watch,
} from '../helpers/crawl.js';
import { describeFrontiers } from '../helpers/frontiers.js';

describeFrontiers(({ kind, it, newCrawl, run }) => {
  const parallel = { MAX_CONCURRENCY_PER_HOST: 8 };

  it('fetches each page once, and counts them', async () => {
    const { origin, pagePaths } = await site(treeRoutes(60));
    const { pages, completed } = await run(`${origin}/0`, parallel);
    expect(pages).toHaveLength(60);
    expect(pagePaths()).toHaveLength(60);
    const counts = { processed: 60, failed: 0, skipped: 0, queued: 0 };
    expect(completed).toMatchObject([{ totalPages: 60, counts, endedBy: 'finished' }]);
  });

  it('stops at MAX_DEPTH, and reports what lay beyond', async () => {
    const { origin } = await site({ '/': links('/a'), '/a': links('/b'), '/b': '' });
    const { pages, skipped, completed } = await run(origin, { MAX_DEPTH: 2 });
    expect(pages.map(({ depth }) => depth)).toEqual([1, 2]);
    expect(skipped).toEqual([{ url: `${origin}/b`, reason: 'depth', foundOn: `${origin}/a` }]);
    expect(completed[0].endedBy).toBe('MAX_DEPTH');
  });

  it.for([
    ['link', after(150, links('/x'))],
    ['redirect', after(150, redirect('/hop'))],
  ])('loses no page to a longer path that answers before a slow %s', async ([, slow]) => {
    const { origin, pagePaths } = await site({
      '/': links('/slow', '/a'),
      '/slow': slow,
      '/hop': links('/x'),
      '/a': links('/b'),
      '/b': links('/x', '/hop'),
      '/x': links('/leaf'),
      '/leaf': '',
    });
    const { pages } = await run(origin, { ...parallel, MAX_DEPTH: 4 });
    expect(pages.find(({ url }) => url.endsWith('/leaf'))?.depth).toBe(4);
    expect(new Set(pagePaths()).size).toBe(pagePaths().length);
  });

  it('takes up a URL that was too deep when a shorter path comes from another host', async () => {
    const near = await site({ '/': links('/a'), '/a': links('/x'), '/x': '' });
    const far = await site({ '/': after(150, links(`${near.origin}/x`)) });
    const { paths, skipped } = await run([near.origin, far.origin], { MAX_DEPTH: 2 });
    expect(paths()).toEqual(['/', '/', '/a', '/x']);
    expect(skipped).toEqual([]);
  });

  it.for([0, 1, 7])('makes exactly the requests for MAX_PAGES %i', async (MAX_PAGES) => {
    const { origin, pagePaths } = await site(treeRoutes(60));
    const { pages, completed } = await run(`${origin}/0`, { ...parallel, MAX_PAGES });
    expect(pages).toHaveLength(MAX_PAGES);
    expect(pagePaths()).toHaveLength(MAX_PAGES);
    expect(completed[0].endedBy).toBe('MAX_PAGES');
  });

  it('gives the place of a failed request back', async () => {
    const routes = { '/': links('/x', '/y', '/a', '/b', '/c'), '/a': '', '/b': '', '/c': '' };
    const { origin, pagePaths } = await site(routes);
    const { paths, errors, skipped } = await run(origin, { ...parallel, MAX_PAGES: 3 });
    expect(paths()).toEqual(['/', '/a', '/b']);
    expect(errors).toHaveLength(2);
    expect(pagePaths()).not.toContain('/c');
    expect(skipped).toEqual([{ url: `${origin}/c`, reason: 'limit', foundOn: `${origin}/` }]);
  });

  it('spends no robots.txt or redirect on a page that MAX_PAGES leaves out', async () => {
    const routes = { '/': redirect('/home'), '/home': '' };
    const others = await Promise.all([1, 2, 3, 4, 5].map(() => site(routes)));
    const { origin } = await site({ '/': links(...others.map((other) => other.origin)) });
    const { pages } = await run(origin, { MAX_PAGES: 3, CRAWL_DELAY_MS: 20 });
    expect(pages).toHaveLength(3);
    expect(others.map(({ requests }) => requests.length).sort()).toEqual([0, 0, 0, 3, 3]);
  });

  it('processes a page once, however many redirects lead to it', async () => {
    const { origin, pagePaths } = await site({
      '/': links('/a', '/b', '/page'),
      '/a': redirect('/page'),
      '/b': redirect('/page#top'),
      '/page': '',
    });
    const { paths, errors } = await run(origin, parallel);
    expect(paths()).toEqual(['/', '/page']);
    expect(errors).toEqual([]);
    expect(pagePaths().sort()).toEqual(['/', '/a', '/b', '/page']);
  });

  it.for([
    ['to itself', ['/a'], { '/a': redirect('/a') }],
    ['of two', ['/a'], { '/a': redirect('/b'), '/b': redirect('/a') }],
    ['entered at both ends', ['/a', '/b'], { '/a': redirect('/b'), '/b': redirect('/a') }],
    ['that sets cookies', ['/a'], { '/a': redirect('/a', { 'set-cookie': 'a=1' }) }],
  ])('gives one error for a redirect loop %s', async ([, hrefs, routes]) => {
    const { origin } = await site({ '/': links(...hrefs), ...routes });
    const { errors, completed } = await run(origin, parallel);
    expect(errors).toMatchObject([{ code: 'CRAWL_REDIRECT_LOOP', foundOn: `${origin}/` }]);
    expect(completed[0].counts).toMatchObject({ failed: 1, queued: 0 });
  });

  it.for(['/', '/login'])('comes back with the cookie that a redirect to %s set', async (via) => {
    const setCookie = redirect('/', { 'set-cookie': 'seen=1' });
    const refuse = via === '/' ? setCookie : redirect(via);
    const { origin } = await site({
      '/': (request, response) =>
        (request.headers.cookie === 'seen=1' ? html('in') : refuse)(request, response),
      '/login': setCookie,
    });
    const { pages } = await run(origin);
    expect(pages.map(({ content }) => content)).toEqual(['in']);
  });

  it('follows a redirect to another spelling of the same address', async () => {
    const { origin } = await site({ '/~me': redirect('/%7eme'), '/%7eme': 'home' });
    const { pages } = await run(`${origin}/~me`);
    expect(pages).toMatchObject([{ url: `${origin}/~me`, content: 'home' }]);
  });

  it('follows a link from a nofollow page only if another page has it too', async () => {
    const { origin } = await site({
      '/': links('/closed', '/open'),
      '/closed': `<meta name="robots" content="nofollow">${links('/', '/both', '/secret')}`,
      '/open': links('/both'),
      '/both': '',
    });
    const { paths, skipped } = await run(origin);
    expect(paths()).toEqual(['/', '/both', '/closed', '/open']);
    expect(skipped).toMatchObject([{ url: `${origin}/secret`, reason: 'nofollow' }]);
  });

  it('keeps the gap before pages, redirect hops and retries, whatever the concurrency', async () => {
    const { origin, gaps } = await site({
      '/robots.txt': 'User-agent: *\nCrawl-delay: 0.06',
      '/': links('/a', '/b', '/c'),
      '/a': redirect('/d'),
      '/b': inTurn(answer(500), ''),
      '/c': '',
      '/d': '',
    });
    await run(origin, parallel);
    expect(gaps()).toHaveLength(6);
    expect(Math.min(...gaps())).toBeGreaterThanOrEqual(55);
  });

  it('pauses the whole host for Retry-After, and then retries', async () => {
    const { origin, gaps, pagePaths } = await site({
      '/': links('/busy', '/a'),
      '/busy': inTurn(answer(429, { 'retry-after': '1' }), ''),
      '/a': '',
    });
    const { pages } = await run(origin, { maxRetryAfterMs: 400 });
    expect(pages).toHaveLength(3);
    expect(pagePaths()).toEqual(['/', '/busy', '/busy', '/a']);
    expect(gaps()[2]).toBeGreaterThanOrEqual(400);
  });

  it('lets neither a silent host nor one with a long gap hold up another', async () => {
    const silent = await site({ '/': () => {} });
    const slow = await site({ '/robots.txt': 'User-agent: *\nCrawl-delay: 3600', '/': '' });
    const quick = await site(treeRoutes(10));
    const starts = [silent.origin, slow.origin, `${quick.origin}/0`];
    const { crawler, completed } = watch(starts, { ...newCrawl()(), maxConcurrency: 2 });
    const taken = [];
    for await (const page of crawler) if (taken.push(page) === 10) break;
    expect(slow.pagePaths()).toEqual([]);
    expect(completed).toMatchObject([{ endedBy: 'stop', totalPages: 10 }]);
  });

  it('keeps to maxConcurrency over all hosts, and to one request a host', async () => {
    const load = { now: 0, peak: 0 };
    const counted = (page) => (request, response) => {
      load.peak = Math.max(load.peak, ++load.now);
      setTimeout(() => load.now-- && html(page)(request, response), 20);
    };
    const hosts = await Promise.all([1, 2, 3, 4, 5].map(() => site(treeRoutes(5, counted))));
    await run(
      hosts.map(({ origin }) => `${origin}/0`),
      { maxConcurrency: 3 },
    );
    expect(load.peak).toBe(3);
    expect(hosts.map((host) => host.load.peak)).toEqual([1, 1, 1, 1, 1]);
  });

  it('gives every page of a random site its shortest depth', async () => {
    const size = 14;
    const page = fc.record({
      to: fc.array(fc.nat(size - 1), { minLength: 1, maxLength: 3 }),
      ms: fc.nat(6),
      kind: fc.constantFrom('page', 'page', 'page', 'page', 'redirect', 'missing'),
    });
    let graph;
    const { origin, requests, pagePaths } = await site((path) => {
      const { to, ms, kind } = graph[path.slice(1)] ?? { kind: 'missing' };
      if (kind === 'missing') return undefined;
      return after(ms, kind === 'page' ? links(...to) : answer(301, { location: `/${to[0]}` }));
    });
    const shortest = (maxDepth) => {
      const depths = new Map();
      const reach = (index, depth) => {
        if (depth > maxDepth || depths.get(index) <= depth) return;
        depths.set(index, depth);
        const { to, kind } = graph[index];
        if (kind === 'redirect') reach(to[0], depth);
        if (kind === 'page') for (const next of to) reach(next, depth + 1);
      };
      reach(0, 1);
      return [...depths].filter(([index]) => graph[index].kind === 'page');
    };
    const sites = fc.array(page, { minLength: size, maxLength: size });
    const property = fc.asyncProperty(
      sites,
      fc.integer({ min: 2, max: 5 }),
      async (pages, MAX_DEPTH) => {
        graph = pages.with(0, { ...pages[0], kind: 'page' });
        requests.length = 0;
        const crawled = await run(`${origin}/0`, { ...parallel, MAX_DEPTH });
        const depths = crawled.pages.map(({ url, depth }) => [Number(url.split('/').pop()), depth]);
        expect(depths.sort()).toEqual(shortest(MAX_DEPTH).sort());
        expect(new Set(pagePaths()).size).toBe(pagePaths().length);
      },
    );
    await fc.assert(property, { seed: 5, numRuns: kind === 'memory' ? 40 : 12 });
  });
});
