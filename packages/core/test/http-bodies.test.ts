import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { freePort, serve } from '@skein/testing';
import { describe, expect, test, vi } from 'vitest';
import { sleep } from '../src/index.js';
import { createClient, loopbackLookup } from './helpers/client.js';

const text = 'Größe matters. '.repeat(2000);

function encoded(coding, bytes) {
  return serve((_request, response) => {
    response.writeHead(200, { 'content-encoding': coding });
    response.write(bytes.subarray(0, 1));
    setImmediate(() => response.end(bytes.subarray(1)));
  });
}

/** A server that never ends its body. `closed` resolves when the client hangs up. */
async function dripping(headers = {}) {
  let hungUp;
  const closed = new Promise((resolve) => (hungUp = resolve));
  const server = await serve((_request, response) => {
    response.writeHead(200, headers).flushHeaders();
    const timer = setInterval(() => response.write('0123456789'), 5);
    response.on('close', () => hungUp(clearInterval(timer)));
  });
  return { ...server, closed };
}

describe('content codings', () => {
  test.each([
    ['gzip', gzipSync(text)],
    ['X-GZIP', gzipSync(text)],
    ['br', brotliCompressSync(text)],
    ['deflate', deflateSync(text)],
    ['deflate', deflateRawSync(text)],
    ['gzip, br', brotliCompressSync(gzipSync(text))],
    ['utf-8', Buffer.from(text)],
  ])('%s is decoded (%#)', async (coding, bytes) => {
    const { origin } = await encoded(coding, bytes);
    const client = createClient();
    expect(String((await client.fetch(origin)).body)).toBe(text);
    expect(String(await buffer((await client.stream(origin)).body))).toBe(text);
  });

  test('an empty body needs no decoding', async () => {
    const { origin } = await encoded('gzip', Buffer.alloc(0));
    expect((await createClient().fetch(origin)).body).toHaveLength(0);
  });

  test.each([
    ['gzip', Buffer.from(text), 'HTTP_BAD_ENCODING'],
    ['br', Buffer.alloc(50, 0xff), 'HTTP_BAD_ENCODING'],
    ['zstd', Buffer.from(text), 'HTTP_BAD_ENCODING'],
    ['gzip, gzip, gzip, gzip', gzipSync(text), 'HTTP_BAD_ENCODING'],
    ['gzip', gzipSync(text).subarray(0, 50), 'HTTP_CONNECTION_LOST'],
  ])('a broken %s body is refused (%#)', async (coding, bytes, code) => {
    const { origin } = await encoded(coding, bytes);
    await expect(createClient().fetch(origin)).rejects.toMatchObject({ code });
  });
});

describe('the cap on the body', () => {
  test('counts decoded bytes, and allows exactly the limit', async () => {
    const { origin } = await encoded('gzip', gzipSync(Buffer.alloc(1e6)));
    const client = createClient();
    expect((await client.fetch(origin, { maxBodyBytes: 1e6 })).body).toHaveLength(1e6);
    await expect(client.fetch(origin, { maxBodyBytes: 1e6 - 1 })).rejects.toMatchObject({
      code: 'HTTP_BODY_TOO_LARGE',
    });
  });

  test.each([{}, { 'content-length': 1e12 }])(
    'hangs up on an endless body (%j)',
    async (headers) => {
      const { origin, closed } = await dripping(headers);
      await expect(createClient({ maxBodyBytes: 25 }).fetch(origin)).rejects.toMatchObject({
        code: 'HTTP_BODY_TOO_LARGE',
      });
      await closed;
    },
  );

  test('can cut the body instead', async () => {
    const { origin, closed } = await dripping();
    const response = await createClient().fetch(origin, { maxBodyBytes: 13, truncate: true });
    expect([String(response.body), response.truncated]).toEqual(['0123456789012', true]);
    await closed;
  });
});

describe('ending a request early', () => {
  test('the deadline covers a dripping body', async () => {
    const { origin } = await dripping();
    const client = createClient({ timeoutMs: 400 });
    const timedOut = { code: 'HTTP_TIMEOUT', retryable: false };
    await expect(client.fetch(origin)).rejects.toMatchObject(timedOut);
    const streamed = client.stream(origin).then(({ body }) => buffer(body));
    await expect(streamed).rejects.toMatchObject(timedOut);
  });

  test('the deadline covers silence', async () => {
    const { origin } = await serve(() => {});
    await expect(createClient().fetch(origin, { timeoutMs: 50 })).rejects.toMatchObject({
      code: 'HTTP_TIMEOUT',
    });
  });

  test('a signal rejects every request with its reason, without a listener warning', async () => {
    const { origin, requests } = await dripping();
    const warned = vi.spyOn(process, 'emitWarning');
    const client = createClient();
    const stop = new AbortController();
    const results = Promise.allSettled(
      Array.from({ length: 20 }, () => client.fetch(origin, { signal: stop.signal })),
    );
    await expect.poll(() => requests.length, { timeout: 20_000 }).toBe(20);
    const reason = new Error('enough');
    stop.abort(reason);
    expect(await results).toEqual(Array(20).fill({ status: 'rejected', reason }));
    await expect(client.fetch(origin, { signal: stop.signal })).rejects.toBe(reason);
    expect(warned).not.toHaveBeenCalled();
  });

  test('accept drops a body at its headers', async () => {
    const { origin, closed } = await dripping({ 'content-type': 'Video/MP4; Charset="X"' });
    const response = await createClient().fetch(origin, { accept: () => false });
    expect(response).toMatchObject({ dropped: true, mediaType: 'video/mp4', charset: 'x' });
    expect(response.body).toHaveLength(0);
    await closed;
  });

  test('destroying a stream that waits on a silent server hangs up', async () => {
    let closed;
    const { origin } = await serve((_request, response) => {
      closed = once(response, 'close');
      response.write('a');
    });
    const { body } = await createClient({ timeoutMs: Infinity }).stream(origin);
    expect(String(await once(body, 'data'))).toBe('a');
    await Promise.all([once(body.destroy(), 'close'), closed]);
  });

  test('close fails the requests under way, and later ones', async () => {
    const { origin, server } = await serve(() => {});
    const client = createClient();
    const pending = client.fetch(origin).catch((error) => error);
    await once(server, 'request');
    await client.close();
    expect(await pending).toMatchObject({ code: 'HTTP_CLIENT_CLOSED' });
    await expect(client.fetch(origin)).rejects.toMatchObject({ code: 'HTTP_CLIENT_CLOSED' });
  });
});

describe('connections', () => {
  test.each([300_000, 3_000_000])(
    'a slow reader gets all %i bytes of a closed one',
    async (size) => {
      const { origin } = await serve(({ socket }) => {
        socket.end(`HTTP/1.1 200 OK\r\nconnection: close\r\n\r\n${'x'.repeat(size)}`);
      });
      const { body } = await createClient().stream(origin);
      await sleep(100);
      expect(await buffer(body)).toHaveLength(size);
    },
  );

  test('are kept alive, but only for the latest origins', async () => {
    const { server, port } = await serve((_request, response) => response.end('hi'));
    server.keepAliveTimeout = 600_000;
    let [opened, open] = [0, 0];
    server.on('connection', (socket) => {
      [opened, open] = [opened + 1, open + 1];
      socket.on('close', () => open--);
    });
    const client = createClient({ lookup: loopbackLookup });
    for (let index = 0; index < 20; index++) await client.fetch(`http://same.test:${port}/`);
    expect(opened).toBeLessThanOrEqual(2);
    for (let index = 0; index < 300; index++) await client.fetch(`http://h${index}.test:${port}/`);
    await expect.poll(() => open, { timeout: 20_000 }).toBe(128);
  });

  test('bad requests and answers name their cause', async () => {
    const client = createClient();
    const { origin } = await serve(({ socket }) => socket.end('SSH-2.0\r\n\r\n'));
    const codeOf = (...args) => client.fetch(...args).catch(({ code }) => code);
    expect(await codeOf(`http://127.0.0.1:${await freePort()}`)).toBe('HTTP_CONNECT_FAILED');
    expect(await codeOf('no address')).toBe('HTTP_INVALID_URL');
    expect(await codeOf('file:///page.html')).toBe('HTTP_INVALID_URL');
    expect(await codeOf(origin)).toBe('HTTP_BAD_RESPONSE');
    expect(await codeOf(origin, { headers: { a: 'b\r\nc: d' } })).toBe('HTTP_INVALID_REQUEST');
    expect(await codeOf(origin, { timeoutMs: NaN })).toBe('INVALID_OPTION');
  });

  test('a bare question mark is sent, and a fragment is not', async () => {
    const { origin } = await serve((request, response) => response.end(request.url));
    expect(String((await createClient().fetch(`${origin}/a?#b`)).body)).toBe('/a?');
  });
});
