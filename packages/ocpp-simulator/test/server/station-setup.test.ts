import { Ajv } from 'ajv';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Charger, schemaOf } from '../../src/index.js';
import { ACCOUNT, lawfulCsms } from '../helpers/lawful-csms.js';
import { bootedServer, eventually, recordingCsms } from '../helpers/simulator-server.js';

test('/status says why a station is offline, until a new password gets it in', async () => {
  const { post, read } = await bootedServer();
  const csms = await recordingCsms({ password: 'right' });
  await post('/stations', { evseId: 'C', csmsUrl: csms.url, password: 'wrong' });
  const reason = await eventually(async () => (await read('/status?evseId=C')).offlineReason);
  expect(reason).toContain('HTTP 401');
  expect((await read('/stations')).stations[2].offlineReason).toBe(reason);

  await post('/control/csms', { evseId: 'C', password: 'right' });
  await eventually(async () => (await read('/status?evseId=C')).connected);
  expect(await read('/status?evseId=C')).not.toHaveProperty('offlineReason');
});

/** A central system that lets nobody in, and keeps what each tried with. */
async function doorman() {
  const knocks = [];
  const verifyClient = ({ req }) => (knocks.push(req), false);
  const { csmsUrl, close } = await lawfulCsms({ server: { verifyClient } });
  onTestFinished(close);
  return { csmsUrl, knocks };
}

test("a new password leaves the query of the station's address as it is", async () => {
  const [{ post }, { csmsUrl, knocks }] = [await bootedServer(), await doorman()];
  await post('/control/csms', { csmsUrl: `${csmsUrl}?tenant=7` });
  await post('/control/csms', { password: 'new' });
  const { url } = await eventually(() => knocks.find(({ headers }) => headers.authorization));
  expect(url).toBe('/ocpp/A?tenant=7');
});

test("no request gets the fleet's password or headers sent to another host", async () => {
  const defaults = { password: 'fleet', headers: { 'x-key': 'fleet' } };
  const [{ post }, { csmsUrl, knocks }] = [await bootedServer({ defaults }), await doorman()];
  await post('/stations', { evseId: 'C', csmsUrl });
  await post('/control/csms', { evseId: 'A', csmsUrl });
  await eventually(() => new Set(knocks.map(({ url }) => url)).size === 2);
  for (const { headers } of knocks) {
    expect([headers.authorization, headers['x-key']]).toEqual([undefined, undefined]);
  }
});

test("a new station cannot set what is the server's own, and is told of unknown fields", async () => {
  const { post, server } = await bootedServer();
  for (const [name, value] of [
    ['allowedHosts', []],
    ['localAddress', '127.0.0.1'],
    ['stateDir', 'state'],
  ]) {
    for (const body of [
      { evseId: 'C', [name]: value },
      { evses: [{ evseId: 'C', [name]: value }] },
    ]) {
      expect(await post('/stations', body)).toMatchObject({
        status: 400,
        body: { details: expect.stringContaining(name) },
      });
    }
  }
  expect((await post('/stations', { evseId: 'C', conectors: 4, clock: {} })).body).toEqual({
    ok: true,
    added: ['C'],
    ignored: ['conectors', 'clock'],
  });
  expect(server.chargers).toHaveLength(3);
  const beside = await post('/stations', { evses: [{ evseId: 'D' }], allowedHosts: [] });
  expect(beside.body.ignored).toEqual(['allowedHosts']);
});

test.each([0, -1, 5000])(
  'the routes and the library agree on a maxPowerW of %i',
  async (maxPowerW) => {
    const { post, server } = await bootedServer();
    const vehicle = { capacityWh: 50_000, maxPowerW };
    const isValid = await server.chargers[1].localStart(1, 'TAG', { vehicle }).then(
      () => true,
      () => false,
    );
    expect(isValid).toBe(maxPowerW >= 0);
    for (const [path, body] of [
      ['/control/start', { vehicle }],
      ['/driver/plug-in', { connectorId: 2, vehicle }],
      ['/stations', { evseId: 'C', vehicle }],
    ]) {
      expect((await post(path, body)).status, path).toBeOneOf(isValid ? [200, 201] : [400]);
    }
  },
);

test('a key is changed, or the refusal says why not', async () => {
  const { post, server } = await bootedServer();
  const change = (key, value) => post('/configuration', { key, value });
  expect((await change('heartbeatinterval', 42)).body.status).toBe('Accepted');
  expect(server.chargers[0].getHeartbeatPeriodMs()).toBe(42_000);
  expect((await change('NumberOfConnectors', '9')).status).toBe(400);
  expect((await change('NoSuchKey', '1')).body.error).toBe('key_not_found');
});

test('each message has a template that fits its schema', async () => {
  const { post, read } = await bootedServer();
  await post('/control/start');
  const { templates } = await read('/ocpp/templates');
  const ajv = new Ajv({ validateFormats: false });
  expect(new Set(templates.map(({ action }) => action)).size).toBe(39);
  for (const { action, payload } of templates) {
    expect(ajv.validate(schemaOf(action, 'request'), payload), action).toBe(true);
  }
  const stop = templates.find(({ action }) => action === 'RemoteStopTransaction');
  expect((await post(stop.path, stop.payload)).body.response).toEqual({ status: 'Accepted' });
});

test('/problems has what the central system got wrong, and /fleet counts it', async () => {
  const { post, read } = await bootedServer();
  const { csmsUrl, close } = await lawfulCsms({ Authorize: () => ({ idTagInfo: null }) });
  onTestFinished(close);
  const { evseId, password } = ACCOUNT;
  await post('/stations', { evseId, password, csmsUrl });
  await eventually(async () => (await read(`/status?evseId=${evseId}`)).connected);
  await post('/control/start', { evseId });
  expect((await read(`/problems?evseId=${evseId}`)).problems).toMatchObject([
    {
      kind: 'invalid-answer',
      field: 'idTagInfo',
      count: 1,
      frame: expect.stringContaining('null'),
    },
  ]);
  expect((await read('/fleet')).totals.problems).toBe(1);
});

test('the power history grows with no snapshot of any station', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const { server, read } = await bootedServer();
  await server.chargers[0].localStart();
  const snapshot = vi.spyOn(Charger.prototype, 'snapshot');
  vi.advanceTimersByTime(3000);
  expect(snapshot).not.toHaveBeenCalled();
  snapshot.mockRestore();
  const { powerHistory } = await read('/fleet');
  expect(powerHistory.slice(-4).map(({ powerW }) => powerW)).toEqual(Array(4).fill(7360));
});
