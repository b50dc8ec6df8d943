import { once } from 'node:events';
import { get as getSecurely } from 'node:https';
import { Server } from 'node:net';
import { serve } from '@skein/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startServer } from '../../src/index.js';
import { authority, openssl } from '../helpers/certificates.js';
import {
  bootedServer,
  eventually,
  httpClient,
  publicHost,
  watchTraffic,
} from '../helpers/simulator-server.js';

const bearer = (secret) => ({ authorization: `Bearer ${secret}` });

test('a bad request gets a 4xx that names the field', async () => {
  const { send } = await bootedServer();
  for (const [request, body, status, named] of [
    ['GET /status?evseId=nobody', undefined, 404, 'nobody'],
    ['GET /connectors/3', undefined, 404, 'connectorId'],
    ['GET /connectors/one', undefined, 400, 'connectorId'],
    ['GET /nothing', undefined, 404, '/nothing'],
    ['GET /api/info', undefined, 404, '/api/info'],
    ['GET /control/start', undefined, 405, 'POST'],
    ['POST /control/start', '{"idTag":', 400, 'JSON'],
    ['POST /control/start', '[]', 400, 'object'],
    ['POST /control/start', { evseId: 5 }, 400, 'evseId'],
    ['POST /control/start', { connectorId: '1' }, 400, 'connectorId'],
    ['POST /control/start', { connector: 2 }, 400, 'connector'],
    ['POST /control/start', { idTag: 'x'.repeat(21) }, 400, 'idTag'],
    ['POST /control/start', { vehicle: { capacityWh: -1 } }, 400, 'vehicle.capacityWh'],
    ['POST /control/stop', { connectorId: 9 }, 404, 'connectorId'],
    ['POST /control/status', { state: 'Happy' }, 400, 'state'],
    ['POST /control/power', { amps: 1e30 }, 400, 'amps'],
    ['POST /control/reset', { type: 'Gentle' }, 400, 'type'],
    ['POST /connectors/1/availability', {}, 400, 'available'],
    ['POST /faults/fault', { errorCode: 'Oops' }, 400, 'errorCode'],
    ['POST /ocpp/cp/authorize', {}, 400, 'idTag'],
    ['POST /ocpp/cp/meter-values', { connectorId: 'x' }, 400, 'connectorId'],
    [
      'POST /ocpp/cs/reserve-now',
      { connectorId: 1, idTag: 'T', reservationId: 1, expiryDate: 'soon' },
      400,
      'expiryDate',
    ],
    ['POST /stations', {}, 400, 'evseId'],
    ['POST /stations', { evseId: 'C', power: { amps: 'many' } }, 400, 'power.amps'],
    ['POST /stations', { evseId: 'C', stateDir: 'elsewhere' }, 400, 'stateDir'],
    ['POST /stations', { evses: [{ evseId: 'C' }, { evseId: 'C' }] }, 400, 'evseId'],
    ['POST /stations', `{"a":${'['.repeat(5000)}${']'.repeat(5000)}}`, 400, 'nest'],
  ]) {
    const answer = await send(...request.split(' '), body);
    expect.soft(answer, `${request} ${JSON.stringify(body)?.slice(0, 60)}`).toMatchObject({
      status,
      body: { ok: false, error: expect.any(String), details: expect.stringContaining(named) },
    });
  }
});

test('no body makes it answer 500', async () => {
  const { read, post } = await bootedServer();
  const { paths } = await read('/openapi.json');
  const requests = Object.entries(paths)
    // These would dial or fetch what the body names, or stall the requests after them.
    .filter(
      ([path, { post }]) =>
        post?.requestBody && !/stations|firmware|get-diagnostics|get-log|mute-link/.test(path),
    )
    .map(([path, { post }]) => {
      const names = Object.keys(
        post.requestBody.content['application/json'].schema.properties ?? {},
      );
      const value = fc.oneof(fc.integer({ min: -1, max: 3 }), fc.jsonValue({ maxDepth: 1 }));
      const body = fc.dictionary(fc.constantFrom('toString', ...names), value, { maxKeys: 2 });
      return fc.tuple(fc.constant(path.replace('{connectorId}', '1')), body);
    });
  const property = fc.asyncProperty(fc.oneof(...requests), async ([path, body]) => {
    expect((await post(path, body)).status).not.toBe(500);
  });
  await fc.assert(property, { seed: 8, numRuns: 200 });
});

test('bodies are limited, with or without a length', async () => {
  const { post } = await bootedServer();
  const large = `${' '.repeat(1024 * 1024)}{}`;
  expect((await post('/control/stop', large.slice(2))).status).toBe(200);
  for (const headers of [{}, { 'transfer-encoding': 'chunked' }]) {
    const answer = await post('/control/stop', large, { ...headers, connection: 'keep-alive' });
    expect(answer).toMatchObject({ status: 413, body: { error: 'body_too_large' } });
  }
});

test('it binds to loopback, where the secret guards only writes', async () => {
  const { server, get, post } = await bootedServer({ apiSecret: 's3cret' });
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect((await get('/health')).status).toBe(200);
  expect((await post('/control/start')).status).toBe(401);
  expect((await post('/control/start', {}, bearer('wrong'))).status).toBe(401);
  expect(server.chargers[0].getState()).toBe('Available');
  expect((await post('/control/start', {}, bearer('s3cret'))).status).toBe(200);
});

test.each(['0.0.0.0', '::', ''])('it does not listen on "%s" without a secret', async (host) => {
  await expect(startServer({ host, port: 0, count: 0, apiSecret: '' })).rejects.toMatchObject({
    code: 'OCPP_SECRET_REQUIRED',
  });
});

test('beyond loopback, reads need the secret too', async () => {
  const { server, get } = await bootedServer({ host: publicHost(), apiSecret: 's3cret' });
  expect(Server.prototype.listen).toHaveBeenCalledWith(
    expect.objectContaining({ host: '0.0.0.0' }),
  );
  for (const path of ['/health', '/fleet', '/metrics', '/configuration', '/openapi.json']) {
    expect((await get(path)).status).toBe(401);
    expect((await get(path, bearer('s3cret'))).status).toBe(200);
  }
  expect(await watchTraffic(server.url)).toBe(401);
  expect(await watchTraffic(server.url, '', { headers: bearer('s3cret') })).toBeInstanceOf(Array);
});

test('pages of other origins are refused', async () => {
  const { server, get, post } = await bootedServer();
  for (const headers of [
    { origin: 'http://other.test' },
    { origin: 'null' },
    { 'sec-fetch-site': 'cross-site' },
    { host: 'rebound.test' },
  ]) {
    expect((await post('/control/start', {}, headers)).status).toBe(403);
    expect((await get('/status', headers)).status).toBe(403);
    expect(await watchTraffic(server.url, '', { headers })).toBe(403);
  }
  expect(server.chargers[0].getState()).toBe('Available');
  expect((await post('/control/start', {}, { origin: server.url })).status).toBe(200);
});

test('a link on another site may open the dashboard', async () => {
  const { get } = await bootedServer();
  const headers = { 'sec-fetch-site': 'cross-site', 'sec-fetch-mode': 'navigate' };
  expect((await get('/', headers)).status).toBe(200);
  expect((await get('/status', headers)).status).toBe(403);
});

test('no answer or frame shows a password or key', async () => {
  const [oldKey, newKey] = ['ab', 'cd'].map((byte) => byte.repeat(20));
  const { csms, server, post, read } = await bootedServer({
    ace: true,
    apiSecret: 'hush-api',
    stations: [
      { evseId: 'A', chargerPassword: 'hush-ace', configuration: { AuthorizationKey: oldKey } },
    ],
  });
  const frames = await watchTraffic(server.url, '?evseId=A&recent=true');
  const withSecret = httpClient(server.url, bearer('hush-api'));
  const answers = [
    await withSecret.post('/stations', {
      evseId: 'B',
      chargerPassword: 'hush-b',
      csmsUrl: csms.url.replace('//', '//B:hush-url@'),
    }),
    await withSecret.post('/stations', {
      evseId: 'C',
      chargerPassword: 'hush-c',
      csmsUrl: csms.url.replace('ws://', 'ftp://C:hush-url@'),
    }),
    await withSecret.post('/stations', '{"chargerPassword": hush-typo}'),
    await withSecret.post('/ocpp/cs/get-configuration'),
  ];
  await csms.send('A', 'ChangeConfiguration', {
    key: 'PW-SetChargerPassword',
    value: 'hush-ace:hush-new',
  });
  await csms.send('A', 'GetConfiguration', {});
  await csms.send('A', 'ChangeConfiguration', { key: 'AuthorizationKey', value: newKey });
  await eventually(
    () => frames.filter(({ action }) => action === 'ChangeConfiguration').length === 4,
  );
  await post('/api/login?evseId=A', { password: 'hush-new' });
  await post('/api/login?evseId=B', { password: 'hush-b' });

  const { paths } = await read('/openapi.json');
  for (const path of Object.keys(paths).filter((path) => paths[path].get)) {
    for (const evseId of ['A', 'B']) {
      answers.push(
        await httpClient(server.url).get(`${path.replace('{connectorId}', '1')}?evseId=${evseId}`),
      );
      expect(answers.at(-1).status, path).toBe(200);
    }
  }
  expect(JSON.stringify([answers, frames])).not.toMatch(
    new RegExp(`hush|${oldKey}|${newKey}`, 'i'),
  );
});

test.skipIf(!openssl)('with a certificate it serves HTTPS', async () => {
  const { ca, issue } = authority();
  const { server } = await bootedServer({ tls: issue('server') });
  const [response] = await once(getSecurely(`${server.url}/health`, { ca }), 'response');
  expect(response.resume().statusCode).toBe(200);
  await expect(
    startServer({ port: 0, count: 1, tls: { cert: 'a.pem', key: 'a.key' } }),
  ).rejects.toThrow('in PEM');
});

test('a port that is taken is a clear error', async () => {
  const { port } = await serve((_request, response) => response.end());
  await expect(startServer({ port, count: 1 })).rejects.toMatchObject({
    code: 'OCPP_LISTEN_FAILED',
    message: expect.stringContaining('in use'),
  });
});
