import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runNode, savedForms, tempFolder } from '@skein/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Charger, ManualClock } from '../../src/index.js';
import {
  at,
  booted,
  drain,
  HOUR,
  newCharger,
  profile,
  START,
  strictCsms,
} from '../helpers/strict-csms.js';

const sample = new URL('../fixtures/formats/station-state-v1/CP-1.json', import.meta.url);
const sample2 = new URL('../fixtures/formats/station-state-v2/CP-1.json', import.meta.url);
const built = new URL('../../dist/index.js', import.meta.url);

test('after kill -9 the station boots, delivers its queue, and closes the cut session', async () => {
  const csms = await strictCsms();
  const stateDir = tempFolder();
  const script = `
    import { Charger, ManualClock } from '${built}';
    const clock = new ManualClock(${START});
    const charger = new Charger(${JSON.stringify({ evseId: 'CP-1', connectors: 2, csmsUrl: csms.url, stateDir })}, { clock });
    await charger.connect();
    await charger.localStart(1, 'ONLINE');
    await charger.disconnect();
    clock.advance(90_000);
    await charger.localStart(2, 'ONLINE');
    console.log('ready');
    setTimeout(() => {}, 60_000);`;
  const run = runNode(['--input-type=module', '--eval', script]);
  await Promise.race([once(run.child.stdout, 'data'), run]);
  run.child.kill('SIGKILL');
  expect(await run).toMatchObject({ signal: 'SIGKILL', stderr: '' });
  csms.trace();

  const charger = newCharger(csms.url, { connectors: 2, stateDir });
  await charger.connect();
  await drain(charger, csms);
  expect(csms.trace()).toEqual([
    ...['BootNotification', '0:Available', '1:Available', '2:Available'],
    ...[
      'MeterValues',
      'StartTransaction',
      'StopTransaction PowerLoss',
      'StopTransaction PowerLoss',
    ],
  ]);
  expect(csms.payloads('StopTransaction')).toMatchObject([
    { transactionId: 1, meterStop: 184, timestamp: at(90_000) },
    { transactionId: 2, meterStop: 0, timestamp: at(90_000) },
  ]);
  expect(charger.now()).toBeGreaterThanOrEqual(START + 90_000);
});

/** What a crash at this instant would leave. */
function copyOf(stateDir) {
  const copy = tempFolder();
  cpSync(stateDir, copy, { recursive: true, filter: (path) => !path.endsWith('.lock') });
  return copy;
}

test('the disk knows of a start before the central system does', async () => {
  const stateDir = tempFolder();
  const { csms, charger } = await booted({ stateDir });
  const copied = once(charger, 'transactionStarted')
    .then(() => csms.traceUntil('StartTransaction'))
    .then(() => copyOf(stateDir));
  await charger.localStart();
  expect(newCharger(csms.url, { stateDir: await copied }).snapshot().queuedMessages).toBe(2);
});

test('settings, list, cache, profiles, availability and meter outlive the process', async () => {
  const properties = {
    evseId: '../Zoë',
    connectors: 2,
    stateDir: tempFolder(),
    chargerPassword: 'old',
  };
  const { csms, clock, charger, configure } = await booted(properties);
  await configure({ MeterValueSampleInterval: 0, 'PW-SetChargerPassword': 'old:new' });
  await csms.call('SendLocalList', {
    listVersion: 3,
    updateType: 'Full',
    localAuthorizationList: [{ idTag: '__proto__', idTagInfo: { status: 'Accepted' } }],
  });
  await csms.call('SetChargingProfile', {
    connectorId: 1,
    csChargingProfiles: profile(1, 'TxDefaultProfile', [[0, 10]]),
  });
  await csms.call('ChangeAvailability', { connectorId: 2, type: 'Inoperative' });
  await charger.localStart(1, 'CACHED');
  clock.advance(HOUR);
  await charger.stopConnector();
  await charger.shutdown();
  expect(readdirSync(properties.stateDir)).toContain('%2e%2e%2fZo%c3%ab.json');

  const again = newCharger(csms.url, { ...properties, clock });
  expect(again.snapshot()).toMatchObject({ boots: 2, queuedMessages: 0, energyWh: 2300 });
  expect([again.getState(2), again.checkPassword('new'), again.getLocalList()]).toEqual([
    'Unavailable',
    true,
    charger.getLocalList(),
  ]);
  expect(again.getConfiguration()).toContainEqual({
    key: 'MeterValueSampleInterval',
    readonly: false,
    value: '0',
  });
  await again.localStart(1, 'CACHED');
  expect(again.snapshot().powerW).toBe(2300);
});

test('the meter is saved every ten seconds while no message tells of it', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const [stateDir, clock] = [tempFolder(), new ManualClock(START)];
  const configuration = { MeterValueSampleInterval: 0, AllowOfflineTxForUnknownId: true };
  await newCharger(undefined, { stateDir, clock, configuration }).localStart();
  clock.advance(HOUR);
  vi.advanceTimersByTime(10_000);
  const savedWh = () => newCharger(undefined, { stateDir: copyOf(stateDir) }).snapshot().energyWh;
  await expect.poll(savedWh, { timeout: 30_000 }).toBe(7360);
});

function stateIn(bytes) {
  const stateDir = tempFolder();
  writeFileSync(join(stateDir, 'CP-1.json'), bytes);
  return stateDir;
}

test.each([...savedForms(readFileSync(sample, 'utf8')), ['version 2', readFileSync(sample2)]])(
  'a file of version 1 or 2 opens whole: %s',
  async (_form, bytes) => {
    const csms = await strictCsms();
    const charger = newCharger(csms.url, {
      connectors: 2,
      securityExtensions: true,
      stateDir: stateIn(bytes),
      clock: new ManualClock(START + HOUR),
    });
    expect(charger.snapshot()).toMatchObject({
      boots: 2,
      firmwareVersion: '2.0',
      connectors: [{ energyWh: 57 }, { status: 'Unavailable' }],
    });
    expect([
      charger.getLocalList().version,
      charger.getChargingProfiles().length,
      charger.checkPassword('new'),
    ]).toEqual([3, 1, true]);
    expect(charger.getConfiguration()).toContainEqual({
      key: 'ConnectionTimeOut',
      readonly: false,
      value: '7',
    });
    await charger.connect();
    await drain(charger, csms);
    expect(csms.payloads('MeterValues')).toMatchObject([{ transactionId: 1 }]);
    expect(csms.payloads('StopTransaction')).toMatchObject([
      { transactionId: 1, meterStop: 57, reason: 'PowerLoss' },
    ]);
    expect(csms.payloads('SecurityEventNotification').map(({ type }) => type)).toEqual([
      'TamperDetectionActivated',
      'StartupOfTheDevice',
    ]);
  },
);

test.each([
  [/its version is 3/, { version: 3 }],
  [/its version is "1", and this release reads 1/, { version: '1' }],
  [/its version is missing/, { version: undefined }],
  [/it belongs to CP-2/, { evseId: 'CP-2' }],
  [/energyWh must be a number/, { connectors: [{ operative: true, energyWh: 'many' }] }],
  [/it holds 3 connectors/, { connectors: Array(4).fill({ operative: true, energyWh: 0 }) }],
])('a file that cannot be used is refused and left alone: %s', (message, change) => {
  const content = JSON.stringify({ ...JSON.parse(readFileSync(sample, 'utf8')), ...change });
  const stateDir = stateIn(content);
  const open = () => new Charger({ evseId: 'CP-1', connectors: 2, stateDir });
  expect(open).toThrow(
    expect.objectContaining({ code: 'OCPP_STATE_FAILED', message: expect.stringMatching(message) }),
  );
  expect(readFileSync(join(stateDir, 'CP-1.json'), 'utf8')).toBe(content);
});

test.each(['', '\uFEFF\r\n'])('an emptied file is not taken for a new station: %j', (content) => {
  const stateDir = stateIn(content);
  expect(() => new Charger({ evseId: 'CP-1', stateDir })).toThrow(
    expect.objectContaining({
      code: 'OCPP_STATE_FAILED',
      message: expect.stringContaining('the file is empty'),
    }),
  );
  expect(readFileSync(join(stateDir, 'CP-1.json'), 'utf8')).toBe(content);
});

test('differential updates of a list from version 1 are all kept, and write only what changed', async () => {
  const stateDir = stateIn(readFileSync(sample));
  const open = (folder) => newCharger(undefined, { connectors: 2, stateDir: folder });
  const charger = open(stateDir);
  const idTagInfo = { status: 'Accepted' };
  const update = async (listVersion, localAuthorizationList) => {
    await charger.execute('SendLocalList', {
      listVersion,
      updateType: 'Differential',
      localAuthorizationList,
    });
    await charger.execute('RemoteStartTransaction', { idTag: 'A' });
    // It resolves once the state is on disk.
    await charger.stopConnector();
  };
  const bytes = () =>
    readdirSync(stateDir).reduce((sum, name) => sum + statSync(join(stateDir, name)).size, 0);
  await update(
    4,
    Array.from({ length: 2000 }, (_, index) => ({ idTag: `T${index}`, idTagInfo })),
  );
  const before = bytes();
  await update(5, [
    { idTag: 't7' },
    ...['', 'a.b', '__proto__'].map((idTag) => ({ idTag, idTagInfo })),
  ]);
  await update(6, []);
  expect(bytes() - before).toBeLessThan(20_000);
  const list = charger.getLocalList();
  await charger.shutdown();
  expect([list.version, list.entries.length]).toEqual([6, 2003]);
  expect(open(stateDir).getLocalList()).toEqual(list);
});

test('two stations cannot share one file', () => {
  const stateDir = tempFolder();
  newCharger(undefined, { stateDir });
  expect(() => newCharger(undefined, { stateDir })).toThrow(
    expect.objectContaining({ code: 'OCPP_STATE_FAILED' }),
  );
});
