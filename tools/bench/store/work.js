// One contender's part of one case, in a process of its own.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { measure, median, report, retainedMb } from '../harness.js';
import { contenders } from './contenders.js';
import { FIRST_COINS } from './data.js';
import { bytesWritten, scatter } from './probes.js';

const [work, contender, file, playerCount] = process.argv.slice(2);
const count = Number(playerCount);
const open = await contenders[contender]();

const scattered = (length) => scatter(length, count).map((number) => `p${number}`);
const coinsOf = (db, ids) => ids.reduce((sum, id) => sum + db.coins(id), 0);

/** Runs `job`, and gives the longest time for which a 1 ms timer could not run. */
async function longestStallMs(job) {
  let longest = 0;
  let last = performance.now();
  const tick = () => {
    const now = performance.now();
    longest = Math.max(longest, now - last);
    last = now;
  };
  const timer = setInterval(tick, 1);
  await job();
  tick();
  clearInterval(timer);
  return longest;
}

/** The coins that another reader finds. */
async function storedCoins(ids) {
  const db = await open(file);
  const coins = coinsOf(db, ids);
  await db.close();
  return coins;
}

/** Commits each batch, checks that all were stored, and gives their times and the most bytes. */
async function timeCommits(batches) {
  const ids = [...new Set(batches.flat())];
  const before = await storedCoins(ids);
  const db = await open(file);
  const times = [];
  let bytes = 0;
  for (const batch of batches) {
    const written = bytesWritten();
    const start = performance.now();
    await db.commit(batch);
    times.push(performance.now() - start);
    bytes = Math.max(bytes, bytesWritten() - written);
  }
  await db.close();
  assert.equal(await storedCoins(ids), before + batches.flat().length);
  const totalMs = times.reduce((sum, ms) => sum + ms);
  return { ms: median(times), totalMs, bytes };
}

const works = {
  async open() {
    const { result, wallMs, peakMb } = await measure(async () => {
      const db = await open(file);
      return db.coins(`p${count - 2}`);
    });
    assert.ok(result >= FIRST_COINS);
    return { ms: wallMs, peakMb };
  },

  commit: () => timeCommits(scattered(contender === 'lowdb' ? 2 : 2000).map((id) => [id])),

  burst() {
    const hundredFiftyTimes = () => Array(50).fill(scattered(100)).flat();
    return timeCommits(Array.from({ length: 21 }, hundredFiftyTimes));
  },

  singles: () => timeCommits(scattered(100).flatMap((id) => Array(50).fill([id]))),

  async save() {
    const ids = scattered(1000);
    const db = await open(file);
    const before = coinsOf(db, ids);
    ids.forEach(db.add);
    const { result, wallMs } = await measure(() => longestStallMs(db.save));
    const { players } = JSON.parse(readFileSync(file, 'utf8'));
    assert.equal(coinsOf({ coins: (id) => players[id].coins }, ids), before + ids.length);
    return { ms: wallMs, stallMs: result };
  },

  async huge() {
    const ids = scattered(1000);
    const { wallMs, peakMb } = await measure(async () => {
      const db = await open(file);
      assert.equal(coinsOf(db, ids), ids.length * FIRST_COINS);
      await db.commit(ids);
      await db.close();
    });
    assert.equal(await storedCoins(ids), ids.length * (FIRST_COINS + 1));
    return { ms: wallMs, peakMb };
  },

  async idle() {
    const before = retainedMb();
    const db = await open(file, { cacheThreshold: 0.5 });
    const leaves = (part) =>
      part.update
        ? Number(part.value !== undefined)
        : Object.values(part).reduce((sum, child) => sum + leaves(child), 0);
    const { wallMs, peakMb } = await measure(() => {
      for (let number = 0; number < count; number++)
        assert.equal(leaves(db.hook.players[`p${number}`]), 9);
    });
    await setTimeout(1000);
    const heldMb = retainedMb() - before;
    assert.ok(db.coins('p0') >= FIRST_COINS);
    return { ms: wallMs, peakMb, heldMb };
  },
};

report(await works[work]());
