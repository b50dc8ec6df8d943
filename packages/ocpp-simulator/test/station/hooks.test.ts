import { setImmediate } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { brandProfiles, CallError } from '../../src/index.js';
import { rawBooted } from '../helpers/raw-csms.js';
import { booted, newCharger, profile } from '../helpers/strict-csms.js';

describe('waitFor', () => {
  test('gives the next command that matches, once it has taken effect', async () => {
    const { csms, charger } = await booted({ connectors: 2 });
    const waits = [
      charger.waitFor('RemoteStartTransaction'),
      charger.waitFor('RemoteStartTransaction', { connectorId: 2 }),
      charger.waitFor('RemoteStartTransaction', ({ idTag }) => idTag > 'A'),
      charger.waitFor('RemoteStartTransaction', { chargingProfile: { chargingProfileId: 4 } }),
    ];
    await csms.call('RemoteStartTransaction', { connectorId: 1, idTag: 'A' });
    const chargingProfile = profile(4, 'TxProfile', [[0, 6]]);
    await csms.call('RemoteStartTransaction', { connectorId: 2, idTag: 'B', chargingProfile });
    expect((await Promise.all(waits)).map(({ idTag }) => idTag)).toEqual(['A', 'B', 'B', 'B']);
    expect(charger.getState(2)).toBe('Charging');
  });

  test('lists what came instead, without its secrets', async () => {
    const charger = newCharger(undefined);
    const wait = charger.waitFor('Reset', { type: 'Hard' }, { timeoutMs: 0 });
    void charger.execute('ClearCache', {});
    void charger.execute('ChangeConfiguration', { key: 'AuthorizationKey', value: 'SECRET' });
    await expect(wait).rejects.toMatchObject({
      code: 'OCPP_TIMEOUT',
      message: `No Reset with {"type":"Hard"} came within the timeout of 0 ms. These came instead:
  ClearCache {}
  ChangeConfiguration {"key":"AuthorizationKey","value":"********"}`,
    });
  });

  test('passes over a command that breaks its schema', async () => {
    const { charger, send } = await rawBooted();
    const wait = charger.waitFor('UnlockConnector');
    send(
      [2, 'a', 'UnlockConnector', { connectorId: '1' }],
      [2, 'b', 'UnlockConnector', { connectorId: 1 }],
    );
    expect(await wait).toEqual({ connectorId: 1 });
  });

  test('ends with its signal, a throwing match and a shutdown, and refuses what is no command', async () => {
    const charger = newCharger(undefined);
    const stop = new AbortController();
    const ends = Promise.allSettled([
      charger.waitFor('Reset', undefined, { signal: stop.signal }),
      charger.waitFor('ClearCache', (request) => request.missing.field),
      charger.waitFor('Reset'),
      charger.waitFor('Heartbeat'),
    ]);
    stop.abort();
    await charger.execute('ClearCache', {});
    await charger.shutdown();
    expect((await ends).map(({ reason }) => reason)).toMatchObject([
      { name: 'AbortError' },
      { name: 'TypeError' },
      { code: 'OCPP_SHUT_DOWN' },
      { code: 'OCPP_INVALID_OPTION' },
    ]);
  });
});

describe('onCommand', () => {
  test('replaces an answer, with no effect, until it is removed', async () => {
    const { csms, charger, sent } = await booted();
    const remove = charger.onCommand('RemoteStartTransaction', () => ({ status: 'Rejected' }));
    expect(await csms.status('RemoteStartTransaction', { idTag: 'A' })).toBe('Rejected');
    expect(await sent()).toEqual([]);
    remove();
    expect(await csms.status('RemoteStartTransaction', { idTag: 'A' })).toBe('Accepted');
  });

  test('changes a request and an answer, which leaves before the calls that it causes', async () => {
    const { csms, charger, sent } = await booted({ connectors: 2 });
    charger.onCommand('ChangeAvailability', async (request, proceed) => {
      await setImmediate();
      await proceed({ ...request, connectorId: 2 });
      return { status: 'Scheduled' };
    });
    csms.frames.length = 0;
    expect(await csms.status('ChangeAvailability', { connectorId: 1, type: 'Inoperative' })).toBe(
      'Scheduled',
    );
    expect(await sent()).toEqual(['2:Unavailable']);
    expect(csms.frames.slice(0, 3).map(({ frame }) => frame[0])).toEqual([2, 3, 2]);
  });

  test('that gives nothing leaves it to the station, and a reset still follows its answer', async () => {
    const { csms, charger } = await booted();
    charger.onCommand('Reset', () => setImmediate());
    expect(await csms.status('Reset', { type: 'Hard' })).toBe('Accepted');
    await csms.traceUntil('BootNotification');
  });

  test.each([
    ['SecurityError', () => Promise.reject(new CallError('SecurityError'))],
    ['InternalError', () => JSON.parse('')],
    ['InternalError', () => ({ status: 'Perhaps' })],
  ])('can fail with %s', async (rpcErrorCode, handler) => {
    const { csms, charger } = await booted();
    charger.onCommand('ClearCache', handler);
    await expect(csms.call('ClearCache')).rejects.toMatchObject({ rpcErrorCode });
  });

  test('answers a command that the brand does not offer', async () => {
    const { csms, charger } = await booted({ brandProfile: brandProfiles.peblar });
    charger.onCommand('ClearCache', () => ({ status: 'Rejected' }));
    expect(await csms.status('ClearCache')).toBe('Rejected');
  });
});
