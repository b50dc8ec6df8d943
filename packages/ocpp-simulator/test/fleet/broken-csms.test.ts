import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '@skein/testing';
import { describe, expect, test } from 'vitest';
import {
  checkThresholds,
  formatReport,
  mergeReports,
  readReport,
  runFleet,
} from '../../src/index.js';
import { authority, openssl } from '../helpers/certificates.js';
import { skeinOcpp } from '../helpers/command.js';
import { flawedCsms, valid } from '../helpers/flawed-csms.js';
import { eventually } from '../helpers/simulator-server.js';
import { strictCsms } from '../helpers/strict-csms.js';

/** Runs two stations against a flawed central system, until it has seen this action so often. */
async function reportOn(flaws, [action, times], options = {}) {
  const csms = await flawedCsms(flaws);
  const stop = new AbortController();
  const report = runFleet({
    csmsUrl: csms.url,
    count: 2,
    timeScale: 1000,
    sessions: { arrivalsPerHour: 360, lengthSeconds: 10 },
    defaults: { reconnect: { initialMs: 5, maxMs: 20 } },
    signal: stop.signal,
    ...options,
  });
  await eventually(() => csms.payloads(action).length >= times).finally(() => stop.abort());
  return { csms, report: await report };
}

const missed = (report, thresholds) =>
  checkThresholds(report, thresholds).flatMap(({ threshold, met }) => (met ? [] : threshold));

test('a proper central system meets every threshold, with calls under way at the end', async () => {
  const Heartbeat = ({ id, send }) =>
    void setTimeout(() => send([3, id, { currentTime: '2030-01-01T00:00:00Z' }]), 20);
  const { csms, report } = await reportOn({ Heartbeat }, ['Heartbeat', 4], {
    timeScale: 100_000,
    sessions: { arrivalsPerHour: 0 },
  });
  expect(missed(report, ['errors=0', 'problems=0', 'online=2'])).toEqual([]);
  expect(report.totals.calls).toBe(csms.calls.length);
});

test('a call that is never answered is a call and a time-out', async () => {
  const { report } = await reportOn({ StartTransaction: () => {} }, ['StartTransaction', 2], {
    drainMs: 0,
  });
  const thresholds = [
    'p95<250ms',
    'errors=0',
    'timeouts=0',
    'failureRate=0',
    'problems=0',
    'undelivered=0',
  ];
  expect(missed(report, thresholds)).toEqual(thresholds);
  expect(report.actions.StartTransaction).toMatchObject({ calls: 2, timeouts: 2 });
  expect(report.totals.sessionsCompleted).toBe(0);
  expect(formatReport(report)).toContain('2 × StartTransaction had no answer when the run ended');
});

test.each(['StartTransaction', 'StopTransaction'])(
  'a session whose %s is given up is not completed',
  async (action) => {
    const flaws = { [action]: ({ id, send }) => send([4, id, 'InternalError', '', {}]) };
    const defaults = { configuration: { TransactionMessageAttempts: 1 } };
    const { report } = await reportOn(flaws, ['StopTransaction', 4], { defaults });
    expect(report.totals.sessionsStarted).toBeGreaterThanOrEqual(4);
    expect(report.totals).toMatchObject({ sessionsCompleted: 0, sessionsRefused: 0 });
  },
);

test('a call on which the socket closes is a call and a failure', async () => {
  const { csms, report } = await reportOn({ StartTransaction: ({ socket }) => socket.close() }, [
    'StartTransaction',
    2,
  ]);
  const thresholds = [
    'failureRate=0',
    'errors=0',
    'StartTransaction.failureRate<100%',
    'StartTransaction.p95<1s',
    'problems=0',
  ];
  const { length } = csms.payloads('StartTransaction');
  expect(missed(report, thresholds)).toEqual(thresholds);
  expect(report.actions.StartTransaction).toMatchObject({ calls: length, lost: length });
});

test('problems keep their samples through a file and a merge', async () => {
  const flaws = {
    Authorize: () => ({ idTagInfo: { status: 'Accepted', expiryDate: null } }),
    StartTransaction: () => ({ ...valid, transactionId: 1 }),
    StatusNotification: ({ id, send }) => send([4, id, 'InternalError', 'no database', {}]),
  };
  const stations = [{ evseId: 'A' }, { evseId: 'B' }];
  const sessions = { arrivalsPerHour: 3600, lengthSeconds: 1e6 };
  const { csms, report } = await reportOn(flaws, ['StartTransaction', 2], {
    strict: false,
    count: undefined,
    stations,
    sessions,
  });
  const file = join(tempFolder(), 'report.json');
  writeFileSync(file, JSON.stringify(report));
  expect(mergeReports([readReport(file)])).toEqual(report);
  expect(report.totals.sessionsCompleted).toBe(2);
  expect(
    missed(report, [`problems=${2 + 1 + csms.payloads('StatusNotification').length}`]),
  ).toEqual([]);
  const text = formatReport(report);
  expect(text).toMatch(
    /2 × Authorize got an invalid answer: idTagInfo.expiryDate must be string\n +\[3,.*null/,
  );
  expect(text).toMatch(/StatusNotification got InternalError\n +no database\n +\[4,/);
  expect(text).toMatch(/id of another station's transaction\n +[AB] and [AB] were both given 1/);
});

test.each([true, false])(
  'a refused start is not also completed (StopTransactionOnInvalidId %s)',
  async (stops) => {
    const StartTransaction = () => ({ idTagInfo: { status: 'Blocked' }, transactionId: 0 });
    const defaults = { configuration: { StopTransactionOnInvalidId: stops } };
    const { csms, report } = await reportOn({ StartTransaction }, ['StopTransaction', 4], {
      defaults,
    });
    expect(report.totals).toMatchObject({
      sessionsCompleted: 0,
      sessionsRefused: csms.payloads('StartTransaction').length,
    });
  },
);

test('a clock that runs ahead is announced once and reported, and is no problem', async () => {
  const notices = [];
  const options = { startAt: Date.now() + 3_600_000, onNotice: (text) => notices.push(text) };
  const { report } = await reportOn({}, ['StopTransaction', 2], options);
  expect(notices).toEqual([expect.stringContaining('--start-at')]);
  expect(missed(report, ['problems=0', 'clockLeadMs<300s'])).toEqual(['clockLeadMs<300s']);
  expect(formatReport(report)).toMatch(/^Clock +ran .* ahead[^]*--real-timestamps/m);
});

describe('skein-ocpp run', () => {
  const busy = '-q --duration 0.3s --time-scale 1000 --arrivals 3600 --session-length 10s';

  test('takes stations and tags from spreadsheets, and writes frames and JUnit', async () => {
    const csms = await flawedCsms({ Authorize: ({ send }) => send('oops') ?? valid });
    const cwd = tempFolder();
    writeFileSync(join(cwd, 'stations.csv'), '\ufeffID;Password\r\nA;own\r\nB;\r\n');
    writeFileSync(
      join(cwd, 'tags.csv'),
      Buffer.from('\ufeffName\tID Tag\r\nAda\t0042\r\n\t\r\n', 'utf16le'),
    );
    const flags =
      '--config stations.csv --tags-file tags.csv --header X-Key:k --power 3x16A --start-at -2d --frames frames.jsonl --junit junit.xml --threshold problems=0 --threshold booted=2';
    const run = skeinOcpp(`run --csms ${csms.url} ${busy} --duration 1m ${flags}`, {
      cwd,
      env: { CSMS_PASSWORD: 'common' },
    });
    await eventually(
      () => csms.requests.length === 2 && csms.payloads('StopTransaction').length > 1,
    );
    run.child.kill('SIGINT');
    expect((await run).stderr).toBe('skein-ocpp: missed problems=0\n');
    expect(
      csms.requests
        .map(({ headers }) => `${atob(headers.authorization.slice(6))} ${headers['x-key']}`)
        .sort(),
    ).toEqual(['A:own k', 'B:common k']);
    const [start] = csms.payloads('StartTransaction');
    expect([start.idTag, Date.parse(start.timestamp) < Date.now()]).toEqual(['0042', true]);
    const lines = readFileSync(join(cwd, 'frames.jsonl'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(lines.filter(({ msgType }) => msgType === 2)).toHaveLength(csms.calls.length);
    expect(lines.filter(({ text }) => text === 'oops')).toHaveLength(
      csms.payloads('Authorize').length,
    );
    expect(readFileSync(join(cwd, 'junit.xml'), 'utf8')).toMatch(
      /tests="2" failures="1"[^]*name="problems=0".*\n.*<failure/,
    );
  });

  test.skipIf(!openssl)('dials with an authority and a client certificate', async () => {
    const { ca, issue } = authority();
    const csms = await strictCsms({ tls: { ...issue('csms'), ca, requestCert: true } });
    const cwd = tempFolder();
    for (const [name, text] of Object.entries({ ca, ...issue('fleet') }))
      writeFileSync(join(cwd, name), text);
    const flags =
      '--count 1 --ca ca --cert cert --key key --password pw --real-timestamps --json -';
    const { status, stdout } = await skeinOcpp(`run --csms ${csms.url} ${busy} ${flags}`, { cwd });
    expect([status, JSON.parse(stdout).clockLeadMs]).toEqual([0, undefined]);
    expect(csms.handshakes).toMatchObject([
      { password: Buffer.from('pw'), certificate: { subject: { CN: 'fleet' } } },
    ]);
  });

  test.each([
    ['--header SECRET', "--header must be written as 'Name: value'"],
    ['--cert tags.txt', '--cert and --key go together'],
    ['--tags-file tags.txt', 'tags.txt: line 3: a tag must be text of 1 to 20 characters'],
  ])('refuses %s', async (flags, cause) => {
    const cwd = tempFolder();
    writeFileSync(join(cwd, 'tags.txt'), `A\n\n${'B'.repeat(21)}\n`);
    expect(await skeinOcpp(`run --count 1 ${flags}`, { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(cause),
    });
  });
});
