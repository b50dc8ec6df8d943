import { runNode } from '@skein/testing';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { sleep, Throttle } from '../src/index.js';

function createThrottle(options) {
  const throttle = new Throttle(options);
  onTestFinished(() => throttle.close());
  return throttle;
}

const now = async () => performance.now();
const hour = 3_600_000;

test('any mix of jobs starts in order, within the gap and the concurrency', async () => {
  const job = fc.record({ key: fc.constantFrom('a', 'b'), ms: fc.nat(4), fails: fc.boolean() });
  const limits = fc.record({
    minGapMs: fc.constantFrom(0, 5),
    maxConcurrent: fc.integer({ min: 1, max: 3 }),
  });
  const property = fc.asyncProperty(limits, fc.array(job), async (options, jobs) => {
    const throttle = createThrottle(options);
    const starts = { a: [], b: [] };
    const running = { a: 0, b: 0 };
    const begin = performance.now();
    const run = ({ key, ms, fails }, index) =>
      throttle.run(key, async () => {
        starts[key].push({ index, at: performance.now(), running: ++running[key] });
        await sleep(ms);
        running[key]--;
        if (fails) throw new Error('failed');
      });
    const results = await Promise.allSettled(jobs.map(run));
    expect(results.map(({ status }) => status === 'rejected')).toEqual(jobs.map((j) => j.fails));
    for (const list of Object.values(starts)) {
      expect(list).toEqual(list.toSorted((a, b) => a.index - b.index));
      for (const [place, start] of list.entries()) {
        expect(start.running).toBeLessThanOrEqual(options.maxConcurrent);
        expect(start.at - begin).toBeGreaterThanOrEqual(place * options.minGapMs);
      }
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

test('an unpaced key waits for no timer', async () => {
  const throttle = createThrottle({ maxConcurrent: 1 });
  let loopTurned = false;
  setImmediate(() => (loopTurned = true));
  await Promise.all(Array.from({ length: 5000 }, () => throttle.run('a', now)));
  expect(loopTurned).toBe(false);
});

test('a new gap counts from the last start', async () => {
  const throttle = createThrottle();
  const before = performance.now();
  await throttle.run('a', now);
  throttle.configure('a', { minGapMs: 80 });
  expect((await throttle.run('a', now)) - before).toBeGreaterThanOrEqual(80);
});

test('looser limits free the jobs that wait', async () => {
  const throttle = createThrottle({ minGapMs: hour, maxConcurrent: 1 });
  void throttle.run('a', () => new Promise(() => {}));
  const second = throttle.run('a', async () => 'ran');
  await sleep(20);
  throttle.configure('a', { maxConcurrent: 2 });
  expect(await Promise.race([second, sleep(30)])).toBeUndefined();
  throttle.configure('a', { minGapMs: 1 });
  expect(await second).toBe('ran');
});

test('a pause holds its own key alone, and is not shortened', async () => {
  const throttle = createThrottle();
  const before = performance.now();
  throttle.pause('a', 60);
  throttle.pause('a', 1);
  const [a, b] = await Promise.all([throttle.run('a', now), throttle.run('b', now)]);
  expect(a - before).toBeGreaterThanOrEqual(60);
  expect(b).toBeLessThan(a);
});

test('idle keys are forgotten, but not one whose pause still holds', async () => {
  const throttle = createThrottle({ idleMs: 10 });
  throttle.pause('paused', hour);
  await Promise.all(['a', 'b', 'c'].map((key) => throttle.run(key, now)));
  await expect.poll(() => throttle.size, { timeout: 20_000 }).toBe(1);
  expect(throttle.waitMs('paused')).toBeGreaterThan(hour / 2);
});

test('an abort and a close reject what waits, and let the process end', async () => {
  const script = `
    import { Throttle, sleep } from '@skein/core';
    const [aborted, closed] = [0, 1].map(() => new Throttle({ minGapMs: ${hour} }));
    for (const throttle of [aborted, closed]) await throttle.run('a', async () => {});
    const waits = [
      aborted.run('a', async () => {}, { signal: AbortSignal.timeout(30) }),
      closed.run('a', async () => {}),
    ].map((wait) => wait.catch((error) => error.name));
    await sleep(50);
    closed.close();
    console.log(...(await Promise.all(waits)));`;
  const cwd = new URL('..', import.meta.url);
  expect(await runNode(['--input-type=module', '-e', script], { cwd })).toMatchObject({
    status: 0,
    stdout: 'TimeoutError SkeinError\n',
  });
});

test('a limit that could never be met is refused', () => {
  expect(() => new Throttle({ maxConcurrent: 0 })).toThrow(/maxConcurrent/);
  expect(() => createThrottle().configure('a', { minGapMs: NaN })).toThrow(/minGapMs/);
});
