import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort, tempFolder } from '@skein/testing';
import { createRPCError, RPCServer } from 'ocpp-rpc';
import { expect, onTestFinished, test } from 'vitest';
import { formatReport, mergeReports, runFleet } from '../../src/index.js';
import { eventually, recordingCsms } from '../helpers/simulator-server.js';

/** Sessions of tens of milliseconds, with few meter values between. */
const brisk = {
  rampUpPerSecond: 1000,
  timeScale: 1000,
  sessions: { arrivalsPerHour: 180, lengthSeconds: [10, 40] },
  defaults: { reconnect: { initialMs: 10, maxMs: 50 } },
};

/** A run that ends when the test says so. */
function startRun(options) {
  const stop = new AbortController();
  const report = runFleet({ ...brisk, ...options, signal: stop.signal });
  onTestFinished(() => stop.abort());
  return () => {
    stop.abort();
    return report;
  };
}

const transactionsOf = (csms, evseId?) =>
  [...csms.transactions.values()].filter((each) => !evseId || each.evseId === evseId);

test('the report agrees with what the central system saw', async () => {
  const csms = await recordingCsms({
    authorize: (idTag) => (idTag === 'BAD' ? 'Invalid' : 'Accepted'),
  });
  const finish = startRun({
    csmsUrl: csms.url,
    count: 5,
    idPattern: 'CP-{n:2}',
    sessions: { ...brisk.sessions, idTags: ['GOOD', 'BAD'] },
    defaults: { connectors: 2, configuration: { HeartbeatInterval: 0 } },
  });
  await eventually(
    () => csms.transactions.size >= 20 && csms.payloads('BootNotification').length === 5,
  );
  const { totals, actions, interrupted } = await finish();

  const transactions = transactionsOf(csms);
  expect([...csms.stations.keys()].sort()).toEqual(['CP-01', 'CP-02', 'CP-03', 'CP-04', 'CP-05']);
  expect(totals).toMatchObject({
    stations: 5,
    booted: 5,
    online: 5,
    boots: 5,
    sessionsStarted: transactions.length,
    sessionsCompleted: transactions.length,
    energyWh: transactions.reduce(
      (sum, { meterStart, meterStop }) => sum + meterStop - meterStart,
      0,
    ),
    errors: 0,
    undelivered: 0,
  });
  expect(totals.energyWh).toBeGreaterThan(0);
  // Each of the ten connectors may have had a tag under way at the end.
  const refusals = csms.payloads('Authorize').filter(({ idTag }) => idTag === 'BAD').length;
  expect(totals.sessionsRefused).toBeGreaterThan(Math.max(0, refusals - 11));
  expect(totals.sessionsRefused).toBeLessThanOrEqual(refusals);
  expect(actions.StopTransaction.calls).toBe(transactions.length);
  expect(interrupted).toBe(true);
});

test('a seed gives each station the same sessions, however the fleet is split', async () => {
  const ids = ['SIM-00001', 'SIM-00002', 'SIM-00003'];
  async function tagsOf(runs) {
    const csms = await recordingCsms();
    const finishers = runs.map((options) => startRun({ csmsUrl: csms.url, count: 3, ...options }));
    await eventually(() => ids.every((id) => transactionsOf(csms, id).length >= 3));
    const merged = mergeReports(await Promise.all(finishers.map((finish) => finish())));
    expect(merged.totals).toMatchObject({
      stations: 3,
      boots: 3,
      sessionsStarted: csms.transactions.size,
    });
    return ids.map((id) =>
      transactionsOf(csms, id)
        .slice(0, 3)
        .map(({ idTag }) => idTag),
    );
  }
  const [whole, split, other] = await Promise.all([
    tagsOf([{ seed: 7 }]),
    tagsOf([0, 1].map((index) => ({ seed: 7, shard: { index, count: 2 } }))),
    tagsOf([{ seed: 8 }]),
  ]);
  expect(split).toEqual(whole);
  expect(new Set([...whole.flat(), ...other.flat()]).size).toBe(18);
});

test('stations start no faster than the ramp-up rate', async () => {
  const csms = await recordingCsms();
  const start = performance.now();
  const finish = startRun({ csmsUrl: csms.url, count: 7, rampUpPerSecond: 20 });
  await eventually(() => csms.stations.size === 7);
  expect(performance.now() - start).toBeGreaterThanOrEqual(300);
  await finish();
});

test('errors, time-outs and slow answers of a strict server are told apart by action', async () => {
  const server = new RPCServer({ protocols: ['ocpp1.6'], strictMode: true });
  const { port } = (await server.listen(0, '127.0.0.1')).address();
  onTestFinished(() => server.close({ force: true }));
  let authorizations = 0;
  server.on('client', (client) => {
    client.handle('BootNotification', () =>
      sleep(105, { status: 'Accepted', interval: 86_400, currentTime: new Date().toISOString() }),
    );
    client.handle('StatusNotification', () => ({}));
    client.handle('Authorize', () => {
      if (++authorizations === 1) return new Promise(() => {});
      throw createRPCError('InternalError');
    });
  });
  const finish = startRun({
    csmsUrl: `ws://127.0.0.1:${port}`,
    count: 1,
    defaults: { configuration: { MessageTimeout: 2 } },
  });
  await eventually(() => authorizations >= 3);
  const { actions, totals, problems } = await finish();

  expect(actions.BootNotification.p50Ms).toBeGreaterThan(100);
  expect(actions.Authorize).toMatchObject({ timeouts: 1, errors: authorizations - 1 });
  expect(actions.Authorize.histogram.maxMs).toBeGreaterThan(1900);
  expect(totals).toMatchObject({ timeouts: 1, errors: authorizations - 1, sessionsStarted: 0 });
  expect(problems).toEqual({
    'Authorize got no answer in time': 1,
    'Authorize got InternalError': authorizations - 1,
  });
});

test('stations wait for a late central system, and lose no transaction when it restarts', async () => {
  const port = await freePort();
  const notices = [];
  const finish = startRun({
    csmsUrl: `ws://127.0.0.1:${port}`,
    count: 10,
    onNotice: (notice) => notices.push(notice),
  });
  await eventually(() => notices.length > 0);
  const csms = await recordingCsms({ port });
  await eventually(() => new Set(transactionsOf(csms).map(({ evseId }) => evseId)).size === 10);
  await csms.close();
  await sleep(150);
  await csms.listen();
  await eventually(() => [...csms.stations.values()].every(({ connected }) => connected));
  const { totals } = await finish();

  expect(notices[0]).toContain('refused');
  expect(totals).toMatchObject({
    boots: 10,
    disconnects: 10,
    undelivered: 0,
    sessionsStarted: csms.transactions.size,
  });
  expect(totals.failedDials).toBeGreaterThan(0);
  expect(transactionsOf(csms).filter(({ stoppedAt }) => !stoppedAt)).toEqual([]);
});

test('what cannot be delivered by the end is counted', async () => {
  const csms = await recordingCsms();
  const finish = startRun({
    csmsUrl: csms.url,
    count: 1,
    drainMs: 50,
    sessions: { lengthSeconds: 86_400 },
  });
  await eventually(() => csms.transactions.size === 1);
  await csms.close();
  expect((await finish()).totals.undelivered).toBeGreaterThan(0);
});

test('a state that cannot be saved is in the report, and the built-in central system closes', async () => {
  const stateDir = join(tempFolder(), 'state');
  const notices = [];
  let sessions = 0;
  const finish = startRun({
    count: 1,
    defaults: { stateDir },
    onNotice: (notice) => notices.push(notice),
    onProgress: ({ totals }) => (sessions = totals.sessionsStarted),
  });
  await eventually(() => sessions);
  rmSync(stateDir, { recursive: true, maxRetries: 5 });
  writeFileSync(stateDir, 'a file in the way');
  expect(Object.keys((await finish()).problems).join()).toContain('Cannot write the state');
  await expect(fetch(/ws(:\S+)/.exec(notices[0])[1].replace(':', 'http:'))).rejects.toThrow();
});

test('a fleet whose own process is stalled says that it is the bottleneck', async () => {
  const csms = await recordingCsms();
  const finish = startRun({ csmsUrl: csms.url, count: 3 });
  await eventually(() => csms.transactions.size > 0);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1100);
  const report = await finish();
  expect(report.bottleneck).toBe(true);
  expect(formatReport(report)).toContain('The fleet itself was the bottleneck');
});

test.each([
  [{}, 'exactly one'],
  [{ count: 0 }, 'number of stations'],
  [{ count: 2, idPattern: 'CP' }, '{n}'],
  [{ count: 2, shard: { index: 2, count: 2 } }, 'from 0'],
  [{ count: 2, rampUpPerSecond: 0 }, 'rampUpPerSecond'],
  [{ count: 2, durationMs: NaN }, 'durationMs'],
  [{ count: 2, sessions: { socPercent: [60, 10] } }, 'socPercent'],
  [{ count: 2, sessions: { idTags: [''] } }, 'idTags'],
])('refuses %j', async (options, named) => {
  await expect(runFleet(options)).rejects.toMatchObject({
    code: 'OCPP_INVALID_OPTION',
    message: expect.stringContaining(named),
  });
});
