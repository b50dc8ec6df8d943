import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer as createHttpsServer } from 'node:https';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { findOnPath, freePort, needs, serve, tempFolder } from '@skein/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createClient } from './helpers/client.js';

const openssl = needs('OpenSSL', findOnPath('openssl'));

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

async function selfSignedSite() {
  const cwd = tempFolder();
  const command =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key -out cert -subj /CN=site -addext subjectAltName=IP:127.0.0.1';
  execFileSync(openssl, command.split(' '), { cwd, stdio: 'pipe' });
  const [key, cert] = ['key', 'cert'].map((name) => readFileSync(join(cwd, name)));
  const server = createHttpsServer({ key, cert }, ({ socket }) => {
    socket.end('HTTP/1.1 200 OK\r\nExpires : 0\r\nContent-Length: 6\r\n\r\nsecure');
  });
  const port = await listening(server);
  return { server, ca: cert, port, origin: `https://127.0.0.1:${port}` };
}

describe.skipIf(!openssl)('tls', () => {
  test('a certificate is refused unless it is trusted', async () => {
    const { origin, ca } = await selfSignedSite();
    await expect(createClient().fetch(origin)).rejects.toMatchObject({
      code: 'HTTP_CONNECT_FAILED',
      unsent: true,
    });
    for (const tls of [{ ca }, { rejectUnauthorized: false }]) {
      expect(String((await createClient({ tls }).fetch(origin)).body)).toBe('secure');
    }
  });

  test('holds inside the tunnel of a proxy', async () => {
    const { origin, port, ca } = await selfSignedSite();
    const proxy = await serve(() => {});
    proxy.server.on('connect', (_request, socket) => {
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      const site = connect(port, '127.0.0.1').on('error', () => {});
      socket
        .on('error', () => {})
        .pipe(site)
        .pipe(socket);
    });
    const trusting = createClient({ proxy: proxy.origin, tls: { ca } });
    expect(String((await trusting.fetch(origin)).body)).toBe('secure');
    await expect(createClient({ proxy: proxy.origin }).fetch(origin)).rejects.toThrow(
      /self.signed/,
    );
  });

  test('a proxy is not named by its IP address', async () => {
    const { server, origin, ca } = await selfSignedSite();
    const secured = once(server, 'secureConnection');
    server.on('connect', (_request, socket) => socket.end('HTTP/1.1 403 No\r\n\r\n'));
    await expect(createClient({ proxy: origin, tls: { ca } }).fetch(origin)).rejects.toThrow(/403/);
    expect((await secured)[0].servername).toBe(false);
  });
});

test('a SOCKS proxy is spoken to without TLS', async () => {
  const server = createServer((socket) => {
    // No login, a connection granted, and then the site's own answer.
    const answers = ['\x05\0', '\x05\0\0\x01\0\0\0\0\0\0', 'HTTP/1.1 204 OK\r\n\r\n'];
    socket.on('error', () => {}).on('data', () => socket.write(answers.shift(), 'latin1'));
  });
  vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const client = createClient({ proxy: `socks5://127.0.0.1:${await listening(server)}` });
  expect((await client.fetch('http://site.test/')).status).toBe(204);
});

test('a key that is none is refused at once', () => {
  expect(() => createClient({ tls: { key: 'none' } })).toThrow(/^tls cannot be used/);
});

test('timeoutMs alone ends a silent handshake, and its connection with it', async () => {
  const server = createServer((socket) => socket.resume());
  const origin = `https://127.0.0.1:${await listening(server)}`;
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const outcome = createClient({ timeoutMs: 60_000 })
    .fetch(origin)
    .catch((error) => error);
  const [socket] = await once(server, 'connection');
  const closed = once(socket, 'close');
  for (let second = 0; second < 60; second++) await vi.advanceTimersByTimeAsync(1000);
  expect(await outcome).toMatchObject({ code: 'HTTP_TIMEOUT', unsent: true });
  await closed;
});

test('an error tells whether the request may have left', async () => {
  const { origin } = await serve(({ socket }) => socket.resetAndDestroy());
  const client = createClient();
  const post = (url) => client.fetch(url, { method: 'POST', body: 'a' }).catch((error) => error);
  expect(await post(`http://127.0.0.1:${await freePort()}/`)).toMatchObject({ unsent: true });
  expect(await post(origin)).toMatchObject({ unsent: false });
});
