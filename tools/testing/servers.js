import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

async function listen(server, host) {
  await once(server.listen(0, host), 'listening');
  return server.address().port;
}

/** Serves HTTP on a free loopback port until the test ends, and records what was asked. */
export async function serve(handler, { host = '127.0.0.1' } = {}) {
  const requests = [];
  const server = createServer((request, response) => {
    const { method, url, headers } = request;
    requests.push({ method, url, headers, at: performance.now() });
    handler(request, response);
  });
  const port = await listen(server, host);
  onTestFinished(() => server.close().closeAllConnections());
  return { server, port, origin: `http://${host}:${port}`, requests };
}

/** A loopback port on which nothing listens. */
export async function freePort() {
  const server = createServer();
  const port = await listen(server, '127.0.0.1');
  await once(server.close(), 'close');
  return port;
}
