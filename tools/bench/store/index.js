import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import {
  inOwnProcess,
  medians,
  peerName,
  printTable,
  printTarget,
  runCases,
  scratchFolder,
} from '../harness.js';
import { writeJson, writeSqlite } from './data.js';

const PLAYERS = 500_000;
const HUGE_PLAYERS = 5_000_000;
const POSTS = 100_000;
const HUGE_POSTS = 2_560_000;
const USERS = 500_000;
const names = {
  store: '@skein/store',
  lowdb: peerName('lowdb'),
  plain: 'JSON.parse and JSON.stringify',
  sqlite: peerName('better-sqlite3'),
};

const folder = scratchFolder('store');

/** Runs the contenders on a file of `count` records. One whose work uses it up gets it `anew`. */
async function compare(title, work, contenders, rounds, options = {}) {
  const { shape = 'players', count = PLAYERS, anew = false } = options;
  const file = join(folder, `${shape}.json`);
  const script = new URL(shape === 'players' ? 'work.js' : 'posts.js', import.meta.url);
  const write = (name) =>
    name === 'sqlite'
      ? writeSqlite(join(folder, `${shape}.sqlite`), shape, count)
      : writeJson(file, shape, count);
  await write('store');
  const megabytes = Math.round(statSync(file).size / 1e6);
  if (contenders.includes('sqlite')) await write('sqlite');
  const results = await medians(contenders, rounds, async (name) => {
    if (anew) await write(name);
    return inOwnProcess(script, [work, name, file, count]);
  });
  rmSync(file);
  const rows = contenders.map((name) => ({ library: names[name], ...results[name] }));
  printTable(`${title} (${megabytes} MB)`, rows);
  return results;
}

function printMemoryTarget(label, { peakMb }) {
  const peakMib = (peakMb * 1e6) / 2 ** 20;
  printTarget(`${label}: peak resident memory`, peakMib, { atMost: 256, unit: ' MiB' });
}

const cases = {
  async open() {
    const { store, lowdb } = await compare(
      'First open, and one read',
      'open',
      ['store', 'lowdb'],
      5,
    );
    printTarget("Open: lowdb's time over ours", lowdb.ms / store.ms, { atLeast: 3 });
    printTarget("Open: lowdb's peak memory over ours", lowdb.peakMb / store.peakMb, { atLeast: 5 });
  },

  async commit() {
    const title = 'Update and flush of a cold field';
    const { store, sqlite } = await compare(title, 'commit', ['store', 'sqlite'], 5);
    const { lowdb } = await compare(title, 'commit', ['lowdb'], 1);
    printTarget("Commit: our time over SQLite's", store.ms / sqlite.ms, { atMost: 2 });
    printTarget("Commit: lowdb's time over ours", lowdb.ms / store.ms, { atLeast: 1000 });
    printTarget('Commit: most written by one', store.bytes / 1000, { atMost: 8, unit: ' KB' });
  },

  async burst() {
    const title = '5,000 updates on 100 fields, then one flush or commit';
    const { store, sqlite } = await compare(title, 'burst', ['store', 'sqlite'], 5);
    const singles = await compare('The same updates, one commit each', 'singles', ['sqlite'], 1);
    printTarget("Burst: our rate over SQLite's in one transaction", sqlite.ms / store.ms, {
      atLeast: 5,
    });
    const overSingles = singles.sqlite.totalMs / store.ms;
    printTarget("Burst: our rate over SQLite's in 5,000 commits", overSingles, { atLeast: 5 });
  },

  async save() {
    const title = 'Save after 1,000 scattered updates';
    const { store, lowdb } = await compare(title, 'save', ['store', 'lowdb'], 3);
    printTarget("Save: lowdb's time over ours", lowdb.ms / store.ms, { atLeast: 4 });
    printTarget("Save: lowdb's longest stall over ours", lowdb.stallMs / store.stallMs, {
      atLeast: 40,
    });
  },

  async idle() {
    const { store } = await compare('Every field read once, then idle', 'idle', ['store'], 1);
    printTarget('Idle: heap and buffers held', store.heldMb, { atMost: 20, unit: ' MB' });
  },

  async huge() {
    const title = 'Five million keys: open, 1,000 reads and updates, close';
    const { store } = await compare(title, 'huge', ['store'], 1, { count: HUGE_PLAYERS });
    printMemoryTarget('Huge', store);
  },

  async get() {
    const posts = { shape: 'posts', count: POSTS };
    const { store, lowdb } = await compare('Get a post by id', 'get', ['store', 'lowdb'], 5, posts);
    printTarget("Get: lowdb's time over ours", lowdb.microseconds / store.microseconds, {
      atLeast: 10,
    });
  },

  async edit() {
    const posts = { shape: 'posts', count: POSTS, anew: true };
    for (const work of ['edit', 'remove']) {
      const title = `One post: ${work} and flush`;
      const { store, sqlite } = await compare(title, work, ['store', 'sqlite'], 3, posts);
      printTarget(`${title}: our time over SQLite's`, store.ms / sqlite.ms, { atMost: 2 });
      printTarget(`${title}: most written by one`, store.bytes / 1000, { atMost: 8, unit: ' kB' });
    }
  },

  async array() {
    const title = 'One array: open, 1,000 gets and updates, iterate, close';
    const posts = { shape: 'posts', count: HUGE_POSTS };
    printMemoryTarget('Array', (await compare(title, 'huge', ['store'], 1, posts)).store);
  },

  async each() {
    const addOne = (count, contenders) =>
      compare(`Add 1 to each of ${count.toLocaleString('en')} records`, 'each', contenders, 3, {
        shape: 'users',
        count,
        anew: true,
      });
    const half = await addOne(USERS / 2, ['store']);
    const { store, plain } = await addOne(USERS, ['store', 'plain']);
    printTarget('Each: our time for twice the records', store.ms / half.store.ms, { atMost: 2.5 });
    printTarget('Each: our time over parse, edit and stringify', store.ms / plain.ms, {
      atMost: 3,
    });
    printMemoryTarget('Each', store);
  },
};

await runCases(cases);
