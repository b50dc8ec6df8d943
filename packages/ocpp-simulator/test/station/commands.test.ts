import { describe, expect, test } from 'vitest';
import { brandProfiles, CallError } from '../../src/index.js';
import { booted, HOUR, profile } from '../helpers/strict-csms.js';

const noSamples = { configuration: { MeterValueSampleInterval: 0 } };

describe('ChangeAvailability', () => {
  test('changes idle connectors at once, and a busy one when it is done', async () => {
    const { csms, charger, sent } = await booted({ connectors: 2 });
    const change = (connectorId, type) => csms.status('ChangeAvailability', { connectorId, type });
    await charger.localStart(1);
    await sent();
    expect([await change(3, 'Inoperative'), await change(2, 'Operative')]).toEqual([
      'Rejected',
      'Accepted',
    ]);
    expect(await change(0, 'Inoperative')).toBe('Scheduled');
    expect(await sent()).toEqual(['0:Unavailable', '2:Unavailable']);
    await charger.stopConnector(1);
    await charger.localStart(2);
    expect(await sent()).toEqual(['StopTransaction Local', '1:Finishing', '1:Unavailable']);
    expect(await change(0, 'Operative')).toBe('Accepted');
    expect(await sent()).toEqual(['0:Available', '1:Available', '2:Available']);
  });

  test('waits for a driver who is preparing, with no Available between', async () => {
    const { csms, charger, sent } = await booted();
    charger.plugIn();
    expect(await csms.status('ChangeAvailability', { connectorId: 1, type: 'Inoperative' })).toBe(
      'Scheduled',
    );
    charger.unplug();
    expect(await sent()).toEqual(['1:Preparing', '1:Finishing', '1:Unavailable']);
  });
});

describe('configuration', () => {
  test('has the standard keys with their defaults', async () => {
    const { csms } = await booted({ connectors: 2 });
    const { configurationKey } = await csms.call('GetConfiguration', { key: [] });
    const values = Object.fromEntries(
      configurationKey.map(({ key, readonly, value }) => [key, readonly ? `R ${value}` : value]),
    );
    expect(values).toMatchObject({
      AllowOfflineTxForUnknownId: 'false',
      AuthorizationCacheEnabled: 'true',
      AuthorizationKey: undefined,
      AuthorizeRemoteTxRequests: 'false',
      ChargeProfileMaxStackLevel: 'R 10',
      ChargingScheduleAllowedChargingRateUnit: 'R Current,Power',
      ChargingScheduleMaxPeriods: 'R 100',
      ClockAlignedDataInterval: '0',
      ConnectionTimeOut: '60',
      ConnectorPhaseRotation: 'NotApplicable',
      LocalAuthListEnabled: 'true',
      LocalAuthorizeOffline: 'true',
      LocalPreAuthorize: 'false',
      MaxChargingProfilesInstalled: 'R 100',
      MaxEnergyOnInvalidId: '0',
      MessageTimeout: '30',
      MeterValuesAlignedData: 'Energy.Active.Import.Register',
      MeterValuesSampledData: 'Energy.Active.Import.Register',
      MeterValueSampleInterval: '60',
      NumberOfConnectors: 'R 2',
      SecurityProfile: '0',
      StopTransactionOnEVSideDisconnect: 'true',
      StopTransactionOnInvalidId: 'true',
      StopTxnAlignedData: '',
      StopTxnSampledData: '',
      SupportedFeatureProfiles:
        'R Core,FirmwareManagement,LocalAuthListManagement,Reservation,SmartCharging,RemoteTrigger',
      TransactionMessageAttempts: '3',
      TransactionMessageRetryInterval: '60',
    });
  });

  test('refuses bad values, and keeps each station apart', async () => {
    const { csms, charger } = await booted();
    const other = await booted();
    const before = charger.getConfiguration();
    const change = (key, value) => csms.status('ChangeConfiguration', { key, value });
    for (const value of ['', '-1', '1.5', '1e3', ' 5', '0x10', '9'.repeat(20)])
      expect(await change('HeartbeatInterval', value)).toBe('Rejected');
    expect(await change('LocalPreAuthorize', 'yes')).toBe('Rejected');
    expect(await change('NumberOfConnectors', '1')).toBe('Rejected');
    expect(await change('MeterValuesSampledData', 'Voltage,Speed')).toBe('Rejected');
    expect(await change('ConnectorPhaseRotation', '2.RST')).toBe('Rejected');
    expect([await change('toString', '1'), await change('__proto__', '1')]).toEqual([
      'NotSupported',
      'NotSupported',
    ]);
    expect(charger.getConfiguration()).toEqual(before);
    expect(await change('connectiontimeout', '5')).toBe('Accepted');
    expect(await csms.call('GetConfiguration', { key: ['CONNECTIONTIMEOUT', 'Nope'] })).toEqual({
      configurationKey: [{ key: 'ConnectionTimeOut', readonly: false, value: '5' }],
      unknownKey: ['Nope'],
    });
    expect(other.charger.getConfiguration()).toEqual(before);
  });

  test("has a vendor's keys, and a password that reads back masked", async () => {
    const { csms, charger, configure } = await booted({
      configuration: { LedColour: 'red' },
      chargerPassword: 'a:b',
    });
    const key = 'PW-SetChargerPassword';
    for (const value of ['x:y', 'a:b:', 'a:b'])
      expect(await csms.status('ChangeConfiguration', { key, value })).toBe('Rejected');
    await configure({ ledcolour: 'blue', [key]: 'a:b,new' });
    expect([charger.checkPassword('a:b'), charger.checkPassword('new')]).toEqual([false, true]);
    const { configurationKey } = await csms.call('GetConfiguration', { key: ['LedColour', key] });
    expect(configurationKey.map(({ value }) => value)).toEqual(['blue', '********']);
  });
});

describe('Reset', () => {
  const reboot = ['BootNotification', '0:Available', '1:Available', '2:Unavailable'];

  test.each([
    ['Soft', ['StopTransaction SoftReset', '1:Finishing', '1:Available', ...reboot]],
    ['Hard', [...reboot, 'StopTransaction HardReset']],
  ])('%s ends transactions, reboots once, and keeps what is stored', async (type, expected) => {
    const { csms, clock, charger, sent, configure, connector } = await booted({
      connectors: 2,
      ...noSamples,
    });
    await configure({ ConnectionTimeOut: 7 });
    await csms.call('ChangeAvailability', { connectorId: 2, type: 'Inoperative' });
    await csms.call('SetChargingProfile', {
      connectorId: 0,
      csChargingProfiles: profile(1, 'TxDefaultProfile', [[0, 10]]),
    });
    await charger.localStart();
    clock.advance(HOUR);
    await sent();
    expect(await csms.status('Reset', { type })).toBe('Accepted');
    await csms.until(() => csms.handshakes.length === 2);
    expect(await sent()).toEqual(expected);
    await charger.localStart();
    expect(connector()).toMatchObject({ powerW: 2300, transaction: { meterStartWh: 2300 } });
    expect(charger.getConfiguration()).toContainEqual({
      key: 'ConnectionTimeOut',
      readonly: false,
      value: '7',
    });
    expect([csms.handshakes.length, charger.snapshot().boots]).toEqual([2, 2]);
  });

  test('is tried 1 + ResetRetries times', async () => {
    const { csms, charger, sent, configure } = await booted();
    charger.faults.failReset(2);
    await csms.call('Reset', { type: 'Soft' });
    expect(await sent()).toEqual(['0:Available ResetFailure']);
    await configure({ ResetRetries: 2 });
    charger.faults.failReset(2);
    await csms.call('Reset', { type: 'Soft' });
    expect(await csms.traceUntil('BootNotification')).toHaveLength(1);
  });
});

test('UnlockConnector ends the transaction, and tells of a jammed or missing lock', async () => {
  const { csms, charger, sent } = await booted();
  const unlock = (connectorId) => csms.status('UnlockConnector', { connectorId });
  await charger.localStart();
  await sent();
  expect([await unlock(0), await unlock(2), await unlock(1)]).toEqual([
    'NotSupported',
    'NotSupported',
    'Unlocked',
  ]);
  expect(await sent()).toEqual(['StopTransaction UnlockCommand', '1:Finishing', '1:Available']);
  charger.faults.jamLock();
  expect(await unlock(1)).toBe('UnlockFailed');
  expect(await sent()).toEqual(['1:Available ConnectorLockFailure']);
  const fixed = await booted({ hasLock: false });
  expect(await fixed.csms.status('UnlockConnector', { connectorId: 1 })).toBe('NotSupported');
});

test('DataTransfer goes to the handler of its vendor', async () => {
  const { csms, charger } = await booted();
  const transfer = (messageId) =>
    csms.call('DataTransfer', { vendorId: 'com.acme', messageId, data: 'hi' });
  expect(await transfer('echo')).toEqual({ status: 'UnknownVendorId' });
  charger.onDataTransfer('COM.acme', async ({ messageId, data }) => {
    if (messageId === 'deny') throw new CallError('SecurityError');
    if (messageId === 'bug') return { status: 'Fine' };
    return messageId === 'echo' ? { status: 'Accepted', data } : undefined;
  });
  expect(await transfer('echo')).toEqual({ status: 'Accepted', data: 'hi' });
  expect(await transfer('other')).toEqual({ status: 'UnknownMessageId' });
  await expect(transfer('deny')).rejects.toMatchObject({ rpcErrorCode: 'SecurityError' });
  await expect(transfer('bug')).rejects.toMatchObject({ rpcErrorCode: 'InternalError' });
});

test('TriggerMessage sends each message with current values', async () => {
  const { csms, clock, charger, sent } = await booted({ connectors: 2, ...noSamples });
  await charger.localStart(2);
  clock.advance(HOUR);
  await sent();
  const trigger = async (requestedMessage, connectorId) => [
    await csms.status('TriggerMessage', { requestedMessage, connectorId }),
    ...(await sent()),
  ];
  expect(await trigger('StatusNotification')).toEqual([
    'Accepted',
    '0:Available',
    '1:Available',
    '2:Charging',
  ]);
  expect(await trigger('StatusNotification', 0)).toEqual(['Accepted', '0:Available']);
  expect(await trigger('MeterValues', 3)).toEqual(['Rejected']);
  expect(await trigger('Heartbeat', 3)).toEqual(['Accepted', 'Heartbeat']);
  expect(await trigger('FirmwareStatusNotification')).toEqual([
    'Accepted',
    'FirmwareStatusNotification Idle',
  ]);
  expect(await trigger('DiagnosticsStatusNotification')).toEqual([
    'Accepted',
    'DiagnosticsStatusNotification Idle',
  ]);
  await trigger('MeterValues');
  await trigger('MeterValues', 0);
  const readings = csms
    .payloads('MeterValues')
    .map(({ connectorId, transactionId, meterValue }) => {
      const [{ value, context }] = meterValue[0].sampledValue;
      return [connectorId, transactionId, value, context];
    });
  expect(readings).toEqual([
    [1, undefined, '0', 'Trigger'],
    [2, 1, '7360', 'Trigger'],
    [0, undefined, '7360', 'Trigger'],
  ]);
});

test('a brand limits the commands and keys of the central system, but not those of its owner', async () => {
  const { csms, charger } = await booted({ brandProfile: brandProfiles.peblar });
  await expect(csms.call('ClearCache')).rejects.toMatchObject({ rpcErrorCode: 'NotSupported' });
  expect((await csms.call('GetConfiguration')).configurationKey).toHaveLength(2);
  expect(await charger.execute('ClearCache', {})).toEqual({ status: 'Accepted' });
  await expect(charger.execute('Reset', {})).rejects.toMatchObject({ errorCode: 'ProtocolError' });

  const alfen = await booted({ brandProfile: brandProfiles.alfen });
  expect(await alfen.csms.call('GetConfiguration', { key: ['ResetRetries'] })).toMatchObject({
    unknownKey: ['ResetRetries'],
  });
  expect(await alfen.csms.status('ChangeConfiguration', { key: 'ResetRetries', value: '1' })).toBe(
    'Rejected',
  );
  await alfen.configure({ heartbeatinterval: 5 });
  expect(alfen.charger.setConfiguration('ResetRetries', 2)).toBe('Accepted');
});
