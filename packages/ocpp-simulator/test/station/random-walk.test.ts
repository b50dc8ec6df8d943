import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { booted, MINUTE, profile, untilState } from '../helpers/strict-csms.js';

const STEPS = 500;
const tags = ['A', 'B', 'C', 'BLOCKED'];
const purposes = ['TxProfile', 'TxDefaultProfile', 'ChargePointMaxProfile'];
const flags = [
  'AuthorizeRemoteTxRequests',
  'LocalPreAuthorize',
  'StopTransactionOnInvalidId',
  'StopTransactionOnEVSideDisconnect',
  'UnlockConnectorOnEVSideDisconnect',
];

function movesOf({ csms, clock, charger }) {
  // A command fails if the link goes down under it, which is part of the walk.
  const command = (action, payload) =>
    charger.isConnected() && csms.call(action, payload).catch(() => {});
  const restore = () => {
    csms.open = true;
    charger.restorePower();
    return untilState(charger, 'Connected');
  };
  const often = [
    ({ id, tag }) => charger.localStart(id, tag),
    ({ id, tag }) => charger.presentTag(tag, id),
    ({ id }) => charger.stopConnector(id),
    ({ id, n }) => charger.plugIn(id, { capacityWh: 100 + n }),
    ({ id }) => charger.unplug(id),
    ({ id }) => charger.recover(id),
    ({ n }) => clock.advance((n % 4) * MINUTE + n),
    ({ id, tag }) => command('RemoteStartTransaction', { connectorId: id, idTag: tag }),
    ({ id }) =>
      command('RemoteStopTransaction', {
        transactionId: charger.snapshot().connectors[id - 1].transaction?.transactionId ?? 0,
      }),
    () => command('ChangeAvailability', { connectorId: 0, type: 'Operative' }),
    restore,
  ];
  const seldom = [
    ({ id }) => charger.fault('GroundFailure', id),
    ({ n }) => command('ChangeAvailability', { connectorId: n % 4, type: 'Inoperative' }),
    ({ tag, n }) =>
      command('ReserveNow', {
        connectorId: n % 4,
        idTag: tag,
        reservationId: n % 3,
        expiryDate: new Date(clock.now() + 3 * MINUTE).toISOString(),
      }),
    ({ n }) => command('CancelReservation', { reservationId: n % 3 }),
    ({ id }) => command('UnlockConnector', { connectorId: id }),
    ({ n }) =>
      command('SetChargingProfile', {
        connectorId: n % 4,
        csChargingProfiles: profile(n % 5, purposes[n % 3], [
          [0, n % 2 ? 0 : 8],
          [90, 16],
        ]),
      }),
    () => command('ClearChargingProfile', {}),
    ({ n }) =>
      command('ChangeConfiguration', { key: flags[n % flags.length], value: String(n % 2 === 0) }),
    ({ n }) => command('Reset', { type: n % 2 ? 'Hard' : 'Soft' }),
    () => charger.faults.dropLink(),
    () => void csms.client.close({ force: true }),
    () => {
      csms.open = false;
      charger.faults.dropLink();
    },
    () => charger.losePower(),
  ];
  return { moves: [...often, ...often, ...often, ...seldom], restore };
}

test.each([1, 2, 3, 4, 5, 6])(
  'walk %i loses no transaction, and repeats one only after a lost answer',
  async (seed) => {
    const configuration = { AllowOfflineTxForUnknownId: true, ClockAlignedDataInterval: 300 };
    const setup = await booted({ connectors: 3, autoPlug: seed % 3 !== 0, configuration });
    const { csms, clock, charger } = setup;
    const { moves, restore } = movesOf(setup);
    const sessions = [];
    const lost = { StartTransaction: 0, StopTransaction: 0 };
    const given = new Map();
    const loseSomeAnswers = (action) => {
      if (csms.payloads(action).length % 6 === 0) charger.faults.dropLink();
    };
    csms.handlers.StopTransaction = () => loseSomeAnswers('StopTransaction');
    // Each start is told apart by its time, and keeps its id if it is sent again.
    csms.handlers.StartTransaction = ({ connectorId, timestamp, idTag }) => {
      const key = `${connectorId} ${timestamp}`;
      loseSomeAnswers('StartTransaction');
      if (!given.has(key)) given.set(key, given.size);
      return { transactionId: given.get(key), idTagInfo: csms.tagInfo(idTag) };
    };
    csms.tags.BLOCKED = { status: 'Blocked' };
    charger.on('transactionStopped', (session) => sessions.push(session));
    charger.on('call', ({ action, outcome }) => outcome === 'lost' && lost[action]++);

    const step = fc.record({
      move: fc.nat(moves.length - 1),
      id: fc.integer({ min: 1, max: 3 }),
      tag: fc.constantFrom(...tags),
      n: fc.nat(999),
      wait: fc.nat(3),
    });
    const unfinished = [];
    for (const choice of fc.sample(step, { seed, numRuns: STEPS, unbiased: true })) {
      clock.advance(1);
      // Outages last a few steps, however fast the machine is.
      if (!charger.isConnected() && choice.n % 5 === 0) await restore();
      const done = moves[choice.move](choice);
      if (choice.wait) await done;
      else unfinished.push(done);
      await setImmediate();
    }
    charger.losePower();
    await restore();
    await Promise.all(unfinished);
    await expect.poll(() => charger.snapshot().queuedMessages, { timeout: 30_000 }).toBe(0);

    const distinct = (action) => [
      ...new Map(csms.payloads(action).map((each) => [JSON.stringify(each), each])).values(),
    ];
    const [starts, stops] = [distinct('StartTransaction'), distinct('StopTransaction')];
    expect(sessions.length).toBeGreaterThan(10);
    expect(starts).toHaveLength(sessions.length);
    expect(
      stops.map(({ transactionId, meterStop, reason }) => [transactionId, meterStop, reason]),
    ).toEqual(
      sessions.map(({ connectorId, startedAt, meterStopWh, reason }) => [
        given.get(`${connectorId} ${startedAt}`),
        meterStopWh,
        reason,
      ]),
    );
    expect(csms.payloads('StartTransaction').length - starts.length).toBeLessThanOrEqual(
      lost.StartTransaction,
    );
    expect(csms.payloads('StopTransaction').length - stops.length).toBeLessThanOrEqual(
      lost.StopTransaction,
    );

    const registers = {};
    for (const { connectorId, meterStartWh, meterStopWh } of sessions) {
      expect(meterStartWh).toBe(registers[connectorId] ?? 0);
      expect((registers[connectorId] = meterStopWh)).toBeGreaterThanOrEqual(meterStartWh);
    }
    const times = csms.calls
      .filter(({ action, payload }) => action === 'StartTransaction' || 'transactionId' in payload)
      .map(({ payload }) => payload.timestamp ?? payload.meterValue[0].timestamp);
    expect(times).toEqual(times.toSorted());
  },
);
