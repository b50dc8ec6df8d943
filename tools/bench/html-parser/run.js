// One contender, in its own process: node run.js <kind> <package>
import { measure, median, report, retainedMb } from '../harness.js';
import { events, newTally, trees } from './contenders.js';
import { loading, selecting, writing } from './jobs.js';
import { readPages } from './pages.js';

const WARM_UP_MS = 3000;
const TIMED_MS = 1500;

const [kind, name] = process.argv.slice(2);
const library = await import(name);
const pages = readPages();
const tally = newTally();

/** The processor time of each pass over the pages, for at least `minPasses` and `minCpuMs`. */
async function passes(readPage, minPasses, minCpuMs) {
  const times = [];
  let total = 0;
  while (times.length < minPasses || total < minCpuMs) {
    Object.assign(tally, newTally());
    const { cpuMs } = await measure(() => pages.forEach((page) => readPage(page)));
    times.push(cpuMs);
    total += cpuMs;
  }
  return times;
}

// Warming up by time, not by passes, gives the compiler as long for a fast parser as for a slow one.
async function time(readPage) {
  const [firstMs] = await passes(readPage, 2, WARM_UP_MS);
  return { firstMs, cpuMs: median(await passes(readPage, 3, TIMED_MS)), ...tally };
}

const kinds = {
  tree() {
    const { parse, read } = trees[name](library);
    return time((page) => read(tally, parse(page)));
  },
  events: () => time(events[name](library, tally)),
  select: () => time(selecting[name](library, tally)),
  write: () => time(writing[name](library, tally, pages)),
  cheerio: async () => time(await loading[name](library, tally)),
  memory() {
    const { parse, read } = trees[name](library);
    const before = retainedMb();
    const kept = pages.map((page) => parse(page));
    const parsedMb = retainedMb() - before;
    for (const tree of kept) read(tally, tree);
    return { parsedMb, readMb: retainedMb() - before, trees: kept.length };
  },
};

report(await kinds[kind]());
