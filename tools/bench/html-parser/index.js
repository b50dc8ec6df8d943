import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { inOwnProcess, medians, peerName, printTable, printTarget, runCases } from '../harness.js';
import { events, trees } from './contenders.js';
import { pageFiles } from './pages.js';
import { shapes } from './shapes.js';

const OURS = '@skein/html-parser';
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const run = (kind) => (name) => inOwnProcess(here('run.js'), [kind, name]);

function printSpeeds(title, results, peer = 'htmlparser2') {
  printTable(
    title,
    Object.entries(results).map(([name, { cpuMs, firstMs, elements, attributes, characters }]) => ({
      parser: peerName(name),
      'CPU ms': cpuMs,
      [`× ${peer}`]: results[peer].cpuMs / cpuMs,
      'first pass, CPU ms': firstMs,
      elements,
      attributes,
      characters,
    })),
  );
}

function checkTallies(ours, reference, tolerance) {
  for (const key of ['elements', 'attributes', 'characters']) {
    if (Math.abs(ours[key] / reference[key] - 1) > tolerance) {
      throw new Error(`Read ${ours[key]} ${key} where the reference read ${reference[key]}`);
    }
  }
}

/** Times one job beside one peer. `tolerance` is how far their tallies may differ. */
async function compare(kind, title, peer, { atLeast, tolerance }) {
  const results = await medians([OURS, peer], 3, run(kind));
  printSpeeds(title, results, peer);
  checkTallies(results[OURS], results[peer], tolerance);
  const ratio = results[peer].cpuMs / results[OURS].cpuMs;
  printTarget(`${kind}, speed beside ${peer}`, ratio, { atLeast });
}

const cases = {
  async tree() {
    const results = await medians(Object.keys(trees), 3, run('tree'));
    printSpeeds('Parse 258 pages, then read every node, attribute and text', results);
    // parse5 makes comments of processing instructions, which have a few more characters.
    checkTallies(results[OURS], results.parse5, 0.0001);
    const ratio = results.htmlparser2.cpuMs / results[OURS].cpuMs;
    printTarget('tree, speed beside htmlparser2.parseDocument', ratio, { atLeast: 3.5 });
  },

  async cold() {
    const peer = 'node-html-parser';
    const totals = { [OURS]: 0, [peer]: 0 };
    const files = pageFiles.filter((_, index) => index % 8 === 0);
    for (const file of files) {
      const results = await medians([OURS, peer], 3, (name) =>
        inOwnProcess(here('cold.js'), [name, file]),
      );
      for (const name in totals) totals[name] += results[name].cpuMs;
    }
    printTable(
      `A fresh process imports, parses one page and runs one selector; mean of ${files.length} pages`,
      Object.entries(totals).map(([name, ms]) => ({
        parser: peerName(name),
        'CPU ms': ms / files.length,
      })),
    );
    printTarget(`cold, speed beside ${peer}`, totals[peer] / totals[OURS], { atLeast: 1 });
  },

  // node-html-parser does not follow the standard, so its trees and texts differ a little.
  select: () =>
    compare(
      'select',
      'Parse 258 pages, run eight selectors, read the matches',
      'node-html-parser',
      {
        atLeast: 6,
        tolerance: 0.1,
      },
    ),

  write: () =>
    compare('write', 'The outerHTML of 258 pages', 'node-html-parser', {
      atLeast: 1.2,
      tolerance: 0.05,
    }),

  cheerio: () =>
    compare('cheerio', 'cheerio.load of 258 pages, from our tree or from the text', 'cheerio', {
      atLeast: 2,
      tolerance: 0,
    }),

  async events() {
    const results = await medians(Object.keys(events), 3, run('events'));
    printSpeeds('Events of 258 pages, reading every name, attribute and text', results);
    // htmlparser2 keeps carriage returns and reads the content of some raw-text elements as tags.
    checkTallies(results[OURS], results.htmlparser2, 0.02);
    const ratio = results.htmlparser2.cpuMs / results[OURS].cpuMs;
    printTarget("events, speed beside htmlparser2's Parser", ratio, { atLeast: 2 });
  },

  async memory() {
    const results = await medians(Object.keys(trees), 1, run('memory'));
    printTable(
      'Memory retained by the trees of 258 pages, beyond their source text',
      Object.entries(results).map(([name, { parsedMb, readMb }]) => ({
        parser: peerName(name),
        'parsed, MB': parsedMb,
        'parsed and read, MB': readMb,
      })),
    );
    const ratio = (key) => results[OURS][key] / results.htmlparser2[key];
    printTarget("memory beside htmlparser2's tree", ratio('parsedMb'), { atMost: 1 });
    printTarget('the same once every node has been read', ratio('readMb'), { atMost: 1 });
  },

  async scaling() {
    const time = (shape, size) => inOwnProcess(here('scaling.js'), [shape, size]);
    const rows = [];
    for (const shape of Object.keys(shapes)) {
      const { smallMs, largeMs } = await time(shape, 30_000);
      // A second tenfold tells a curve from the one step where V8's young generation is outgrown.
      const next = await time(shape, 300_000);
      rows.push({
        shape,
        '3,000, ms': smallMs,
        '30,000, ms': largeMs,
        growth: largeMs / smallMs,
        'then to 300,000': next.largeMs / next.smallMs,
      });
    }
    printTable('Time at ten times the size: linear is 10, quadratic is 100', rows);
    const worst = (column) => Math.max(...rows.map((row) => row[column]));
    printTarget('worst growth from 3,000 to 30,000', worst('growth'), { atMost: 20 });
    printTarget('worst growth from 30,000 to 300,000', worst('then to 300,000'), { atMost: 20 });
  },

  async size() {
    // The bundler that builds the package builds parse5 with the same settings.
    const tsup = createRequire(here('../../../package.json')).resolve('tsup');
    const { buildSync } = createRequire(tsup)('esbuild');
    const parse5 = buildSync({
      stdin: { contents: "export * from 'parse5'", resolveDir: here('.') },
      bundle: true,
      minify: true,
      format: 'iife',
      globalName: 'parse5',
      target: 'es2022',
      write: false,
    }).outputFiles[0].contents;
    const client = readFileSync(here('../../../packages/html-parser/dist/client.js'));
    const row = (bundle, code) => ({
      bundle,
      'minified, kB': code.length / 1000,
      'gzipped, kB': gzipSync(code, { level: 9 }).length / 1000,
    });
    printTable('Browser bundles', [
      row('dist/client.js, with the DOM and selectors', client),
      row(`${peerName('parse5')}, with neither`, parse5),
    ]);
  },
};

await runCases(cases);
