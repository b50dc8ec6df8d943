import { describe, expect, test } from 'vitest';
import { ManualClock } from '../../src/index.js';
import { bootedServer, eventually, watchTraffic } from '../helpers/simulator-server.js';

describe('reads', () => {
  test('health lists every station', async () => {
    const { read, post } = await bootedServer();
    await post('/control/disconnect', { evseId: 'B' });
    expect(await read('/health')).toEqual({
      connected: true,
      connectedCount: 1,
      total: 2,
      evses: [
        { evseId: 'A', connected: true },
        { evseId: 'B', connected: false },
      ],
    });
  });

  test('show an hour of charging from the live model', async () => {
    const clock = new ManualClock();
    const { read, post, get } = await bootedServer({
      defaults: { clock, configuration: { MeterValueSampleInterval: 0 } },
    });
    await post('/control/start', { connectorId: 2, idTag: 'TAG' });
    await eventually(async () => (await read('/transactions')).transactions[0].transactionId);
    clock.advance(3_600_000);

    const transaction = { connectorId: 2, idTag: 'TAG', transactionId: 1, energyWh: 7360 };
    expect(await read('/info')).toMatchObject({ evseId: 'A', connectors: 2, power: { amps: 32 } });
    expect(await read('/status?evseId=B')).toMatchObject({ evseId: 'B', state: 'Available' });
    expect((await read('/connectors')).connectors.map(({ status }) => status)).toEqual([
      'Available',
      'Charging',
    ]);
    expect(await read('/connectors/2')).toMatchObject({ status: 'Charging', powerW: 7360 });
    expect(await read('/connectors/1/transaction')).toMatchObject({ transaction: null });
    expect(await read('/connectors/2/transaction')).toMatchObject({ transaction });
    expect((await read('/meters')).meters[1]).toMatchObject({ energyWh: 7360, currentA: 32 });
    expect((await read('/configuration')).configuration).toContainEqual({
      key: 'NumberOfConnectors',
      readonly: true,
      value: '2',
    });
    expect(await read('/diagnostics')).toMatchObject({ connection: 'Connected', boots: 1 });
    expect((await read('/fleet')).totals).toMatchObject({
      stations: 2,
      activeSessions: 1,
      powerW: 7360,
      energyWh: 7360,
    });

    const { text } = await get('/metrics');
    expect(text).toContain('\nocpp_power_watts 7360\n');
    expect(text).toContain('\nocpp_connectors{status="Available"} 2\n');
    expect(text).toContain(
      '\nocpp_call_duration_seconds_bucket{action="BootNotification",le="30"} 2\n',
    );
    for (const line of text.trimEnd().split('\n')) {
      expect(line).toMatch(/^(# (HELP|TYPE) ocpp_\w+ .+|ocpp_\w+(\{[^}]+\})? [\d.e-]+)$/);
    }
  });

  test('every route of openapi.json exists, is on /docs, and survives an empty request', async () => {
    const { read, get, send } = await bootedServer();
    const { paths } = await read('/openapi.json');
    const docs = (await get('/docs')).text;
    expect(Object.keys(paths)).toEqual(
      expect.arrayContaining(['/health', '/control/start', '/ocpp/cs/reserve-now']),
    );
    for (const [path, operations] of Object.entries(paths)) {
      expect(docs).toContain(path.replace(/\{(\w+)\}/g, ':$1'));
      for (const method of Object.keys(operations)) {
        const { status } = await send(
          method,
          path.replace('{connectorId}', '1').replace('{evseId}', 'B'),
        );
        expect([200, 400, 409], `${method} ${path}`).toContain(status);
      }
      // On a muted link, each later call would wait for its time-out.
      if (path === '/faults/mute-link') await send('post', '/faults/drop-link');
    }
  });
});

describe('control', () => {
  test('start, power and stop reach the central system', async () => {
    const { csms, post } = await bootedServer();
    expect((await post('/control/start?evseId=B')).body).toMatchObject({
      ok: true,
      transaction: { idTag: 'LOCALTAG' },
    });
    expect((await post('/control/start?evseId=B')).body.error).toBe('connector_busy');
    expect(
      (await post('/control/power', { evseId: 'B', amps: 10, volts: 200 })).body.station.powerW,
    ).toBe(2000);
    expect((await post('/control/stop', { evseId: 'B' })).body.stopped).toBe(true);
    expect((await post('/control/stop', { evseId: 'B' })).body.stopped).toBe(false);
    await eventually(() => csms.transactions.get(1)?.stoppedAt);
    expect([...csms.transactions.values()]).toMatchObject([{ evseId: 'B', reason: 'Local' }]);
  });

  test('a refused tag is a conflict that says so', async () => {
    const { post } = await bootedServer({ authorize: () => 'Blocked' });
    expect(await post('/control/start', { idTag: 'BAD' })).toMatchObject({
      status: 409,
      body: { details: 'idTag BAD was refused' },
    });
  });

  test('an emergency stop ends every transaction', async () => {
    const { csms, post } = await bootedServer();
    for (const connectorId of [1, 2]) await post('/control/start', { connectorId });
    expect((await post('/control/emergency-stop')).body.stopped).toBe(2);
    await eventually(() => csms.payloads('StopTransaction').length === 2);
    expect(csms.payloads('StopTransaction').map(({ reason }) => reason)).toEqual([
      'EmergencyStop',
      'EmergencyStop',
    ]);
  });

  test('status, availability, reset, disconnect and reconnect show at the central system', async () => {
    const { csms, post } = await bootedServer();
    const station = csms.stations.get('A');
    await post('/control/status', { connectorId: 2, state: 'Reserved' });
    expect(station.statuses[2]).toBe('Reserved');
    await post('/connectors/1/availability', { available: false });
    await eventually(() => station.statuses[1] === 'Unavailable');
    await post('/control/reset', { type: 'Hard' });
    await eventually(() => station.boots === 2);
    await post('/control/disconnect');
    await eventually(() => !station.connected);
    await post('/control/reconnect');
    await eventually(() => station.connected);
  });
});

test("the driver's routes run a session", async () => {
  const { csms, post } = await bootedServer({ defaults: { autoPlug: false } });
  const plugged = await post('/driver/plug-in', {
    vehicle: { capacityWh: 50_000, socPercent: 40 },
  });
  expect(plugged.body.station.connectors[0]).toMatchObject({ status: 'Preparing', socPercent: 40 });
  expect((await post('/driver/present-tag', { idTag: 'TAG' })).body.outcome).toBe('started');
  await post('/driver/unplug');
  expect(await eventually(() => csms.transactions.get(1)?.reason)).toBe('EVDisconnected');
});

describe('faults', () => {
  test('of the hardware', async () => {
    const { csms, post } = await bootedServer();
    const station = csms.stations.get('A');
    await post('/faults/fault', { connectorId: 2, errorCode: 'GroundFailure' });
    await eventually(() => station.statuses[2] === 'Faulted');
    expect(csms.payloads('StatusNotification').at(-1).errorCode).toBe('GroundFailure');
    await post('/faults/recover', { connectorId: 2 });
    await eventually(() => station.statuses[2] === 'Available');
    await post('/faults/jam-lock');
    expect(await csms.send('A', 'UnlockConnector', { connectorId: 1 })).toEqual({
      status: 'UnlockFailed',
    });
    await post('/control/start', { connectorId: 2 });
    await post('/faults/lose-power');
    await post('/faults/restore-power');
    expect(await eventually(() => csms.transactions.get(1)?.reason)).toBe('PowerLoss');
  });

  test('of the protocol', async () => {
    const { csms, post, read } = await bootedServer();
    await post('/faults/fail-answer', { action: 'ClearCache', errorCode: 'SecurityError' });
    await expect(csms.send('A', 'ClearCache', {})).rejects.toMatchObject({
      errorCode: 'SecurityError',
    });
    await post('/faults/drop-answer');
    await post('/faults/clear');
    await post('/faults/delay-answer', { delayMs: 50 });
    const askedAt = performance.now();
    await csms.send('A', 'ClearCache', {});
    expect(performance.now() - askedAt).toBeGreaterThan(45);

    await post('/faults/duplicate-call', { action: 'StartTransaction' });
    await post('/control/start');
    await eventually(() => csms.payloads('StartTransaction').length === 2);
    expect(csms.transactions.size).toBe(1);
    await post('/faults/raw-frame', { text: '[2,"raw","Authorize",{"idTag":"RAW"}]' });
    await eventually(() => csms.payloads('Authorize').at(-1).idTag === 'RAW');

    await post('/faults/drop-answer');
    const unanswered = expect(csms.send('A', 'ClearCache', {})).rejects.toMatchObject({
      code: 'OCPP_CONNECTION_LOST',
    });
    await post('/faults/drop-link');
    await unanswered;
    await eventually(async () => (await read('/health')).connected);
  });
});

describe('/ocpp', () => {
  test.each([
    ['boot', { chargePointModel: 'M' }, 'BootNotification', { chargePointModel: 'M' }],
    ['heartbeat', {}, 'Heartbeat', {}],
    ['authorize', { idTag: 'T' }, 'Authorize', { idTag: 'T' }],
    ['start-transaction', { idTag: 'T' }, 'StartTransaction', { connectorId: 1, meterStart: 0 }],
    [
      'stop-transaction',
      { transactionId: 9 },
      'StopTransaction',
      { transactionId: 9, meterStop: 0 },
    ],
    ['meter-values', { connectorId: 2 }, 'MeterValues', { connectorId: 2 }],
    [
      'status-notification',
      { status: 'Faulted' },
      'StatusNotification',
      { status: 'Faulted', errorCode: 'NoError' },
    ],
    ['data-transfer', { vendorId: 'V' }, 'DataTransfer', { vendorId: 'V' }],
    ['firmware-status', {}, 'FirmwareStatusNotification', { status: 'Idle' }],
    ['diagnostics-status', {}, 'DiagnosticsStatusNotification', { status: 'Idle' }],
  ])('cp/%s sends its message', async (name, body, action, payload) => {
    const { csms, post } = await bootedServer();
    const { response } = (await post(`/ocpp/cp/${name}`, body)).body;
    expect(csms.calls.at(-1)).toMatchObject({ evseId: 'A', action, payload, answer: response });
  });

  test('cs commands have their effect', async () => {
    const { csms, post, server } = await bootedServer();
    expect((await post('/ocpp/cs/remote-start', { idTag: 'TAG' })).body.response).toEqual({
      status: 'Accepted',
    });
    await eventually(() => server.chargers[0].snapshot().connectors[0].transaction?.transactionId);
    await post('/ocpp/cs/remote-stop');
    expect(await eventually(() => csms.transactions.get(1).reason)).toBe('Remote');
    await post('/ocpp/cs/change-configuration', { key: 'HeartbeatInterval', value: '77' });
    expect(server.chargers[0].getHeartbeatPeriodMs()).toBe(77_000);
  });
});

test('stations come and go while it runs', async () => {
  const { csms, post, send, read } = await bootedServer();
  expect(await post('/stations', { evseId: 'new/é 1', connectors: 3 })).toMatchObject({
    status: 201,
    body: { added: ['new/é 1'] },
  });
  await eventually(() => csms.stations.get('new/é 1')?.statuses[3]);
  expect((await post('/stations', { evses: [{ evseId: 'C' }, { evseId: 'A' }] })).status).toBe(409);

  await post('/control/start', { evseId: 'new/é 1' });
  expect((await send('DELETE', `/stations/${encodeURIComponent('new/é 1')}`)).body).toMatchObject({
    ok: true,
    undelivered: 0,
  });
  expect(csms.transactions.get(1).stoppedAt).toBeDefined();
  expect((await read('/stations')).stations.map(({ evseId }) => evseId)).toEqual(['A', 'B']);
  await eventually(() => !csms.stations.get('new/é 1').connected);
});

test('closing ends the running sessions', async () => {
  const { csms, post, server } = await bootedServer();
  await post('/control/start');
  await server.close();
  expect(csms.transactions.get(1).reason).toBe('Local');
});

test('the traffic stream gives the frames of one station, or of all', async () => {
  const { server, post } = await bootedServer();
  const [all, one, replayed] = await Promise.all(
    ['', '?evseId=B', '?evseId=B&recent=true'].map((query) => watchTraffic(server.url, query)),
  );
  for (const evseId of ['A', 'B']) await post('/ocpp/cp/heartbeat', { evseId });
  const heartbeats = (frames) => frames.filter(({ action }) => action === 'Heartbeat');
  await eventually(
    () => heartbeats(all).length === 4 && heartbeats(one).length === 2 && replayed.length > 0,
  );
  const { msgId } = heartbeats(one)[0];
  expect(heartbeats(one)).toMatchObject([
    { ts: expect.any(String), evseId: 'B', dir: 'send', msgType: 2, msgId, payload: {} },
    { evseId: 'B', dir: 'recv', msgType: 3, msgId },
  ]);
  expect(replayed[0].action).toBe('BootNotification');
  expect(await watchTraffic(server.url, '?evseId=nobody')).toBe(404);
});
