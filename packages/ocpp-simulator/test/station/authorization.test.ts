import { describe, expect, test } from 'vitest';
import { at, booted, HOUR } from '../helpers/strict-csms.js';

const entry = (idTag, status = 'Accepted', more = {}) => ({
  idTag,
  idTagInfo: { status, ...more },
});

async function withList(entries, properties) {
  const setup = await booted(properties);
  const { csms, charger } = setup;
  const send = (listVersion, updateType, localAuthorizationList) =>
    csms.status('SendLocalList', { listVersion, updateType, localAuthorizationList });
  const starts = async (idTag) => {
    await charger.localStart(1, idTag);
    return charger.stopConnector();
  };
  expect(await send(5, 'Full', entries)).toBe('Accepted');
  return {
    ...setup,
    send,
    starts,
    version: async () => (await csms.call('GetLocalListVersion')).listVersion,
  };
}

describe('offline', () => {
  test('the list outranks the cache, and a tag known as bad never starts', async () => {
    const { csms, clock, starts, send, goOffline, configure } = await withList([]);
    csms.tags.REFUSED = { status: 'Invalid' };
    for (const idTag of ['CACHED', 'LISTED-BAD', 'REFUSED']) await starts(idTag);
    await send(6, 'Full', [
      entry('listed'),
      entry('BUSY', 'ConcurrentTx'),
      entry('LISTED-BAD', 'Blocked'),
      entry('OLD', 'Accepted', { expiryDate: at(HOUR) }),
    ]);
    await configure({ AllowOfflineTxForUnknownId: true });
    await goOffline();
    clock.advance(HOUR);
    for (const idTag of ['LISTED', 'BUSY', 'cached', 'NEW'])
      expect(await starts(idTag), idTag).toBe(true);
    for (const idTag of ['LISTED-BAD', 'OLD', 'REFUSED'])
      expect(await starts(idTag), idTag).toBe(false);
  });

  test.each([
    [{}, [true, true, false]],
    [{ LocalAuthorizeOffline: false }, [false, false, false]],
    [{ LocalAuthListEnabled: false }, [false, true, false]],
    [{ AuthorizationCacheEnabled: false }, [true, false, false]],
  ])('with %j, a listed, a cached and an unknown tag start: %j', async (keys, expected) => {
    const { starts, goOffline, configure } = await withList([entry('LISTED')]);
    await starts('CACHED');
    await configure(keys);
    await goOffline();
    expect([await starts('LISTED'), await starts('CACHED'), await starts('NEW')]).toEqual(expected);
  });

  test('ClearCache leaves the list, and the answer to a stop is cached', async () => {
    const { csms, starts, goOffline } = await withList([entry('LISTED')]);
    await starts('CLEARED');
    expect(await csms.status('ClearCache')).toBe('Accepted');
    csms.handlers.StopTransaction = () => ({ idTagInfo: { status: 'Blocked' } });
    await starts('LATE');
    await goOffline();
    expect([await starts('LISTED'), await starts('CLEARED'), await starts('LATE')]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('a full cache drops invalid tags first, and then the oldest', async () => {
    const { csms, charger, starts, goOffline } = await withList([]);
    await charger.localStart(1, 'HOLDER');
    csms.tags.BAD = { status: 'Blocked' };
    const tags = ['SECOND', 'BAD', ...Array.from({ length: 999 }, (_, index) => `T${index}`)];
    await Promise.all(tags.map((idTag) => charger.presentTag(idTag)));
    await goOffline();
    await charger.stopConnector();
    expect([await starts('HOLDER'), await starts('SECOND'), await starts('T998')]).toEqual([
      false,
      true,
      true,
    ]);
  });
});

describe('online', () => {
  test('LocalPreAuthorize skips Authorize only for a tag that is locally valid', async () => {
    const { csms, starts, configure } = await withList([entry('GOOD'), entry('BAD', 'Blocked')]);
    await starts('GOOD');
    await configure({ LocalPreAuthorize: true });
    for (const idTag of ['GOOD', 'NEW', 'NEW', 'BAD']) await starts(idTag);
    expect(csms.payloads('Authorize').map(({ idTag }) => idTag)).toEqual(['GOOD', 'NEW', 'BAD']);
  });

  test('a contradiction of the list is reported, and does not change it', async () => {
    const { csms, charger, starts, sent } = await withList([entry('A')]);
    csms.tags.A = { status: 'Blocked' };
    expect(await starts('A')).toBe(false);
    expect(await sent()).toEqual(['Authorize', '0:Available LocalListConflict']);
    expect(charger.getLocalList()).toEqual({ version: 5, entries: [entry('A')] });
  });
});

describe('SendLocalList', () => {
  test('updates by difference only with a higher version, and replaces with any', async () => {
    const { charger, send, version } = await withList([entry('A'), entry('B')]);
    expect(await send(5, 'Differential', [entry('C')])).toBe('VersionMismatch');
    expect(await send(6, 'Differential', [{ idTag: 'a' }, entry('B', 'Blocked'), entry('C')])).toBe(
      'Accepted',
    );
    expect(charger.getLocalList().entries).toEqual([entry('B', 'Blocked'), entry('C')]);
    expect([await send(1, 'Full', [entry('D')]), await version()]).toEqual(['Accepted', 1]);
    expect([await send(9, 'Full'), await version()]).toEqual(['Accepted', 0]);
  });

  test('fails, with nothing changed, on duplicates, a low version or too many entries', async () => {
    const configuration = { SendLocalListMaxLength: 2, LocalAuthListMaxLength: 3 };
    const { charger, send } = await withList([entry('A'), entry('B')], { configuration });
    expect(await send(6, 'Full', [entry('x'), entry('X')])).toBe('Failed');
    expect(await send(0, 'Full', [entry('X')])).toBe('Failed');
    expect(await send(6, 'Full', [entry('X'), entry('Y'), entry('Z')])).toBe('Failed');
    expect(await send(6, 'Differential', [entry('X'), entry('Y')])).toBe('Failed');
    expect(charger.getLocalList()).toEqual({ version: 5, entries: [entry('A'), entry('B')] });
  });

  test('is not supported without the feature', async () => {
    const { csms } = await booted({ configuration: { SupportedFeatureProfiles: 'Core' } });
    expect(await csms.status('SendLocalList', { listVersion: 1, updateType: 'Full' })).toBe(
      'NotSupported',
    );
    expect(await csms.call('GetLocalListVersion')).toEqual({ listVersion: -1 });
    await expect(csms.call('CancelReservation', { reservationId: 1 })).rejects.toMatchObject({
      rpcErrorCode: 'NotSupported',
    });
  });
});

describe('a reservation', () => {
  async function reserving(properties) {
    const setup = await booted(properties);
    const reserve = (reservationId, connectorId, more) =>
      setup.csms.status('ReserveNow', {
        reservationId,
        connectorId,
        idTag: 'OWNER',
        expiryDate: at(HOUR),
        ...more,
      });
    return { ...setup, reserve };
  }

  test('admits only its tag, whose start carries its id and ends it', async () => {
    const { csms, charger, sent, reserve } = await reserving();
    expect(await reserve(0, 1)).toBe('Accepted');
    await charger.localStart(1, 'OTHER');
    expect(await csms.status('RemoteStartTransaction', { idTag: 'OTHER' })).toBe('Rejected');
    await charger.localStart(1, 'owner');
    expect(await sent()).toEqual([
      '1:Reserved',
      'Authorize',
      '1:Preparing',
      'StartTransaction',
      '1:Charging',
    ]);
    expect(csms.payloads('StartTransaction')[0].reservationId).toBe(0);
    expect(await csms.status('CancelReservation', { reservationId: 0 })).toBe('Rejected');
  });

  test('admits a tag of the same parent', async () => {
    const { csms, charger, sent, reserve } = await reserving();
    csms.tags.SISTER = { status: 'Accepted', parentIdTag: 'family' };
    await reserve(1, 1, { parentIdTag: 'FAMILY' });
    await charger.localStart(1, 'STRANGER');
    expect(await sent()).toEqual(['1:Reserved', 'Authorize']);
    await charger.localStart(1, 'SISTER');
    expect(csms.payloads('StartTransaction')).toMatchObject([
      { idTag: 'SISTER', reservationId: 1 },
    ]);
  });

  test('ends when it expires, is cancelled, moves, or its connector fails', async () => {
    const { csms, clock, charger, sent, reserve } = await reserving({ connectors: 2 });
    await reserve(1, 1, { expiryDate: '2030-06-03T12:30:00+02:00' });
    clock.advance(HOUR / 2);
    expect(await sent()).toEqual(['1:Reserved', '1:Available']);
    await reserve(2, 1);
    await reserve(2, 2);
    expect(await csms.status('CancelReservation', { reservationId: 2 })).toBe('Accepted');
    expect(await sent()).toEqual(['1:Reserved', '1:Available', '2:Reserved', '2:Available']);
    await reserve(3, 1);
    charger.fault();
    charger.recover();
    expect(await sent()).toEqual(['1:Reserved', '1:Faulted OtherError', '1:Available']);
  });

  test('is refused by the state of the connector', async () => {
    const { csms, charger, reserve } = await reserving({
      connectors: 4,
      configuration: { ReserveConnectorZeroSupported: false },
    });
    await charger.localStart(1);
    charger.fault('OtherError', 2);
    await csms.call('ChangeAvailability', { connectorId: 3, type: 'Inoperative' });
    await reserve(1, 4);
    const answers = [];
    for (const connectorId of [0, 1, 2, 3, 4, 5]) answers.push(await reserve(2, connectorId));
    expect(answers).toEqual([
      'Rejected',
      'Occupied',
      'Faulted',
      'Unavailable',
      'Occupied',
      'Rejected',
    ]);
  });

  test('on connector 0 keeps any one connector free', async () => {
    const { csms, charger, reserve } = await reserving({ connectors: 2 });
    expect(await reserve(7, 0)).toBe('Accepted');
    await Promise.all([charger.localStart(2, 'X'), charger.localStart(1, 'Y')]);
    expect([await reserve(8, 1), await reserve(8, 0)]).toEqual(['Occupied', 'Occupied']);
    await charger.localStart(1, 'OWNER');
    expect(
      csms.payloads('StartTransaction').map(({ idTag, reservationId }) => [idTag, reservationId]),
    ).toEqual([
      ['X', undefined],
      ['OWNER', 7],
    ]);
  });
});
