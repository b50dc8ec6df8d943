// Every URL that was found ends as a page, an error, a skip or a redirect to one of these, and a
// passing failure is never final.
import fc from 'fast-check';
import { expect } from 'vitest';
import { answer, html, links, redirect, site, watch } from '../helpers/crawl.js';
import { describeFrontiers } from '../helpers/frontiers.js';

const SIZE = 12;
const failures = {
  reset: (request) => request.socket.resetAndDestroy(),
  500: answer(500),
  503: answer(503),
  429: answer(429),
};
const failure = fc.constantFrom(...Object.keys(failures));
const kinds = ['page', 'page', 'gated', 'gated', 'gated', 'moved', 'found', 'missing', 'image'];

const scenarios = fc.record({
  urls: fc.array(
    fc.record({
      kind: fc.constantFrom(...kinds),
      to: fc.array(fc.nat(SIZE - 1), { minLength: 2, maxLength: 4 }),
      flaws: fc.oneof(fc.constant([]), fc.array(failure, { maxLength: 4 })),
    }),
    { minLength: SIZE, maxLength: SIZE },
  ),
  outage: fc.record({ from: fc.nat(25), length: fc.nat(8), failure }),
  /** For how many pages a login lasts, and how the gate fails. */
  gate: fc.record({ life: fc.constantFrom(2, 3, Infinity), flaws: fc.array(fc.option(failure)) }),
  /** After how many requests each run but the last ones is stopped. */
  stops: fc.array(fc.integer({ min: 1, max: 12 }), { maxLength: 2 }),
  maxConcurrencyPerHost: fc.constantFrom(1, 4),
  retries: fc.nat(2),
});

/** The URLs at which the links of a healthy site end, by their kind. */
function ends(urls) {
  const reached = new Set([0]);
  for (const index of reached) {
    const { kind, to } = urls[index];
    if (kind === 'page' || kind === 'gated') for (const next of to) reached.add(next);
    if (kind === 'moved' || kind === 'found') reached.add(to[0]);
  }
  const ofKind = (...wanted) =>
    [...reached].filter((index) => wanted.includes(urls[index].kind)).sort();
  const isInLoop = (index, hops = 0) =>
    hops > SIZE ||
    (['moved', 'found'].includes(urls[index].kind) && isInLoop(urls[index].to[0], hops + 1));
  const hasLoop = [...reached].some((index) => isInLoop(index));
  return {
    pages: ofKind('page', 'gated'),
    missing: ofKind('missing'),
    images: ofKind('image'),
    hasLoop,
  };
}

function routesOf({ urls, outage, gate }, onRequest) {
  const flaws = { ...urls.map((url) => [...url.flaws]), gate: [...gate.flaws] };
  const logins = [];
  let asked = 0;
  const healthy = ({ kind, to }, path, isIn) =>
    ({
      page: html(links(...to)),
      gated: isIn ? html(links(...to)) : redirect('/gate', { 'set-cookie': `back=${path}` }),
      moved: answer(301, { location: `/${to[0]}` }),
      found: redirect(`/${to[0]}`),
      missing: answer(404),
      image: answer(200, { 'content-type': 'image/png' }),
    })[kind];
  return ({ url: path, headers: { cookie = '' } }, isFlaky) => {
    onRequest();
    const isOut = ++asked > outage.from && asked <= outage.from + outage.length;
    const flaw = isOut ? outage.failure : flaws[path.slice(1)]?.pop();
    if (isFlaky && flaw) return failures[flaw];
    if (path === '/gate')
      return redirect(/back=([^;]+)/.exec(cookie)?.[1] ?? '/0', {
        'set-cookie': `in=${logins.push(gate.life) - 1}`,
      });
    const url = urls[path.slice(1)];
    const isIn = url?.kind === 'gated' && logins[/in=(\d+)/.exec(cookie)?.[1]]-- > 0;
    return url ? healthy(url, path, isIn) : answer(404);
  };
}

describeFrontiers(({ kind, it, newCrawl }) => {
  it('loses no page of a flaky site, however it is stopped', async () => {
    let route;
    let isFlaky;
    const { origin } = await site(
      () => (request, response) => route(request, isFlaky)(request, response),
    );
    const indexOf = (url) => Number(/\/(\d+)\)?$/.exec(url)[1]);

    const property = fc.asyncProperty(scenarios, async ({ stops, ...given }) => {
      const { maxConcurrencyPerHost, retries } = given;
      const urls = given.urls.with(0, { ...given.urls[0], kind: 'page' });
      const again = newCrawl();
      const runs = [];
      let left;
      route = routesOf({ ...given, urls }, () => --left === 0 && void runs.at(-1).crawler.stop());
      // In memory there is one run. Otherwise the last one meets a site that has recovered.
      const plan = kind === 'memory' ? [Infinity] : [...stops, Infinity, Infinity];
      for (const [index, stop] of plan.entries()) {
        [left, isFlaky] = [stop, index === 0 || index < plan.length - 1];
        runs.push(watch(`${origin}/0`, { ...again(), maxConcurrencyPerHost, retries }));
        await runs.at(-1).crawler.startCrawl();
      }

      const all = (name) => runs.flatMap((run) => run[name]);
      const final = all('errors').filter(({ passing }) => !passing);
      const loops = final.filter(({ code }) => code === 'CRAWL_REDIRECT_LOOP');
      const broken = final.filter((error) => !loops.includes(error));
      const found = {
        pages: all('pages')
          .map(({ url }) => indexOf(url))
          .sort(),
        missing: broken.map(({ message }) => indexOf(message)).sort(),
        images: all('skipped')
          .map(({ url }) => indexOf(url))
          .sort(),
        hasLoop: loops.length > 0,
      };
      const [{ counts, passingFailures, endedBy }] = runs.at(-1).completed;
      expect([counts.queued, counts.processed, endedBy]).toEqual([
        0,
        found.pages.length,
        'finished',
      ]);
      expect(broken.filter(({ status }) => status !== 404)).toEqual([]);
      if (kind !== 'memory') expect(passingFailures).toBe(0);
      if (passingFailures === 0) expect(found).toEqual(ends(urls));
      else expect(all('errors')).toHaveLength(final.length + passingFailures);
    });
    const numRuns = { memory: 20, disk: 12, redis: 4 }[kind];
    await fc.assert(property, { seed: 14, numRuns, endOnFailure: true });
  });
});
