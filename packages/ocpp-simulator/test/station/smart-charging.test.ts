import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Charger, ManualClock } from '../../src/index.js';
import { at, booted, HOUR, MINUTE, profile, START } from '../helpers/strict-csms.js';

async function smart(properties = {}) {
  const setup = await booted({
    ...properties,
    configuration: { MeterValueSampleInterval: 0, ...properties.configuration },
  });
  const { csms } = setup;
  return {
    ...setup,
    set: (connectorId, ...parts) =>
      csms.status('SetChargingProfile', { connectorId, csChargingProfiles: profile(...parts) }),
    async composite(connectorId, duration, chargingRateUnit) {
      const { chargingSchedule } = await csms.call('GetCompositeSchedule', {
        connectorId,
        duration,
        chargingRateUnit,
      });
      return chargingSchedule.chargingSchedulePeriod.map((period) => Object.values(period));
    },
  };
}

test('periods govern the power, and a limit of 0 suspends', async () => {
  const { csms, clock, charger, sent, set } = await smart();
  await charger.localStart();
  await sent();
  expect(
    await set(
      1,
      1,
      'TxProfile',
      [
        [0, 10],
        [3600, 0],
        [7200, 50],
      ],
      { transactionId: 1 },
    ),
  ).toBe('Accepted');
  clock.advance(3 * HOUR);
  expect(await sent()).toEqual(['1:SuspendedEVSE', '1:Charging']);
  expect(
    csms
      .payloads('StatusNotification')
      .slice(-2)
      .map(({ timestamp }) => timestamp),
  ).toEqual([at(HOUR), at(2 * HOUR)]);
  await charger.stopConnector();
  expect(csms.payloads('StopTransaction')[0].meterStop).toBe(2300 + 7360);
  expect(charger.getChargingProfiles()).toEqual([]);
});

test('a remote start brings its TxProfile, and no other kind', async () => {
  const { csms, sent, connector } = await smart();
  const start = (purpose) =>
    csms.status('RemoteStartTransaction', {
      idTag: 'A',
      chargingProfile: profile(1, purpose, [[0, 0]]),
    });
  expect([await start('TxDefaultProfile'), await start('TxProfile')]).toEqual([
    'Rejected',
    'Accepted',
  ]);
  expect(await sent()).toEqual(['1:Preparing', 'StartTransaction', '1:SuspendedEVSE']);
  await csms.call('ClearChargingProfile');
  expect(connector()).toMatchObject({ status: 'Charging', powerW: 7360 });
});

test('purposes and stack levels overrule each other as the standard says', async () => {
  const { charger, set, composite } = await smart({ connectors: 2 });
  await charger.localStart();
  await set(0, 1, 'TxDefaultProfile', [[0, 20]], { duration: 900 });
  await set(0, 2, 'TxDefaultProfile', [[0, 25]], {
    stackLevel: 9,
    validFrom: at(100_000),
    validTo: at(500_000),
  });
  await set(1, 3, 'TxDefaultProfile', [[0, 12]], { duration: 400 });
  await set(1, 4, 'TxProfile', [[0, 30]], { duration: 200 });
  await set(0, 5, 'ChargePointMaxProfile', [[0, 28]], { startSchedule: at(50_000) });
  expect(await composite(1, 1000)).toEqual([
    [0, 30],
    [50, 28],
    [200, 12],
    [400, 25],
    [500, 20],
    [900, 28],
  ]);
  expect(await composite(2, 1000)).toEqual([
    [0, 20],
    [100, 25],
    [500, 20],
    [900, 28],
  ]);
  expect(await composite(0, 100, 'W')).toEqual([
    [0, 11_500],
    [50, 6440],
  ]);
});

test.each([
  ['Daily', 86_400],
  ['Weekly', 604_800],
])('a %s profile repeats, cut off at the repeat', async (recurrencyKind, seconds) => {
  const { set, composite } = await smart();
  const recurring = { chargingProfileKind: 'Recurring', recurrencyKind, startSchedule: at(-HOUR) };
  await set(
    1,
    1,
    'TxDefaultProfile',
    [
      [0, 6],
      [7200, 16],
      [seconds + 60, 1],
    ],
    recurring,
  );
  expect(await composite(1, seconds + 7200)).toEqual([
    [0, 6],
    [3600, 16],
    [seconds - 3600, 6],
    [seconds + 3600, 16],
  ]);
});

test('amperes are for each phase, and watts the total', async () => {
  const { charger, set, composite, connector } = await smart({ power: { phases: 3 } });
  await charger.localStart();
  await set(1, 1, 'TxProfile', [[0, 16]]);
  expect(connector().powerW).toBe(11_040);
  await set(1, 1, 'TxProfile', [[0, 16, 1]]);
  expect(connector()).toMatchObject({ powerW: 3680, currentA: 16 });
  expect(await composite(1, 60)).toEqual([[0, 16, 1]]);
  await set(1, 1, 'TxProfile', [[0, 5000]], { unit: 'W' });
  expect([connector().powerW, await composite(1, 60)]).toEqual([5000, [[0, 7.2]]]);
});

test("the station's limit is shared equally, and what one cannot use goes to the others", async () => {
  const { charger, set } = await smart({ connectors: 3 });
  const powers = () => charger.snapshot().connectors.map(({ powerW }) => powerW);
  await set(0, 1, 'ChargePointMaxProfile', [[0, 9000]], { unit: 'W' });
  await charger.localStart(1);
  await charger.localStart(2);
  expect(powers()).toEqual([4500, 4500, 0]);
  await charger.localStart(3, 'A', { vehicle: { capacityWh: 50_000, maxPowerW: 1000 } });
  expect(powers()).toEqual([4000, 4000, 1000]);
  await set(1, 2, 'TxProfile', [[0, 2000]], { unit: 'W' });
  expect(powers()).toEqual([2000, 6000, 1000]);
});

describe('SetChargingProfile', () => {
  test('rejects what does not fit', async () => {
    const configuration = {
      ChargingScheduleMaxPeriods: 2,
      MaxChargingProfilesInstalled: 1,
      ChargingScheduleAllowedChargingRateUnit: 'Current',
    };
    const { charger, set } = await smart({ connectors: 2, configuration });
    await charger.localStart(1);
    for (const [connectorId, purpose, periods, more] of [
      [1, 'ChargePointMaxProfile', [[0, 6]]],
      [0, 'TxProfile', [[0, 6]]],
      [2, 'TxProfile', [[0, 6]]],
      [1, 'TxProfile', [[0, 6]], { transactionId: 2 }],
      [1, 'TxProfile', [[1, 6]]],
      [1, 'TxProfile', []],
      [1, 'TxProfile', [[0, -1]]],
      [
        1,
        'TxProfile',
        [
          [0, 6],
          [0, 7],
        ],
      ],
      [
        1,
        'TxProfile',
        [
          [0, 6],
          [1, 7],
          [2, 8],
        ],
      ],
      [1, 'TxProfile', [[0, 6]], { stackLevel: 11 }],
      [1, 'TxProfile', [[0, 6]], { unit: 'W' }],
    ]) {
      expect(await set(connectorId, 1, purpose, periods, more)).toBe('Rejected');
    }
    expect([
      await set(1, 1, 'TxProfile', [[0, 6]]),
      await set(0, 2, 'TxDefaultProfile', [[0, 6]]),
    ]).toEqual(['Accepted', 'Rejected']);
    await expect(set(3, 1, 'TxDefaultProfile', [[0, 6]])).rejects.toMatchObject({
      rpcErrorCode: 'PropertyConstraintViolation',
    });
  });

  test('replaces by id, or by purpose and level; ClearChargingProfile takes what matches', async () => {
    const { csms, charger, set } = await smart({ connectors: 2 });
    const ids = () =>
      charger
        .getChargingProfiles()
        .map((each) => each.profile.chargingProfileId)
        .sort();
    for (const [connectorId, id, stackLevel] of [
      [1, 1, 0],
      [2, 1, 0],
      [2, 2, 0],
      [1, 3, 0],
      [1, 4, 1],
      [0, 5, 1],
    ]) {
      await set(connectorId, id, 'TxDefaultProfile', [[0, 6]], { stackLevel });
    }
    expect(ids()).toEqual([2, 3, 4, 5]);
    expect(await csms.status('ClearChargingProfile', { id: 2, connectorId: 1 })).toBe('Accepted');
    expect(await csms.status('ClearChargingProfile', { chargingProfilePurpose: 'TxProfile' })).toBe(
      'Unknown',
    );
    expect(await csms.status('ClearChargingProfile', { connectorId: 1, stackLevel: 1 })).toBe(
      'Accepted',
    );
    expect(ids()).toEqual([3, 5]);
  });
});

test('GetCompositeSchedule starts now, knows its connectors, and bounds its own size', async () => {
  const { csms, set } = await smart();
  expect(await csms.call('GetCompositeSchedule', { connectorId: 1, duration: 60 })).toEqual({
    status: 'Accepted',
    connectorId: 1,
    scheduleStart: at(0),
    chargingSchedule: {
      duration: 60,
      chargingRateUnit: 'A',
      chargingSchedulePeriod: [{ startPeriod: 0, limit: 32 }],
    },
  });
  expect(await csms.status('GetCompositeSchedule', { connectorId: 2, duration: 60 })).toBe(
    'Rejected',
  );
  await set(
    0,
    1,
    'TxDefaultProfile',
    [
      [0, 6],
      [60, 7],
    ],
    { chargingProfileKind: 'Recurring', recurrencyKind: 'Daily', startSchedule: at(0) },
  );
  const { chargingSchedule } = await csms.call('GetCompositeSchedule', {
    connectorId: 1,
    duration: 2 ** 31,
  });
  expect(chargingSchedule.duration).toBe(1000 * 86_400);
});

test('for any profiles, schedule and meter agree with a minute-by-minute reading of the rules', async () => {
  const minutes = fc.integer({ min: 1, max: 50 });
  const plan = fc.record({
    purpose: fc.constantFrom('ChargePointMaxProfile', 'TxDefaultProfile', 'TxProfile'),
    start: fc.integer({ min: -20, max: 40 }),
    length: minutes,
    turn: minutes,
    limits: fc.tuple(fc.nat(40), fc.nat(40)),
  });
  const property = fc.asyncProperty(fc.array(plan, { maxLength: 8 }), async (plans) => {
    const clock = new ManualClock(START);
    const charger = new Charger({ evseId: 'A', clock });
    await charger.execute('RemoteStartTransaction', { idTag: 'A' });
    for (const [stackLevel, { purpose, start, length, turn, limits }] of plans.entries()) {
      const periods = [
        [0, limits[0]],
        [turn * 60, limits[1]],
      ];
      const csChargingProfiles = profile(stackLevel, purpose, periods, {
        stackLevel,
        startSchedule: at(start * MINUTE),
        duration: length * 60,
      });
      await charger.execute('SetChargingProfile', {
        connectorId: purpose === 'TxProfile' ? 1 : 0,
        csChargingProfiles,
      });
    }
    const expected = Array.from({ length: 60 }, (_, minute) => {
      const of = (purpose) => {
        const top = plans.findLast(
          (each) =>
            each.purpose === purpose && minute >= each.start && minute < each.start + each.length,
        );
        return top?.limits[minute - top.start < top.turn ? 0 : 1];
      };
      return Math.min(
        32,
        of('ChargePointMaxProfile') ?? 32,
        of('TxProfile') ?? of('TxDefaultProfile') ?? 32,
      );
    });
    const { chargingSchedule } = await charger.execute('GetCompositeSchedule', {
      connectorId: 1,
      duration: 3600,
    });
    const limitAt = (minute) =>
      chargingSchedule.chargingSchedulePeriod.findLast(
        ({ startPeriod }) => startPeriod <= minute * 60,
      ).limit;
    expect(expected.map((_, minute) => limitAt(minute))).toEqual(expected);
    clock.advance(HOUR);
    expect(charger.snapshot().energyWh).toBe(
      Math.floor((expected.reduce((a, b) => a + b) * 230) / 60),
    );
  });
  await fc.assert(property, { seed: 16, numRuns: 150 });
});
