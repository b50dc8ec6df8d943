import { once } from 'node:events';
import { tempFolder } from '@skein/testing';
import { expect, test } from 'vitest';
import { ManualClock } from '../../src/index.js';
import { flawedCsms } from '../helpers/flawed-csms.js';
import { eventually } from '../helpers/simulator-server.js';
import { HOUR, newCharger } from '../helpers/strict-csms.js';

test('a station warns once when its messages are dated over five minutes ahead', async () => {
  const csms = await flawedCsms();
  const charger = newCharger(csms.url, { timeScale: 20_000 });
  const warnings = [];
  charger.on('warning', ({ code }) => warnings.push(code));
  await charger.connect();
  await charger.localStart();
  await eventually(() => csms.payloads('MeterValues').length > 10);
  expect(warnings).toEqual(['OCPP_CLOCK_AHEAD']);
});

test.each(['2020-02-03T05:00:00+01:00', new Date('2020-02-03T04:00Z'), Date.UTC(2020, 1, 3, 4)])(
  'startAt %j is where time begins',
  (startAt) => {
    expect(new Date(newCharger(undefined, { startAt }).now()).toISOString()).toMatch(
      /^2020-02-03T04:0/,
    );
  },
);

test.each([{ startAt: 'yesterday' }, { startAt: 0, realTimestamps: true }])(
  '%j is refused',
  (options) => {
    expect(() => newCharger(undefined, options)).toThrow(
      expect.objectContaining({ field: 'startAt' }),
    );
  },
);

test('with realTimestamps an hour of charging passes at once, and no stamp is ahead', async () => {
  const csms = await flawedCsms();
  const charger = newCharger(csms.url, { timeScale: 20_000, realTimestamps: true });
  const before = Date.now();
  await charger.connect();
  await charger.localStart();
  await eventually(() => csms.payloads('MeterValues').length >= 60);
  await charger.stopConnector();
  const { timestamp, sampledValue } = csms.payloads('MeterValues')[59].meterValue[0];
  expect(sampledValue[0].value).toBe('7360');
  expect(Date.parse(timestamp)).toBeGreaterThan(before);
  expect(Date.parse(csms.payloads('StopTransaction')[0].timestamp)).toBeLessThanOrEqual(Date.now());
});

test('a real-time station says so when its state puts it ahead', async () => {
  const stateDir = tempFolder();
  const fast = newCharger(undefined, { stateDir, clock: new ManualClock(Date.now() + 3 * HOUR) });
  await fast.execute('RemoteStartTransaction', { idTag: 'A' });
  await fast.shutdown();
  const [warning] = await once(newCharger(undefined, { stateDir }), 'warning');
  expect(warning).toMatchObject({
    code: 'OCPP_CLOCK_AHEAD',
    message: expect.stringContaining('3.0 h ahead'),
  });
});
