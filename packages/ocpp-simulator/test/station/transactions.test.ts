import { once } from 'node:events';
import { createRPCError } from 'ocpp-rpc';
import { describe, expect, test } from 'vitest';
import { at, booted, HOUR, MINUTE } from '../helpers/strict-csms.js';

const failure = () => createRPCError('InternalError');
const starting = ['1:Preparing', 'StartTransaction', '1:Charging'];
const ending = (reason) => [`StopTransaction ${reason}`, '1:Finishing', '1:Available'];

describe('a local session', () => {
  test('reads as on hardware, and its events tell the same', async () => {
    const { csms, clock, charger, sent } = await booted({
      configuration: { MeterValueSampleInterval: 0 },
    });
    const events = [];
    for (const name of ['transactionStarted', 'transactionConfirmed', 'transactionStopped']) {
      charger.on(name, ({ transactionId, energyWh }) =>
        events.push([name, transactionId, energyWh]),
      );
    }
    await charger.localStart(1, 'TAG');
    expect(csms.trace()).toEqual(['Authorize', ...starting]);
    clock.advance(HOUR);
    expect(await charger.stopConnector()).toBe(true);
    expect(csms.trace()).toEqual(ending('Local'));
    expect(csms.payloads('StopTransaction')).toEqual([
      { transactionId: 1, idTag: 'TAG', meterStop: 7360, timestamp: at(HOUR), reason: 'Local' },
    ]);
    expect(events).toEqual([
      ['transactionStarted', undefined, 0],
      ['transactionConfirmed', 1, 0],
      ['transactionStopped', 1, 7360],
    ]);
    expect(await charger.stopConnector()).toBe(false);
    await charger.localStart();
    await sent();
    expect(csms.payloads('StartTransaction')[1]).toEqual({
      connectorId: 1,
      idTag: 'LOCALTAG',
      meterStart: 7360,
      timestamp: at(HOUR),
    });
  });

  test('goes to the first of two racing starts, and is stopped once', async () => {
    const { csms, charger } = await booted();
    await Promise.all([charger.localStart(1, 'FIRST'), charger.localStart(1, 'SECOND')]);
    expect(await Promise.all([charger.stopConnector(), charger.stopConnector()])).toEqual([
      true,
      false,
    ]);
    expect(csms.trace()).toEqual(['Authorize', ...starting, ...ending('Local')]);
    expect(csms.payloads('StartTransaction')[0].idTag).toBe('FIRST');
  });

  test('keeps its order on two connectors at once', async () => {
    const { csms, charger } = await booted({ connectors: 2 });
    await Promise.all([charger.localStart(1), charger.localStart(2)]);
    csms.trace();
    await Promise.all([charger.stopConnector(1), charger.stopConnector(2)]);
    expect(csms.trace()).toEqual([
      ...ending('Local'),
      'StopTransaction Local',
      '2:Finishing',
      '2:Available',
    ]);
  });

  test('does not begin on a refused tag or a failed Authorize, and leaves the connector free', async () => {
    const { csms, charger, sent } = await booted();
    csms.tags.BAD = { status: 'Blocked' };
    csms.tags.OLD = { status: 'Accepted', expiryDate: at(-1) };
    await charger.localStart(1, 'BAD');
    await charger.localStart(1, 'OLD');
    csms.handlers.Authorize = failure;
    await charger.localStart();
    delete csms.handlers.Authorize;
    await charger.localStart();
    expect(await sent()).toEqual([...Array(4).fill('Authorize'), ...starting]);
  });

  test('may be stopped from a listener', async () => {
    const { charger, sent } = await booted();
    charger.on(
      'status',
      ({ status }) => status === 'Charging' && charger.stopConnector(1, 'EmergencyStop'),
    );
    await charger.localStart();
    expect(await sent()).toEqual(['Authorize', ...starting, ...ending('EmergencyStop')]);
  });

  test('names a bad argument', async () => {
    const { charger } = await booted();
    await expect(charger.localStart(2)).rejects.toMatchObject({ code: 'OCPP_UNKNOWN_CONNECTOR' });
    await expect(charger.localStart(0)).rejects.toMatchObject({ code: 'OCPP_UNKNOWN_CONNECTOR' });
    await expect(charger.localStart(1, 'x'.repeat(21))).rejects.toMatchObject({ field: 'idTag' });
    await expect(charger.setStatus('Busy')).rejects.toMatchObject({ field: 'status' });
  });
});

describe('setStatus', () => {
  test('sends any status as given, and resolves after the answer', async () => {
    const { csms, charger } = await booted({ connectors: 2 }, { tolerate: ['status'] });
    await charger.setStatus('Finishing');
    await charger.setStatus('Finishing');
    await charger.setStatus('Faulted', 2);
    expect(csms.trace()).toEqual(['1:Finishing', '1:Finishing', '2:Faulted OtherError']);
    expect(csms.frames.at(-1)).toMatchObject({ outbound: true });
    expect(charger.getState()).toBe('Finishing');
  });

  test('blocks starts until the central system makes the connector operative', async () => {
    const { csms, charger, sent } = await booted();
    await charger.setStatus('Unavailable');
    await charger.localStart();
    await csms.call('ChangeAvailability', { connectorId: 1, type: 'Operative' });
    expect(await sent()).toEqual(['1:Unavailable', '1:Available']);
  });
});

describe('the driver', () => {
  test('plugs in first, shows a tag twice, and stays until he unplugs', async () => {
    const { charger, sent } = await booted();
    charger.plugIn();
    expect(await charger.presentTag('tag')).toBe('started');
    expect(await charger.presentTag('TAG')).toBe('stopped');
    expect(await sent()).toEqual([
      '1:Preparing',
      'Authorize',
      'StartTransaction',
      '1:Charging',
      'StopTransaction Local',
      '1:Finishing',
    ]);
    charger.unplug();
    expect(await sent()).toEqual(['1:Available']);
  });

  test('has ConnectionTimeOut to plug in', async () => {
    const { csms, clock, charger, sent, configure } = await booted({ autoPlug: false });
    await configure({ ConnectionTimeOut: 20 });
    expect(await charger.presentTag('A')).toBe('waiting');
    clock.advance(20_000);
    expect(await sent()).toEqual(['Authorize', '1:Preparing', '1:Available']);
    await csms.call('RemoteStartTransaction', { idTag: 'B' });
    clock.advance(19_999);
    charger.plugIn();
    expect(await sent()).toEqual(starting);
  });

  test('may stop with another tag only if it has the same parent', async () => {
    const { csms, charger } = await booted();
    csms.tags.A = csms.tags.B = { status: 'Accepted', parentIdTag: 'FAMILY' };
    await charger.localStart(1, 'A');
    expect(await charger.presentTag('STRANGER')).toBe('refused');
    expect(await charger.presentTag('B')).toBe('stopped');
    expect(csms.payloads('StopTransaction')[0].idTag).toBe('B');
  });

  test('ends the transaction by unplugging, or with the key off only suspends it', async () => {
    const { charger, sent, configure, connector } = await booted();
    await charger.localStart();
    await sent();
    charger.unplug();
    expect(await sent()).toEqual(ending('EVDisconnected'));
    await configure({ StopTransactionOnEVSideDisconnect: false });
    await charger.localStart();
    await sent();
    charger.unplug();
    expect(connector().powerW).toBe(0);
    charger.plugIn();
    expect(await sent()).toEqual(['1:SuspendedEV', '1:Charging']);
  });

  test('leaves a locked cable behind without UnlockConnectorOnEVSideDisconnect', async () => {
    const { csms, charger, sent, configure } = await booted();
    await configure({ UnlockConnectorOnEVSideDisconnect: false });
    await charger.localStart();
    await sent();
    charger.unplug();
    expect(await sent()).toEqual(['StopTransaction EVDisconnected', '1:Finishing']);
    await csms.call('UnlockConnector', { connectorId: 1 });
    expect(await sent()).toEqual(['1:Available']);
  });

  test('gets no energy during a fault', async () => {
    const { csms, clock, charger, sent, connector } = await booted({
      configuration: { MeterValueSampleInterval: 0 },
    });
    await charger.localStart();
    await sent();
    charger.fault('HighTemperature', 0, '91 °C');
    clock.advance(HOUR);
    charger.recover(0);
    expect(await sent()).toEqual([
      '0:Faulted HighTemperature',
      '1:Faulted HighTemperature',
      '0:Available',
      '1:Charging',
    ]);
    expect(csms.payloads('StatusNotification').at(-3).info).toBe('91 °C');
    expect(connector().energyWh).toBe(0);
  });

  test('is cut off by a loss of power, which is told after the boot', async () => {
    const { csms, clock, charger, sent } = await booted({
      configuration: { MeterValueSampleInterval: 0 },
    });
    await charger.localStart();
    await sent();
    clock.advance(HOUR);
    charger.losePower();
    await charger.localStart();
    clock.advance(HOUR);
    charger.restorePower();
    expect(await sent()).toEqual([
      'BootNotification',
      '0:Available',
      '1:Available',
      'StopTransaction PowerLoss',
    ]);
    expect(csms.payloads('StopTransaction')[0]).toMatchObject({
      meterStop: 7360,
      timestamp: at(HOUR),
    });
  });
});

describe('remote start and stop', () => {
  test('take the lowest free connector, with no Authorize, and stop only a running id', async () => {
    const { csms, charger, sent } = await booted({ connectors: 3 });
    charger.fault('OtherError', 1);
    await sent();
    expect(await csms.status('RemoteStartTransaction', { idTag: 'A' })).toBe('Accepted');
    expect(await sent()).toEqual(['2:Preparing', 'StartTransaction', '2:Charging']);
    for (const connectorId of [-1, 0, 1, 2, 4]) {
      expect(await csms.status('RemoteStartTransaction', { idTag: 'B', connectorId })).toBe(
        'Rejected',
      );
    }
    expect(await csms.status('RemoteStopTransaction', { transactionId: 2 })).toBe('Rejected');
    expect(await csms.status('RemoteStopTransaction', { transactionId: 1 })).toBe('Accepted');
    expect(await csms.status('RemoteStopTransaction', { transactionId: 1 })).toBe('Rejected');
    expect(await sent()).toEqual(['StopTransaction Remote', '2:Finishing', '2:Available']);
  });

  test('authorize first with AuthorizeRemoteTxRequests', async () => {
    const { csms, sent, configure } = await booted();
    await configure({ AuthorizeRemoteTxRequests: true });
    csms.tags.BAD = { status: 'Invalid' };
    expect(await csms.status('RemoteStartTransaction', { idTag: 'BAD' })).toBe('Accepted');
    expect(await sent()).toEqual(['Authorize']);
    await csms.call('RemoteStartTransaction', { idTag: 'GOOD' });
    expect(await sent()).toEqual(['Authorize', ...starting]);
  });
});

describe('a start that is not accepted', () => {
  test('is stopped under its id', async () => {
    const { csms, sent } = await booted();
    csms.tags.A = { status: 'ConcurrentTx' };
    await csms.call('RemoteStartTransaction', { idTag: 'A' });
    expect(await sent()).toEqual([...starting, ...ending('DeAuthorized')]);
    expect(csms.payloads('StopTransaction')[0].transactionId).toBe(1);
  });

  test.each([0, 500])('or else is suspended after %i Wh', async (energyWh) => {
    const { csms, clock, sent, configure, connector } = await booted();
    await configure({
      StopTransactionOnInvalidId: false,
      MaxEnergyOnInvalidId: energyWh,
      MeterValueSampleInterval: 0,
    });
    csms.tags.A = { status: 'Blocked' };
    await csms.call('RemoteStartTransaction', { idTag: 'A' });
    const before = await sent();
    clock.advance(HOUR);
    expect([...before, ...(await sent())]).toEqual([...starting, '1:SuspendedEVSE']);
    expect(connector()).toMatchObject({ energyWh, transaction: { transactionId: 1 } });
  });
});

describe('the queue', () => {
  test('replays offline sessions in order, with their own times and the later ids', async () => {
    const ids = [-5, 0];
    const handlers = {
      StartTransaction: () => ({ transactionId: ids.shift(), idTagInfo: { status: 'Accepted' } }),
    };
    const configuration = { AllowOfflineTxForUnknownId: true };
    const { csms, clock, charger, goOffline, goOnline } = await booted(
      { configuration },
      { handlers },
    );
    await goOffline();
    for (const idTag of ['A', 'B']) {
      await charger.localStart(1, idTag);
      expect(charger.getState()).toBe('Charging');
      clock.advance(1.5 * MINUTE);
      await charger.stopConnector();
    }
    clock.advance(HOUR);
    await goOnline();
    const replayed = csms.calls
      .slice(-6)
      .map(({ action, payload }) => [
        action,
        payload.transactionId,
        payload.timestamp ?? payload.meterValue[0].timestamp,
      ]);
    expect(replayed).toEqual([
      ['StartTransaction', undefined, at(0)],
      ['MeterValues', -5, at(MINUTE)],
      ['StopTransaction', -5, at(1.5 * MINUTE)],
      ['StartTransaction', undefined, at(1.5 * MINUTE)],
      ['MeterValues', 0, at(2.5 * MINUTE)],
      ['StopTransaction', 0, at(3 * MINUTE)],
    ]);
  });

  test('resends after growing waits, then drops the start and goes on with -1', async () => {
    const { csms, clock, charger, sent, configure } = await booted();
    await charger.localStart();
    await charger.stopConnector();
    await configure({ TransactionMessageRetryInterval: 10, MeterValueSampleInterval: 0 });
    csms.handlers.StartTransaction = failure;
    const dropped = once(charger, 'messageDropped');
    await charger.localStart();
    expect(charger.getState()).toBe('Charging');
    await sent();
    await charger.stopConnector();
    clock.advance(9999);
    expect(await sent()).toEqual(['1:Finishing', '1:Available']);
    clock.advance(1);
    expect(await sent()).toEqual(['StartTransaction']);
    clock.advance(19_999);
    expect(await sent()).toEqual([]);
    clock.advance(1);
    expect(await sent()).toEqual(['StartTransaction', 'StopTransaction Local']);
    const [, first, ...resent] = csms.payloads('StartTransaction');
    expect(resent).toEqual([first, first]);
    expect(csms.payloads('StopTransaction')[1].transactionId).toBe(-1);
    expect(await dropped).toEqual([{ action: 'StartTransaction', payload: first }]);
  });

  test('resends what was in flight when the socket dropped, at no cost', async () => {
    const { csms, charger, sent, connector } = await booted({
      configuration: { TransactionMessageAttempts: 1 },
    });
    csms.handlers.StartTransaction = () => {
      if (csms.payloads('StartTransaction').length < 3) charger.faults.dropLink();
    };
    await charger.localStart();
    await csms.until(() => csms.payloads('StartTransaction').length === 3);
    await sent();
    expect(
      new Set(csms.payloads('StartTransaction').map((each) => JSON.stringify(each))).size,
    ).toBe(1);
    expect(connector().transaction.transactionId).toBe(3);
  });

  test('drops meter values past 100,000 messages, but never a stop; and can be erased', async () => {
    const { clock, charger, goOffline, goOnline } = await booted({
      configuration: { MeterValueSampleInterval: 1 },
    });
    await charger.localStart();
    await goOffline();
    clock.advance(100_005_000);
    await charger.stopConnector();
    expect(charger.snapshot().queuedMessages).toBe(100_001);
    charger.eraseTransactionQueue();
    expect(await goOnline()).toEqual(['Authorize', ...starting, '1:Available']);
  });
});
