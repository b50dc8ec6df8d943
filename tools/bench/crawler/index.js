import assert from 'node:assert/strict';
import { medians, peerName, printTable, printTarget, runCases } from '../harness.js';
import { compareExtractors } from './content/index.js';
import { nginxCases } from './nginx.js';
import { newFolder, runContender, withRedis, withSites } from './processes.js';

const names = {
  skein: '@skein/crawler',
  state: '@skein/crawler with stateDir',
  crawlee: peerName('@crawlee/cheerio'),
  skeinScrape: '@skein/crawler',
  crawleeScrape: peerName('@crawlee/cheerio'),
  undici: `${peerName('undici')}, fetching only`,
};

async function compare(contenders, pages, rounds, shop = false) {
  const results = await withSites({ pages, shop }, (starts) =>
    medians(contenders, rounds, async (name) => {
      const result = await (name === 'state'
        ? runContender('skein', { starts, stateDir: newFolder() })
        : runContender(name, { starts, pages }));
      assert.equal(result.pages, pages, `${name} missed pages`);
      if (name !== 'undici' && !shop) assert.equal(result.titles, pages, `${name} missed titles`);
      return result;
    }),
  );
  const rows = contenders.map((name) => ({
    library: names[name],
    'pages/s': (pages / results[name].wallMs) * 1000,
    'pages/processor s': (pages / results[name].cpuMs) * 1000,
    'peak MB': results[name].peakMb,
  }));
  printTable(`${pages.toLocaleString('en')} pages of 40 kB, 16 at a time`, rows);
  return results;
}

/** The pages a second of all workers together, from the first one's start to the last one's end. */
async function sharedRate(starts, pages, workers, redis) {
  const settings = { starts, maxConcurrency: 8, MAX_CONCURRENCY_PER_HOST: 1, redis };
  const results = await Promise.all(
    Array.from({ length: workers }, () => runContender('skein', settings)),
  );
  const of = (field) => results.map((result) => result[field]);
  assert.equal(
    of('pages').reduce((sum, count) => sum + count),
    pages,
  );
  return (pages / (Math.max(...of('endedAt')) - Math.min(...of('startedAt')))) * 1000;
}

function printRatios(skein, crawlee) {
  printTarget("Pages a second, over Crawlee's", crawlee.wallMs / skein.wallMs, { atLeast: 6 });
  printTarget('Pages a processor second', crawlee.cpuMs / skein.cpuMs, { atLeast: 6 });
  printTarget("Peak memory, over Crawlee's", skein.peakMb / crawlee.peakMb, { atMost: 0.5 });
}

const cases = {
  async speed() {
    const { skein, crawlee } = await compare(['skein', 'crawlee', 'undici'], 3000, 3);
    assert.equal(skein.links, crawlee.links);
    assert.ok(Math.abs(skein.characters / crawlee.characters - 1) < 0.01, 'the texts differ');
    printRatios(skein, crawlee);
  },

  async scrape() {
    const results = await compare(['skeinScrape', 'crawleeScrape'], 3000, 3, true);
    const { skeinScrape: skein, crawleeScrape: crawlee } = results;
    assert.equal(skein.items, 2880);
    for (const field of ['items', 'cents', 'characters'])
      assert.equal(skein[field], crawlee[field]);
    printRatios(skein, crawlee);
  },

  content: compareExtractors,

  ...nginxCases,

  async state() {
    const { skein, state } = await compare(['skein', 'state'], 4000, 3);
    printTarget('Speed with stateDir', (skein.wallMs / state.wallMs) * 100, {
      atLeast: 70,
      unit: '%',
    });
  },

  async memory() {
    const { skein } = await compare(['skein'], 100_000, 1);
    printTarget('Peak memory for 100,000 pages', skein.peakMb, { atMost: 300, unit: ' MB' });
  },

  million: () =>
    withSites({ newLinks: 1000 }, async (starts) => {
      const stateDir = newFolder();
      for (const [label, MAX_PAGES] of [
        ['queuing', 1002],
        ['resuming', 1010],
      ]) {
        const { queued, peakMb, wallMs } = await runContender('skein', {
          starts,
          stateDir,
          MAX_PAGES,
        });
        assert.ok(queued >= 1_000_000);
        const title = `Peak memory ${label} a million URLs (${(wallMs / 1000).toFixed(1)} s)`;
        printTarget(title, peakMb, { atMost: 512, unit: ' MB' });
      }
    }),

  workers: () =>
    withSites({ pages: 25, hosts: 96, latencyMs: 100 }, (starts) =>
      withRedis(async ({ url }) => {
        const rows = [];
        for (const workers of [1, 4]) {
          const redis = { url, crawlId: `workers-${workers}` };
          rows.push({ workers, 'pages/s': await sharedRate(starts, 25 * 96, workers, redis) });
        }
        printTable('96 hosts with 100 ms of latency, 8 requests at a time for each worker', rows);
        printTarget('Four workers over one', rows[1]['pages/s'] / rows[0]['pages/s'], {
          atLeast: 3.2,
        });
      }),
    ),

  recovery: () =>
    withSites({ pages: 10, latencyMs: 100 }, (starts) =>
      withRedis(async ({ url }) => {
        const settings = { starts, MAX_CONCURRENCY_PER_HOST: 1, redis: { url, crawlId: 'killed' } };
        await assert.rejects(runContender('skein', { ...settings, diesAtPage: 9 }), /SIGKILL/);
        const killedAt = Date.now();
        const { pages, endedAt } = await runContender('skein', settings);
        assert.equal(pages, 2);
        const label = "From a worker's death to another's finishing its host";
        printTarget(label, (endedAt - killedAt) / 1000, { atMost: 15, unit: ' s' });
      }),
    ),

  async redis() {
    const costOf = (shape, options) =>
      withSites(shape, (starts) =>
        withRedis(async ({ url, info }) => {
          const before = info();
          const redis = { url, crawlId: 'cost' };
          const { pages, queued } = await runContender('skein', { starts, redis, ...options });
          const after = info();
          const each = (...fields) =>
            fields.reduce((sum, field) => sum + after[field] - (before[field] ?? 0), 0) /
            (pages + queued);
          return {
            URLs: pages + queued,
            'script calls': each('cmdstat_evalsha'),
            'commands, those in scripts too': each('total_commands_processed'),
            'bytes on the wire': each('total_net_input_bytes', 'total_net_output_bytes'),
            'Redis processor ms': each('used_cpu_sys', 'used_cpu_user') * 1000,
            'bytes kept': each('bytes_in_keys'),
          };
        }),
      );
    const paced = { CRAWL_DELAY_MS: 400, MAX_CONCURRENCY_PER_HOST: 1, maxConcurrency: 64 };
    printTable('What Redis spends on each URL', [
      { URL: 'crawled, no gap', ...(await costOf({ pages: 8000 }, {})) },
      { URL: 'crawled, a job run each', ...(await costOf({ pages: 10, hosts: 100 }, paced)) },
      { URL: 'queued', ...(await costOf({ newLinks: 1000 }, { MAX_PAGES: 100 })) },
    ]);
  },
};

await runCases(cases);
