import { expect, test } from 'vitest';
import { at, booted, HOUR, newCharger } from '../helpers/strict-csms.js';

const reservation = (fields) => ({
  reservationId: 1,
  connectorId: 1,
  idTag: 'A',
  expiryDate: at(HOUR),
  ...fields,
});

test('a remote start with no connector goes to the car that waits', async () => {
  const charger = newCharger(undefined, { connectors: 3 });
  charger.plugIn(2);
  await charger.execute('RemoteStartTransaction', { idTag: 'A' });
  expect([1, 2, 3].map((id) => charger.getState(id))).toEqual([
    'Available',
    'Charging',
    'Available',
  ]);
});

test('an empty parentIdTag is no group, for a stop or for a reservation', async () => {
  const { csms, charger } = await booted({ connectors: 2 });
  csms.tags.A = csms.tags.B = { status: 'Accepted', parentIdTag: '' };
  await charger.presentTag('A');
  await csms.call('ReserveNow', reservation({ connectorId: 2, parentIdTag: '' }));
  expect([await charger.presentTag('B', 1), await charger.presentTag('B', 2)]).toEqual([
    'refused',
    'refused',
  ]);
  expect(charger.getReservations()).toMatchObject([reservation({ connectorId: 2 })]);
});

test('with no lock, no cable stays locked', async () => {
  const { charger } = await booted({
    hasLock: false,
    configuration: { UnlockConnectorOnEVSideDisconnect: false },
  });
  await charger.localStart();
  charger.unplug();
  expect([charger.getState(), await charger.presentTag('OTHER')]).toEqual(['Available', 'started']);
});

test.each([
  [['Faulted', 'Faulted'], 'Faulted'],
  [['Unavailable', 'Unavailable'], 'Unavailable'],
  [['Faulted', 'Unavailable'], 'Unavailable'],
  [['Faulted', 'Preparing'], 'Occupied'],
  [['Faulted', 'Available'], 'Accepted'],
])('ReserveNow on connector 0 with %j is %s', async (statuses, expected) => {
  const { csms, charger } = await booted({ connectors: 2 });
  for (const [index, status] of statuses.entries()) await charger.setStatus(status, index + 1);
  expect(await csms.status('ReserveNow', reservation({ connectorId: 0 }))).toBe(expected);
});

test('MinimumStatusDuration keeps back the statuses that do not last', async () => {
  const { csms, clock, charger, sent, configure } = await booted();
  await configure({ MinimumStatusDuration: 5 });
  charger.plugIn();
  clock.advance(4000);
  charger.unplug();
  clock.advance(10_000);
  await charger.localStart();
  expect(await sent()).toEqual(['Authorize', 'StartTransaction']);
  clock.advance(5000);
  expect(await sent()).toEqual(['1:Charging']);
  expect(csms.payloads('StatusNotification').at(-1).timestamp).toBe(at(14_000));
});
