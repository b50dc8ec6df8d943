import { RPCClient } from 'ocpp-rpc';
import { expect, onTestFinished, test } from 'vitest';
import { skeinOcpp } from '../helpers/command.js';
import { eventually, recordingCsms } from '../helpers/simulator-server.js';

const timestamp = '2030-01-01T00:00:00Z';
const start = { connectorId: 1, idTag: 'TAG', meterStart: 100, timestamp };

/** A station that is not ours, and that checks every answer against the schemas. */
async function strictStation(csms, identity, options?) {
  const client = new RPCClient({
    endpoint: csms.url,
    identity,
    protocols: ['ocpp1.6'],
    strictMode: true,
    reconnect: false,
    ...options,
  });
  onTestFinished(() => client.close({ force: true }));
  await client.connect();
  return client;
}

test('records the boot, statuses and transactions of a station', async () => {
  const csms = await recordingCsms({ heartbeatIntervalSeconds: 7 });
  const station = await strictStation(csms, 'CP é/1');
  const boot = { chargePointVendor: 'V', chargePointModel: 'M' };
  expect(await station.call('BootNotification', boot)).toMatchObject({
    status: 'Accepted',
    interval: 7,
  });
  await station.call('StatusNotification', {
    connectorId: 1,
    status: 'Charging',
    errorCode: 'NoError',
  });
  const { transactionId } = await station.call('StartTransaction', start);
  const sampledValue = [
    { value: '11', measurand: 'Power.Active.Import' },
    { value: '1.5', unit: 'kWh' },
  ];
  await station.call('MeterValues', {
    connectorId: 1,
    transactionId,
    meterValue: [{ timestamp, sampledValue }],
  });
  expect(csms.transactions.get(transactionId).meterLast).toBe(1500);
  await station.call('StopTransaction', { transactionId, meterStop: 2000, timestamp });

  expect([...csms.stations.values()]).toEqual([
    { evseId: 'CP é/1', connected: true, boots: 1, boot, statuses: { 1: 'Charging' } },
  ]);
  expect(csms.transactions.get(transactionId)).toMatchObject({
    meterStart: 100,
    meterStop: 2000,
    reason: 'Local',
  });
});

test("a start sent again keeps its id, and no station stops another's transaction", async () => {
  const csms = await recordingCsms();
  const [first, second] = [await strictStation(csms, 'A'), await strictStation(csms, 'B')];
  const idOf = async (station) => (await station.call('StartTransaction', start)).transactionId;
  expect([await idOf(first), await idOf(first), await idOf(second)]).toEqual([1, 1, 2]);
  await second.call('StopTransaction', { transactionId: 1, meterStop: 1, timestamp });
  expect(csms.transactions.get(1).stoppedAt).toBeUndefined();
});

test('sends commands, and says why it cannot', async () => {
  const csms = await recordingCsms();
  const station = await strictStation(csms, 'A');
  station.handle('Reset', () => ({ status: 'Rejected' }));
  expect(await csms.send('A', 'Reset', { type: 'Soft' })).toEqual({ status: 'Rejected' });
  await expect(csms.send('A', 'Reset', {})).rejects.toMatchObject({ code: 'OCPP_INVALID_PAYLOAD' });
  await expect(csms.send('B', 'ClearCache', {})).rejects.toMatchObject({
    code: 'OCPP_UNKNOWN_STATION',
  });
  await station.close();
  await eventually(() => !csms.stations.get('A').connected);
  await expect(csms.send('A', 'ClearCache', {})).rejects.toMatchObject({
    code: 'OCPP_NOT_CONNECTED',
  });
});

test('a second connection of a station replaces the first', async () => {
  const csms = await recordingCsms();
  const first = await strictStation(csms, 'A');
  const second = await strictStation(csms, 'A');
  second.handle('ClearCache', () => ({ status: 'Accepted' }));
  await eventually(() => first.state === RPCClient.CLOSED);
  expect(await csms.send('A', 'ClearCache', {})).toEqual({ status: 'Accepted' });
});

test('refuses other protocols, and web pages of other origins', async () => {
  const csms = await recordingCsms();
  await expect(strictStation(csms, 'A', { protocols: ['ocpp2.0.1'] })).rejects.toThrow(
    'no subprotocol',
  );
  await expect(
    strictStation(csms, 'A', { headers: { origin: 'http://other.test' } }),
  ).rejects.toMatchObject({ code: 403 });
  expect(csms.stations.size).toBe(0);
});

test('with a password, it lets in only the stations that give it', async () => {
  const csms = await recordingCsms({ password: 'pw' });
  for (const password of [undefined, 'PW']) {
    await expect(strictStation(csms, 'A', { password })).rejects.toMatchObject({ code: 401 });
  }
  await strictStation(csms, 'A', { password: 'pw' });
  expect([...csms.stations.keys()]).toEqual(['A']);
});

test('the command prints the calls that it refuses, and knows its tags in any case', async () => {
  const running = skeinOcpp('csms --port 0 --tags Good');
  const [url] = await running.printed(/ws:\S+/);
  const station = await strictStation({ url }, 'A', { strictMode: false });
  await station.call('Authorize', { idTag: 'GOOD' });
  await station.call('Authorize', { idTag: 'other' });
  await expect(station.call('Authorize', { idTag: 7 })).rejects.toThrow('idTag');
  await expect(station.call('Dance', {})).rejects.toThrow('Dance');
  running.child.kill('SIGINT');
  expect((await running).stdout.trim().split('\n').map(JSON.parse)).toMatchObject([
    { answer: { idTagInfo: { status: 'Accepted' } } },
    { answer: { idTagInfo: { status: 'Invalid' } } },
    {
      evseId: 'A',
      action: 'Authorize',
      payload: { idTag: 7 },
      error: { errorCode: 'TypeConstraintViolation', description: 'idTag must be string' },
    },
    { action: 'Dance', error: { errorCode: 'NotImplemented' } },
  ]);
});
