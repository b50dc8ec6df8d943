import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { at, booted, drain, HOUR, MINUTE, newCharger, strictCsms } from '../helpers/strict-csms.js';

const ALL =
  'Energy.Active.Import.Register,Power.Active.Import,Power.Offered,Current.Import,Current.Offered,Voltage,Frequency,Temperature,SoC';
const valuesOf = ({ sampledValue }) =>
  sampledValue.filter(({ phase }) => !phase).map(({ value, unit = '' }) => value + unit);
const timesOf = (csms) =>
  csms.payloads('MeterValues').map(({ meterValue }) => meterValue[0].timestamp);

test.each([
  [undefined, ['122Wh', '7360W', '7360W', '32A', '32A', '230V', '50', '45Celcius', '20.2Percent']],
  [
    { amps: 16, phases: 3 },
    ['184Wh', '11040W', '11040W', '16A', '16A', '230V', '50', '45Celcius', '20.31Percent'],
  ],
  [
    { amps: 125, volts: 400, current: 'DC' },
    ['833Wh', '50000W', '50000W', '125A', '125A', '400V', '0', '45Celcius', '21.39Percent'],
  ],
])('the supply %j shows in every measurand', async (power, expected) => {
  const { csms, clock, charger, sent, configure } = await booted({ power });
  await configure({ MeterValuesSampledData: ALL });
  await charger.localStart();
  clock.advance(MINUTE);
  await sent();
  const [message] = csms.payloads('MeterValues');
  expect(message).toMatchObject({
    connectorId: 1,
    transactionId: 1,
    meterValue: [{ timestamp: at(MINUTE) }],
  });
  expect(valuesOf(message.meterValue[0])).toEqual(expected);
});

test('samples count from the start of the transaction, and follow their key at once', async () => {
  const { csms, clock, charger, sent, configure } = await booted();
  clock.advance(7000);
  await charger.localStart();
  clock.advance(70_000);
  await configure({ MeterValueSampleInterval: 25 });
  clock.advance(30_000);
  await configure({ MeterValueSampleInterval: 0 });
  clock.advance(HOUR);
  await sent();
  expect(timesOf(csms)).toEqual([at(67_000), at(82_000), at(107_000)]);
});

test('aligned values are stamped with boundaries from midnight, with or without a transaction', async () => {
  const { csms, clock, charger, sent, configure } = await booted({ connectors: 2 });
  await configure({ ClockAlignedDataInterval: 7 * 3600, MeterValueSampleInterval: 0 });
  await charger.localStart(2);
  clock.advance(15 * HOUR);
  await sent();
  expect([...new Set(timesOf(csms))]).toEqual([at(4 * HOUR), at(11 * HOUR), at(14 * HOUR)]);
  expect(
    csms
      .payloads('MeterValues')
      .slice(0, 2)
      .map(({ transactionId, meterValue }) => [
        transactionId,
        meterValue[0].sampledValue[0].context,
      ]),
  ).toEqual([
    [undefined, 'Sample.Clock'],
    [1, 'Sample.Clock'],
  ]);
});

test('the stop carries its readings between Begin and End, up to the maximum', async () => {
  const { csms, clock, charger, configure } = await booted();
  await configure({
    StopTxnSampledData: 'Energy.Active.Import.Register',
    StopTxnAlignedData: 'Voltage',
    ClockAlignedDataInterval: 160,
    MeterValueSampleInterval: 100,
    StopTransactionMaxMeterValues: 4,
  });
  await charger.localStart();
  clock.advance(3.6 * MINUTE);
  await charger.stopConnector();
  const { transactionData } = csms.payloads('StopTransaction')[0];
  expect(transactionData.map((each) => [each.sampledValue[0].context, ...valuesOf(each)])).toEqual([
    ['Transaction.Begin', '0Wh', '230V'],
    ['Sample.Periodic', '204Wh'],
    ['Sample.Clock', '230V'],
    ['Transaction.End', '441Wh', '230V'],
  ]);
});

test('energy is the integral of a power that changes', async () => {
  const { clock, charger, connector } = await booted();
  await charger.localStart();
  clock.advance(HOUR / 2);
  charger.setPower({ amps: 10 });
  clock.advance(HOUR);
  charger.setCurrentLimit(6, 1);
  clock.advance(HOUR);
  expect(connector().energyWh).toBe(3680 + 2300 + 1380);
});

describe('a vehicle', () => {
  test('tapers, and suspends when it is full', async () => {
    const { csms, clock, charger, sent, configure, connector } = await booted();
    await configure({
      MeterValuesSampledData: 'Power.Active.Import',
      MeterValueSampleInterval: 600,
    });
    await charger.localStart(1, 'A', {
      vehicle: { capacityWh: 20_000, socPercent: 50, maxPowerW: 6000 },
    });
    clock.advance(HOUR / 2);
    expect(connector()).toMatchObject({
      powerW: 6000,
      limitW: 7360,
      socPercent: expect.closeTo(65),
    });
    clock.advance(5 * HOUR);
    expect(await sent()).toContain('1:SuspendedEV');
    expect(connector()).toMatchObject({ powerW: 0, energyWh: 10_000, socPercent: 100 });
    const powers = csms
      .payloads('MeterValues')
      .map(({ meterValue }) => Number(meterValue[0].sampledValue[0].value));
    expect(powers).toEqual(powers.toSorted((a, b) => b - a));
    expect(new Set(powers).size).toBeGreaterThan(5);
    expect(powers).toHaveLength(33);
  });

  test('stops at its target, at the very time', async () => {
    const vehicle = { capacityWh: 73_600, socPercent: 10, targetPercent: 30 };
    const { csms, clock, charger, sent } = await booted({
      vehicle,
      configuration: { MeterValueSampleInterval: 0 },
    });
    await charger.localStart();
    clock.advance(9 * HOUR);
    await sent();
    const { status, timestamp } = csms.payloads('StatusNotification').at(-1);
    expect(status).toBe('SuspendedEV');
    expect(Math.abs(Date.parse(timestamp) - Date.parse(at(2 * HOUR)))).toBeLessThanOrEqual(1);
  });
});

test('timeScale runs eight hours in a moment, with timestamps that agree with the energy', async () => {
  const csms = await strictCsms();
  const vehicle = { capacityWh: 58_880, socPercent: 0, taperFromPercent: 100 };
  const charger = newCharger(csms.url, {
    timeScale: 100_000,
    vehicle,
    configuration: { MeterValueSampleInterval: 900 },
  });
  await charger.connect();
  await charger.localStart();
  while (charger.getState() !== 'SuspendedEV') await once(charger, 'status');
  await charger.stopConnector();
  await drain(charger, csms);
  const startedAt = Date.parse(csms.payloads('StartTransaction')[0].timestamp);
  const samples = csms
    .payloads('MeterValues')
    .slice(0, 31)
    .map(({ meterValue: [each] }) => [Date.parse(each.timestamp) - startedAt, ...valuesOf(each)]);
  expect(samples).toEqual(
    Array.from({ length: 31 }, (_, index) => [(index + 1) * 900_000, `${(index + 1) * 1840}Wh`]),
  );
  expect(csms.payloads('StopTransaction')[0].meterStop).toBe(58_880);
});
