import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { runNode } from '@skein/testing';
import fc from 'fast-check';
import { beforeEach, expect, test, vi } from 'vitest';
import { systemError, watchDiskCalls } from './helpers/disk-calls.js';
import { PowerLoss } from './helpers/power-loss.js';
import { dataAfter, INITIAL, shortRun, takeStep } from './helpers/short-run.js';
import {
  crashCopy,
  fileWith,
  open,
  readJson,
  scriptArgs,
  skipSyncs,
  watch,
} from './helpers/stores.js';

// Scores of processes take minutes on a busy machine.
vi.setConfig({ testTimeout: 300_000 });

beforeEach(skipSyncs);

const helpers = `
  import { writeSync } from 'node:fs';
  import { watchDiskCalls } from '${new URL('helpers/disk-calls.js', import.meta.url)}';
  import { INITIAL, shortRun, takeStep } from '${new URL('helpers/short-run.js', import.meta.url)}';
  const acknowledge = (step) => writeSync(1, step + '\\n');`;

const lastNumberIn = (output) => Number(output.trim().split('\n').at(-1));

/** Every acknowledged step is there exactly once, and the one under way whole or not at all. */
async function expectRecovery(file, acknowledged, edit = {}) {
  if (existsSync(file)) readJson(file);
  const db = open(file, { initial: INITIAL });
  const { count } = db.snapshot();
  expect([acknowledged, acknowledged + 1]).toContain(count);
  await db.close();
  expect(readJson(file)).toEqual({ ...dataAfter(count), ...edit });
  expect(readdirSync(dirname(file))).toEqual(['data.json']);
  return count;
}

test('a kill before each disk call of a short run loses and repeats nothing', async () => {
  const killAt = async (call) => {
    const file = fileWith();
    const { signal, stdout, stderr } = await runNode(
      scriptArgs(
        file,
        `${helpers}
        let calls = 0;
        watchDiskCalls((name, [fd]) => {
          if (fd !== 1 && ++calls === ${call}) process.kill(process.pid, 'SIGKILL');
        });
        await shortRun(new StarDDB(file, 0, INITIAL), acknowledge);`,
      ),
    );
    expect(stderr).toBe('');
    await expectRecovery(file, lastNumberIn(stdout));
    return signal === 'SIGKILL';
  };
  let call = 1;
  while ((await Promise.all([killAt(call), killAt(call + 1)])).every(Boolean)) call += 2;
  expect(call).toBeGreaterThan(50);
});

test('random kills of a busy process lose and repeat nothing', async () => {
  const file = fileWith(INITIAL);
  for (const delayMs of fc.sample(fc.nat(80), { seed: 4, numRuns: 8 })) {
    const run = runNode(
      scriptArgs(
        file,
        `${helpers}
        const db = new StarDDB(file, 0.005, null, { maxJournalBytes: 1000 });
        for (let step = 0; step < 100_000; step++) acknowledge(await takeStep(db));`,
      ),
    );
    await once(run.child.stdout, 'data');
    await setTimeout(delayMs);
    run.child.kill('SIGKILL');
    // The next process recovers by itself, so the check runs on a copy.
    const { stdout } = await run;
    await expectRecovery(crashCopy(file), lastNumberIn(stdout));
  }
});

test('a power loss at any point of a short run loses nothing acknowledged', async () => {
  const file = fileWith();
  const disk = new PowerLoss(dirname(file));
  const outcomes = new Map();
  let acknowledged = 0;
  const cutPower = () => {
    for (const files of disk.outcomes()) {
      outcomes.set(JSON.stringify([files, acknowledged]), { files, acknowledged });
    }
  };
  const stop = watch((name, [fd]) => {
    cutPower();
    return name.endsWith('sync') && disk.syncing(fd);
  });
  await shortRun(open(file, { initial: INITIAL }), (step) => {
    acknowledged = step;
    cutPower();
  });
  cutPower();
  stop();
  disk.close();

  expect(outcomes.size).toBeGreaterThan(30);
  for (const { files, acknowledged } of outcomes.values()) {
    const copy = fileWith();
    for (const [name, bytes] of files) writeFileSync(join(dirname(copy), name), bytes);
    await expectRecovery(copy, acknowledged);
  }
});

test('a power loss at any point of a backup leaves the old copy or the new one', async () => {
  const db = open(fileWith(INITIAL));
  await takeStep(db);
  const copy = fileWith(INITIAL);
  const disk = new PowerLoss(dirname(copy));
  const counts = new Set();
  const cutPower = () =>
    disk.outcomes().map((files) => {
      const data = JSON.parse(new Map(files).get('data.json'));
      expect(data).toEqual(dataAfter(data.count));
      counts.add(data.count);
      return data.count;
    });
  const stop = watch((name, [fd]) => {
    cutPower();
    return name.endsWith('sync') && disk.syncing(fd);
  });
  await db.backup(copy);
  stop();
  expect([cutPower(), [...counts]]).toEqual([[1], [0, 1]]);
  disk.close();
});

test('an edit after a crash at any point is kept, and no update counts twice', async () => {
  const file = fileWith(INITIAL);
  const db = open(file);
  const crashes = [];
  let acknowledged = 0;
  const stop = watch(() => void crashes.push([crashCopy(file), acknowledged]));
  await shortRun(db, (step) => (acknowledged = step));
  stop();
  for (const [copy, acknowledged] of crashes) {
    writeFileSync(copy, JSON.stringify({ note: 'edited', ...readJson(copy) }, null, 4));
    await expectRecovery(copy, acknowledged, { note: 'edited' });
  }
});

test.each([
  ['a full disk', 'ENOSPC', 'STORE_DISK_FULL'],
  ['a failing disk', 'EIO', 'STORE_IO'],
])('%s from each call on rejects, and loses nothing acknowledged', async (_, cause, code) => {
  let failures = 0;
  for (let firstFailing = 1, calls = Infinity; firstFailing <= calls + 1; firstFailing++) {
    const file = fileWith(INITIAL);
    const db = open(file);
    let acknowledged = 0;
    calls = 0;
    const stop = watchDiskCalls((name, args) => {
      if (++calls < firstFailing || name === 'rmdir' || String(args[0]).includes('.lock')) return;
      // A full disk still lets files shrink and go, and takes part of the first write.
      if (cause === 'ENOSPC' && (name === 'unlink' || name === 'ftruncate')) return;
      if (calls === firstFailing && name === 'write' && args[3] > 1) return void (args[3] >>= 1);
      throw systemError(cause);
    });
    const error = await shortRun(db, (step) => (acknowledged = step)).catch((error) => error);
    // Waits for whatever the run left under way.
    await db.save().catch(() => {});
    stop();
    if (error) {
      expect(error.code).toBe(code);
      failures++;
    }
    await expectRecovery(crashCopy(file), acknowledged);

    // Once there is room again, the same database goes on, without the rejected transaction.
    const { count } = db.snapshot();
    expect(count).toBe(acknowledged);
    if (count < 5) {
      await takeStep(db);
      await expectRecovery(crashCopy(file), count + 1);
    }
    await db.close();
    expect(readJson(file)).toEqual(dataAfter(Math.min(count + 1, 5)));
  }
  expect(failures).toBeGreaterThan(35);
});

test('a journal cut at any byte gives the updates before the cut', async () => {
  const file = fileWith(INITIAL);
  const db = open(file);
  await takeStep(db);
  await takeStep(db);
  const journal = readFileSync(`${file}.journal`);
  const copy = fileWith();
  for (let length = 0; length <= journal.length; length += length % 7 === 0 ? 1 : 3) {
    const kept = journal.subarray(0, length);
    writeFileSync(copy, JSON.stringify(INITIAL));
    writeFileSync(`${copy}.journal`, kept);
    // A line that lacks only its line break is whole.
    const wholeSteps = Math.max(
      journal
        .subarray(0, length + 1)
        .toString()
        .split('\n').length - 2,
      0,
    );
    const recovered = open(copy);
    expect(recovered.snapshot()).toEqual(dataAfter(wholeSteps));
    await recovered.close();
  }
});

test('updates after a torn record survive the next crash', async () => {
  const file = fileWith(INITIAL);
  await takeStep(open(file));
  const copy = crashCopy(file);
  writeFileSync(`${copy}.journal`, `0badf00d [[["put"${' '.repeat(900)}`, { flag: 'a' });
  await takeStep(open(copy));
  expect(open(crashCopy(copy)).snapshot()).toEqual(dataAfter(2));
});
