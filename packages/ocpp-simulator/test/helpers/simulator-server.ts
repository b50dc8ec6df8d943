import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { Server } from 'node:net';
import { onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { startCentralSystem, startServer } from '../../src/index.js';

/** Waits until `check` gives something truthy, and gives that. */
export const eventually = (check) => vi.waitUntil(check, { timeout: 30_000, interval: 10 });

/** The built-in central system, with every call that it answered. */
export async function recordingCsms(options?) {
  const csms = await startCentralSystem(options);
  onTestFinished(() => csms.close());
  const calls = [];
  csms.on('call', (call) => calls.push(call));
  const payloads = (action) =>
    calls.filter((call) => call.action === action).map(({ payload }) => payload);
  return Object.assign(csms, { calls, payloads });
}

/** Requests that can set any header. A body that is no string or buffer is sent as JSON. */
export function httpClient(origin, commonHeaders = {}) {
  async function send(method, path, body?, headers?) {
    const isRaw = body === undefined || typeof body === 'string' || Buffer.isBuffer(body);
    const request = httpRequest(origin + path, {
      method,
      agent: false,
      headers: { ...commonHeaders, ...headers },
    });
    const [response] = await once(request.end(isRaw ? body : JSON.stringify(body)), 'response');
    // A server that refuses a large body may close before it has all been sent.
    request.on('error', () => {});
    const text = Buffer.concat(await response.toArray()).toString();
    const isJson = response.headers['content-type'] === 'application/json';
    return {
      status: response.statusCode,
      headers: response.headers,
      text,
      body: isJson ? JSON.parse(text) : undefined,
    };
  }
  return {
    send,
    post: (path, body?, headers?) => send('POST', path, body, headers),
    get: (path, headers?) => send('GET', path, undefined, headers),
    read: async (path) => (await send('GET', path)).body,
  };
}

/** Gives the frames as they arrive, or the status with which the upgrade was refused. */
export function watchTraffic(origin, query = '', options?) {
  const socket = new WebSocket(`${origin.replace('http', 'ws')}/ws/traffic${query}`, options);
  const frames = [];
  socket.on('message', (data) => frames.push(JSON.parse(data)));
  return new Promise((resolve, reject) => {
    socket.on('open', () => resolve(frames));
    socket.on('unexpected-response', (_request, response) => resolve(response.resume().statusCode));
    socket.on('error', reject);
  });
}

/** Gives a `host` that puts a server in its public mode, while its socket stays on loopback. */
export function publicHost() {
  const { listen } = Server.prototype;
  const spy = vi.spyOn(Server.prototype, 'listen').mockImplementation(function (options) {
    return listen.call(this, { ...options, host: '127.0.0.1' });
  });
  onTestFinished(() => spy.mockRestore());
  return '0.0.0.0';
}

/** A server whose stations have booted. By default they are A, with two connectors, and B. */
export async function bootedServer({
  authorize = undefined,
  start = startServer,
  ...options
} = {}) {
  const csms = await recordingCsms({ authorize });
  const server = await start({
    port: 0,
    csmsUrl: csms.url,
    rampUpPerSecond: 1000,
    stations: 'count' in options ? undefined : [{ evseId: 'A', connectors: 2 }, { evseId: 'B' }],
    ...options,
    defaults: { rebootMs: 10, reconnect: { initialMs: 10 }, ...options.defaults },
  });
  onTestFinished(() => server.close());
  await eventually(() =>
    server.chargers.every(
      (charger) =>
        csms.stations.get(charger.evseId)?.statuses[charger.snapshot().connectors.length],
    ),
  );
  return { csms, server, ...httpClient(server.url) };
}
