import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ManualClock, schemaOf } from '../../src/index.js';
import { booted, HOUR, MINUTE, newCharger, profile, START } from '../helpers/strict-csms.js';

const power = { amps: 32, phases: 3 };
const { sampledValue } = schemaOf('MeterValues', 'request').properties.meterValue.items.properties;
const measurands = sampledValue.items.properties.measurand.enum;

const set = (charger, connectorId, csChargingProfiles) =>
  charger.execute('SetChargingProfile', { connectorId, csChargingProfiles });
const ampsOf = (charger) =>
  charger.snapshot().connectors.map(({ currentA }) => Math.round(currentA * 100) / 100);
const shown = ({ sampledValue }) =>
  sampledValue.map(({ phase = 'all', value }) => `${phase} ${value}`).join();

/** A station with no link, whose connectors charge on so many phases each. */
async function charging(phasesOfEach, properties = {}) {
  const clock = new ManualClock(START);
  const charger = newCharger(undefined, {
    clock,
    power,
    connectors: phasesOfEach.length,
    ...properties,
  });
  for (const [index, phases] of phasesOfEach.entries()) {
    const chargingProfile = profile(index + 1, 'TxProfile', [[0, 32, phases]]);
    await charger.execute('RemoteStartTransaction', { idTag: 'A', chargingProfile });
    clock.advance(1000);
  }
  return charger;
}

test('each phase follows the overall value, and connector 0 adds up each line', async () => {
  const { csms, charger, sent, configure } = await booted({ power, connectors: 2 });
  await configure({ MeterValuesSampledData: 'Current.Import,Voltage' });
  await Promise.all([charger.localStart(1), charger.localStart(2)]);
  await set(charger, 1, profile(1, 'TxProfile', [[0, 10, 1]]));
  for (const connectorId of [1, 0])
    await csms.call('TriggerMessage', { requestedMessage: 'MeterValues', connectorId });
  await sent();
  const volts = 'all 230,L1-N 230,L2-N 230,L3-N 230';
  expect(csms.payloads('MeterValues').map(({ meterValue }) => shown(meterValue[0]))).toEqual([
    `all 10,L1 10,L2 0,L3 0,${volts}`,
    `all 35.33,L1 42,L2 32,L3 32,${volts}`,
  ]);
});

test.each([
  ['AC', '0.RST,1.RTS', 'all 32,L1 32,all 230,L1-N 230'],
  ['AC', '1.Unknown', 'all 32,all 230'],
  ['DC', '0.RST', 'all 32,all 230'],
])('one phase of %s with the rotation %s is sampled as %s', async (current, rotation, expected) => {
  const { csms, charger, sent, configure } = await booted({ power: { current } });
  await configure({
    MeterValuesSampledData: 'Current.Import,Voltage',
    ConnectorPhaseRotation: rotation,
  });
  await charger.localStart();
  await csms.call('TriggerMessage', { requestedMessage: 'MeterValues' });
  await sent();
  expect(shown(csms.payloads('MeterValues')[0].meterValue[0])).toBe(expected);
});

test('all 22 measurands can be asked for at once, and intervals add up to the register', async () => {
  const { csms, clock, charger, configure } = await booted({ power });
  const all = measurands.join();
  await configure({
    MeterValuesSampledData: all,
    StopTxnSampledData: all,
    StopTransactionMaxMeterValues: 4,
  });
  await charger.localStart();
  clock.advance(7 * MINUTE);
  await charger.stopConnector();
  const samples = csms.payloads('MeterValues').flatMap(({ meterValue }) => meterValue);
  const [{ meterStop, transactionData }] = csms.payloads('StopTransaction');
  const sumOfIntervals = (values) =>
    values
      .flatMap((each) => each.sampledValue)
      .filter(({ measurand }) => measurand === 'Energy.Active.Import.Interval')
      .reduce((sum, { value }) => sum + Number(value), 0);
  expect(new Set(samples[0].sampledValue.map(({ measurand }) => measurand)).size).toBe(22);
  expect([sumOfIntervals(samples), sumOfIntervals(transactionData)]).toEqual([
    meterStop,
    meterStop,
  ]);
});

test('too many readings for a stop are thinned over the whole transaction', async () => {
  const { csms, clock, charger, configure } = await booted();
  await configure({
    MeterValuesSampledData: '',
    StopTxnSampledData: 'SoC',
    StopTransactionMaxMeterValues: 11,
  });
  await charger.localStart();
  clock.advance(10 * HOUR);
  await charger.stopConnector();
  const hours = csms
    .payloads('StopTransaction')[0]
    .transactionData.map(({ timestamp }) => (Date.parse(timestamp) - START) / HOUR);
  expect([hours.length, hours[0], hours.at(-1)]).toEqual([11, 0, 10]);
  expect(Math.max(...hours.slice(1).map((hour, index) => hour - hours[index]))).toBeLessThan(2);
});

describe('a limit for the whole station', () => {
  test('in amperes is shared on each line', async () => {
    const charger = await charging([1, 3]);
    await set(charger, 0, profile(9, 'ChargePointMaxProfile', [[0, 16]]));
    expect(ampsOf(charger)).toEqual([8, 8]);
  });

  test('is never passed, on a line or in sum', async () => {
    const phases = fc.array(fc.constantFrom(1, 2, 3), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(
      phases,
      fc.nat(80),
      fc.nat(50_000),
      async (each, amps, watts) => {
        const charger = await charging(each);
        charger.setCurrentLimit(amps);
        await set(charger, 0, profile(9, 'ChargePointMaxProfile', [[0, watts]], { unit: 'W' }));
        const { connectors, powerW } = charger.snapshot();
        expect(connectors.reduce((sum, { currentA }) => sum + currentA, 0)).toBeLessThan(
          amps + 1e-6,
        );
        expect(powerW).toBeLessThan(watts + 1e-6);
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 50 });
  });

  test.each([
    [18, [6, 6, 6]],
    [16, [8, 8, 0]],
    [10, [10, 0, 0]],
    [5, [0, 0, 0]],
  ])('of %i A gives nobody less than minChargingRate', async (limit, expected) => {
    const charger = await charging([3, 3, 3]);
    const maximum = profile(9, 'ChargePointMaxProfile', [[0, limit]]);
    maximum.chargingSchedule.minChargingRate = 6;
    await set(charger, 0, maximum);
    expect(ampsOf(charger)).toEqual(expected);
    expect(charger.getState(3)).toBe(expected[2] ? 'Charging' : 'SuspendedEVSE');
    const composite = await charger.execute('GetCompositeSchedule', {
      connectorId: 1,
      duration: 60,
    });
    expect(composite.chargingSchedule.minChargingRate).toBe(6);
  });
});

test.each([
  [true, 2300],
  [false, 6900],
])(
  'with ConnectorSwitch3to1PhaseSupported %s, 10 A on one phase are %i W',
  async (supported, watts) => {
    const charger = await charging([3], {
      configuration: { ConnectorSwitch3to1PhaseSupported: supported },
    });
    await set(charger, 1, profile(1, 'TxProfile', [[0, 10, 1]]));
    expect(charger.getDrawnPowerW()).toBe(watts);
  },
);
