import { statSync } from 'node:fs';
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
const names = {
  store: '@skein/store',
  lowdb: peerName('lowdb'),
  sqlite: peerName('better-sqlite3'),
};

const folder = scratchFolder('store');
const written = new Set();

async function compare(title, work, contenders, rounds, count = PLAYERS) {
  const file = join(folder, `${count}.json`);
  const sqlite = join(folder, `${count}.sqlite`);
  if (!written.has(file)) writeJson(file, count);
  written.add(file);
  if (contenders.includes('sqlite') && !written.has(sqlite)) {
    await writeSqlite(sqlite, count);
    written.add(sqlite);
  }
  const results = await medians(contenders, rounds, (name) =>
    inOwnProcess(new URL('work.js', import.meta.url), [work, name, file, count]),
  );
  const rows = contenders.map((name) => ({ library: names[name], ...results[name] }));
  printTable(`${title} (${Math.round(statSync(file).size / 1e6)} MB)`, rows);
  return results;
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
    const ratios = {
      'one transaction, median of 21 bursts': sqlite.ms / store.ms,
      'one transaction, first burst of a process': sqlite.firstMs / store.firstMs,
      '5,000 commits, against our first burst': singles.sqlite.totalMs / store.firstMs,
    };
    for (const [label, ratio] of Object.entries(ratios)) {
      printTarget(`Burst: our rate over SQLite's (${label})`, ratio, { atLeast: 5 });
    }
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
    const { store } = await compare(title, 'huge', ['store'], 1, HUGE_PLAYERS);
    const peakMib = (store.peakMb * 1e6) / 2 ** 20;
    printTarget('Huge: peak resident memory', peakMib, { atMost: 256, unit: ' MiB' });
  },
};

await runCases(cases);
