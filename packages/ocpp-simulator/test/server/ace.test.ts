import { expect, test } from 'vitest';
import { ManualClock, startServer } from '../../src/index.js';
import { flawedCsms } from '../helpers/flawed-csms.js';
import { bootedServer, eventually, recordingCsms } from '../helpers/simulator-server.js';

const aceServer = (defaults?) =>
  bootedServer({ ace: true, defaults: { chargerPassword: 'pass', ...defaults } });

async function loggedIn(defaults?) {
  const context = await aceServer(defaults);
  await context.post('/api/login', { username: 'admin', password: 'pass', displayname: 'test' });
  return {
    ...context,
    charger: context.server.chargers[0],
    write: (id, value) => context.post('/api/prop', { [id]: { id, value } }),
    values: async (ids) =>
      (await context.read(`/api/prop?ids=${ids}`)).properties.map(({ value }) => value),
  };
}

test('it does not start, or take a station, without a password', async () => {
  await expect(startServer({ ace: true, port: 0, count: 1 })).rejects.toMatchObject({
    code: 'OCPP_PASSWORD_REQUIRED',
  });
  const { post } = await bootedServer({
    ace: true,
    stations: [{ evseId: 'A', chargerPassword: 'pass' }],
  });
  expect(await post('/stations', { evseId: 'B' })).toMatchObject({
    status: 400,
    body: { details: expect.stringContaining('chargerPassword') },
  });
});

test('every route but login and info needs a login', async () => {
  const { read, send } = await aceServer();
  const { paths } = await read('/openapi.json');
  const guarded = Object.keys(paths).filter((path) => /^\/api\/(?!login|info)/.test(path));
  expect(guarded).toHaveLength(9);
  for (const path of guarded) {
    for (const method of Object.keys(paths[path]))
      expect((await send(method, path)).status, path).toBe(401);
  }
  expect(await read('/api/info')).toMatchObject({ Identity: 'A', ObjectId: 'A', Type: '2xAC' });
});

test('there is one login at a time, for one station', async () => {
  const { post, get } = await aceServer();
  const statusWith = async (token) =>
    (await get('/api/prop', { authorization: `Bearer ${token}` })).status;
  expect(await post('/api/login', { username: 'admin', password: 'no' })).toMatchObject({
    status: 401,
    body: { ok: false, error: 'invalid_credentials' },
  });
  const first = (await post('/api/login', { username: 'admin', password: 'pass' })).body;
  expect(first).toMatchObject({
    ok: true,
    accessToken: first.token,
    tokenType: 'Bearer',
    expiresIn: 3600,
    user: { username: 'admin' },
    device: { id: 'A' },
  });
  expect(await statusWith(first.token)).toBe(200);
  expect((await get('/api/prop?evseId=B')).status).toBe(401);
  expect((await post('/api/cmd', { evseId: 'B', command: 'reboot' })).status).toBe(400);

  const second = (await post('/api/login', { password: 'pass' })).body;
  expect([await statusWith(first.token), await statusWith(second.token)]).toEqual([401, 200]);
  await post('/api/logout');
  expect([await statusWith(second.token), (await get('/api/prop')).status]).toEqual([401, 401]);
});

test('guessing is slowed down', async () => {
  const { post } = await aceServer();
  for (let guess = 0; guess < 10; guess++) await post('/api/login', { password: `guess ${guess}` });
  expect((await post('/api/login', { password: 'pass' })).status).toBe(429);
});

test('the password changes at login, by its route and over OCPP', async () => {
  const { csms, post, send } = await aceServer();
  const accepts = async (password) => (await post('/api/login', { password })).status === 200;
  await post('/api/login', { password: 'pass', newpassword: 'two' });
  expect([await accepts('pass'), await accepts('two')]).toEqual([false, true]);
  await send('PUT', '/api/password', { password: 'three' });
  await csms.send('A', 'ChangeConfiguration', {
    key: 'PW-SetChargerPassword',
    value: 'three:four',
  });
  expect([await accepts('three'), await accepts('four')]).toEqual([false, true]);
});

test('properties and records follow the live station', async () => {
  const clock = new ManualClock(Date.parse('2030-01-01T10:00:00Z'));
  const { csms, charger, values, read, get, post } = await loggedIn({
    clock,
    configuration: { MeterValueSampleInterval: 3600 },
  });
  expect(await values('2053_0,205e_0,2502_2,2201_0')).toEqual(['A', 2, 4, 20]);
  await charger.localStart(2, 'TAG');
  clock.advance(3_600_000);
  expect(await values('2502_1,2502_2,3221_3,3221_A,3221_B,3221_16,3221_22,2221_16')).toEqual([
    3, 11, 230, 32, 0, 7360, 7360, 0,
  ]);
  expect((await read('/api/prop?cat=meter2&offset=8')).properties).toEqual([
    { id: '3221_22', access: 1, type: 8, len: 0, cat: 'meter2', value: 7360 },
  ]);
  const [first, second] = [await read('/api/prop'), await read('/api/prop?offset=32')];
  expect([first.properties.length, 32 + second.properties.length]).toEqual([32, first.total]);

  await eventually(() => csms.payloads('MeterValues').length);
  await charger.stopConnector(2);
  expect((await get('/api/transactions?offset=0')).text.split('\n')).toEqual([
    '1_txstart: id 0x0000000000000001, socket 2, 2030-01-01 10:00:00 0.000kWh TAG',
    '2_mv: socket 2, 2030-01-01 11:00:00 7.360',
    '3_txstop: id 0x0000000000000001, socket 2, 2030-01-01 11:00:00 7.360kWh TAG',
    '',
  ]);
  expect((await get('/api/transactions?offset=3')).text).toMatch(/^3_txstop/);
  expect((await get('/api/log', { accept: 'application/json' })).body.log.join()).toMatch(
    /CHARGING_POWER_OFF, tag: TAG.*Boot Accepted/,
  );
  await post('/api/cmd', { command: 'txerase' });
  expect((await get('/api/transactions')).text).toBe('');
});

test('current limits, availability and the heartbeat take effect', async () => {
  const { csms, charger, write, post, values } = await loggedIn();
  await charger.localStart(1);
  expect((await write('2129_0', 10)).body).toEqual({ version: 2 });
  expect(charger.snapshot().powerW).toBe(2300);
  await post('/api/prop', {
    properties: [
      { id: '2062_0', value: '6' },
      { id: '2086_0', value: 45 },
    ],
  });
  expect([charger.snapshot().powerW, charger.getHeartbeatPeriodMs()]).toEqual([1380, 45_000]);
  await charger.stopConnector(1);
  await write('205F_0', 2);
  await eventually(() => csms.stations.get('A').statuses[2] === 'Unavailable');
  expect(await values('2129_0,2062_0,2086_0,205F_0,2501_2')).toEqual([10, 6, 45, 2, 34]);
});

test('plug and charge starts on the cable alone', async () => {
  const { csms, charger, write } = await loggedIn({ autoPlug: false });
  await write('2126_0', 0);
  charger.plugIn(1);
  expect(await eventually(() => csms.transactions.get(1)?.idTag)).toBe('PLUGANDCHARGE');
});

test('a new host moves the station to that central system', async () => {
  const other = await recordingCsms();
  const { write, values } = await loggedIn();
  await write('2071_1', new URL(other.url).host);
  await eventually(() => other.stations.get('A')?.boots);
  await write('2071_2', 'v16');
  expect(await values('20F0_3')).toEqual([other.url.replace('/ocpp', '/v16')]);
});

test("another origin gets none of the station's credentials, but those in its address", async () => {
  const other = await flawedCsms();
  const { write } = await loggedIn({ password: 'old', headers: { 'x-key': 'old' } });
  const dialled = async (url) => {
    const count = other.requests.length;
    await write('20F0_3', url);
    const { headers } = await eventually(() => other.requests[count]);
    return [headers.authorization, headers['x-key']];
  };
  expect(await dialled(other.url)).toEqual([undefined, undefined]);
  expect(await dialled(other.url.replace('//', '//A:new@'))).toEqual([
    `Basic ${btoa('A:new')}`,
    undefined,
  ]);
});

test('a request with one bad write changes nothing', async () => {
  const { post, values } = await loggedIn();
  for (const [id, value] of [
    ['2221_16', 1],
    ['FFFF_0', 1],
    ['205F_0', 1],
    ['2062_0', -1],
    ['2086_0', {}],
    ['2071_1', ''],
    ['20F0_3', 'nowhere'],
  ]) {
    const answer = await post('/api/prop', {
      properties: [
        { id: '2129_0', value: 6 },
        { id, value },
      ],
    });
    expect(answer).toMatchObject({ status: 400, body: { details: expect.stringContaining(id) } });
  }
  expect(await values('2129_0')).toEqual([32]);
});

test('the whitelist is the local authorization list', async () => {
  const { charger, post, read, send } = await loggedIn();
  await post('/api/whitelist', {
    whitelist: Array.from({ length: 16 }, (_, index) => ({ tag: `T${index}` })),
  });
  const blocked = { tag: 'LAST', parent: 'P', status: 2, expiryDate: 4_000_000_000 };
  await post('/api/whitelist', blocked);
  expect(await read('/api/whitelist?index=16')).toEqual({ version: 2, whitelist: [blocked, null] });
  await send('DELETE', '/api/whitelist?tag=T0');
  await post('/control/disconnect');
  const starts = async (idTag) => (await post('/control/start', { idTag })).status === 200;
  expect([await starts('LAST'), await starts('T0'), await starts('T1')]).toEqual([
    false,
    false,
    true,
  ]);
  await post('/api/whitelist', { clear: true });
  expect(charger.getLocalList().entries).toEqual([]);
});

test('charging profiles are listed', async () => {
  const { csms, read } = await loggedIn();
  await csms.send('A', 'SetChargingProfile', {
    connectorId: 0,
    csChargingProfiles: {
      chargingProfileId: 7,
      stackLevel: 0,
      chargingProfilePurpose: 'TxDefaultProfile',
      chargingProfileKind: 'Relative',
      chargingSchedule: {
        chargingRateUnit: 'A',
        chargingSchedulePeriod: [{ startPeriod: 0, limit: 8 }],
      },
    },
  });
  expect(await read('/api/chargingprofiles')).toEqual({ version: 2, ChargingProfileIDs: [7] });
});

test('reboot boots again and ends the login', async () => {
  const { csms, post, get } = await loggedIn();
  expect((await post('/api/cmd', { command: 'dance' })).status).toBe(400);
  expect((await post('/api/cmd', { command: 'reboot' })).body).toMatchObject({
    ok: true,
    accepted: true,
    command: 'reboot',
  });
  await eventually(() => csms.stations.get('A').boots === 2);
  expect((await get('/api/prop')).status).toBe(401);
});

test('an uploaded image is installed once the transaction has ended', async () => {
  const { csms, charger, post, read } = await loggedIn({ timeScale: 100 });
  await charger.localStart(1);
  expect((await post('/api/firmware')).status).toBe(400);
  expect((await post('/api/firmware?version=7.1.0', Buffer.alloc(2e6))).body).toMatchObject({
    status: 2,
    available: '7.1.0',
  });
  await charger.stopConnector(1);
  await eventually(() => csms.stations.get('A').boot.firmwareVersion === '7.1.0');
  await eventually(async () => (await read('/api/firmware')).status === 0);
  expect(await read('/api/firmware')).toMatchObject({ current: '7.1.0', available: null });
});
