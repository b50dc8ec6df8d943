import { once } from 'node:events';
import { createServer } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
import zlib from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createClient } from './helpers/client.js';

/** Answers each request with these very bytes, in the pieces that `answer` gives. */
async function rawServer(answer, { keepOpen = false } = {}) {
  const seen = { requests: 0, connections: 0 };
  const server = createServer({ noDelay: true }, (socket) => {
    seen.connections++;
    onTestFinished(() => void socket.destroy());
    socket.on('error', () => {});
    socket.on('data', async (request) => {
      if (!/^[A-Z]+ /.test(String(request))) return;
      seen.requests++;
      for (const piece of [typeof answer === 'function' ? answer() : answer].flat()) {
        socket.write(piece, 'latin1');
        await nextTurn();
      }
      if (!keepOpen) socket.end();
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { origin: `http://127.0.0.1:${server.address().port}`, seen };
}

const ok = 'HTTP/1.1 200 OK\r\n';
const withField = (lines) => `${ok}${lines}\r\nContent-Length: 5\r\n\r\nhello`;
const chunked = (body) => `${ok}Transfer-Encoding: chunked\r\n\r\n${body}`;

const readable = [
  ['a control character', withField('X: a\x01b\x7f'), { x: 'a b ' }],
  ['one in a cookie', withField('Set-Cookie: a=\x01\r\nSet-Cookie: b=2'), { 'set-cookie': 'b=2' }],
  ['a folded header', withField('X: a\r\n \tb'), { x: 'a b' }],
  ['bare line feeds', 'HTTP/1.1 200 OK\nX: a\nContent-Length: 5\n\nhello', { x: 'a' }],
  ['100 Continue', `HTTP/1.1 100 Continue\r\n\r\n${withField('X: a')}`, { x: 'a' }],
  ['a length twice', withField('Content-Length: 5'), { 'content-length': '5' }],
  ['a length as a list', `${ok}Content-Length: 5, 5\r\n\r\nhello`, {}],
  [
    'a length with chunks',
    `${ok}Content-Length: 99\r\nTransfer-Encoding: chunked\r\n\r\n5\r\nhello\r\n0\r\n\r\n`,
    {},
  ],
  ['a space before the colon', withField('Expires : 0'), { expires: '0' }],
  ['a space in a name', withField('Cache Control: x\r\nX: a'), { x: 'a' }],
  ['a line with no colon', withField('nothing\r\n: here\r\nX: a'), { x: 'a' }],
  ['spaces after a chunk size', chunked('2  \r\nhe\r\n3\t;a=b\r\nllo\r\n0 \r\n\r\n'), {}],
  ['chunks with bare line feeds', chunked('5\nhello\n0\nX : y\n\n'), {}],
  ['a loose status line', '\r\n\xef\xbb\xbfhttp/1.1  200\r\nContent-Length: 5\r\n\r\nhello', {}],
];

describe('responses that browsers read', () => {
  test.each(readable)('%s', async (_name, bytes, headers) => {
    const { origin, seen } = await rawServer(bytes, { keepOpen: true });
    const client = createClient({ retries: 0 });
    const trimmed = Object.entries(headers).map(([name, value]) => [name, value.trim()]);
    const response = await client.fetch(origin, { method: 'POST', body: 'a' });
    expect([response.status, String(response.body)]).toEqual([200, 'hello']);
    for (const [name, value] of trimmed) expect(response.headers[name].trim()).toBe(value);
    expect(String(await buffer((await client.stream(origin)).body))).toBe('hello');
    expect(seen.requests).toBe(2);
  });

  test('wherever the bytes are split', async () => {
    let pieces;
    const { origin } = await rawServer(() => pieces, { keepOpen: true });
    const client = createClient({ retries: 0 });
    const cuts = fc.uniqueArray(fc.nat(100), { maxLength: 12 });
    const property = fc.asyncProperty(fc.constantFrom(...readable), cuts, async ([, bytes], at) => {
      const edges = [0, ...at.sort((a, b) => a - b)];
      pieces = edges.map((edge, index) => bytes.slice(edge, edges[index + 1]));
      expect(String((await client.fetch(origin)).body)).toBe('hello');
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test.each([
    [['text/plain, Text/HTML'], 'text/html', undefined],
    [['text/html; charset=koi8-r', '*/*', 'text/html'], 'text/html', 'koi8-r'],
    [['text/plain; charset=koi8-r', 'text/html'], 'text/html', undefined],
    [['text/html', 'charset=koi8-r'], 'text/html', 'koi8-r'],
    [['text/html; a="b, c/d"'], 'text/html', undefined],
    [['html', 'unknown/unknown'], undefined, undefined],
  ])('Content-Type %j', async (values, mediaType, charset) => {
    const lines = values.map((value) => `Content-Type: ${value}`).join('\r\n');
    const { origin } = await rawServer(withField(lines));
    expect(await createClient().fetch(origin)).toMatchObject({ mediaType, charset });
  });

  test('through a proxy too', async () => {
    const { origin } = await rawServer(withField('Expires : 0'));
    const response = await createClient({ proxy: origin }).fetch('http://site.test/');
    expect(String(response.body)).toBe('hello');
  });

  test('a length that is no number leaves the end to the connection', async () => {
    const { origin } = await rawServer(`${ok}Content-Length: -1\r\n\r\nhello`);
    expect(String((await createClient().fetch(origin)).body)).toBe('hello');
  });

  test.each([
    ['a broken head', withField('Expires : 0')],
    ['bytes past its end', `${withField('X: a')} and some more`],
  ])('a connection is not used again after a response with %s', async (_name, bytes) => {
    const { origin, seen } = await rawServer(bytes, { keepOpen: true });
    const client = createClient({ retries: 0 });
    for (let count = 0; count < 4; count++) {
      expect(String((await client.fetch(origin)).body)).toBe('hello');
    }
    expect(seen.connections).toBe(4);
  });

  test.each([
    [`${ok}Expires : 0\r\nContent-Length: 9\r\n\r\nhello`, 'HTTP_CONNECTION_LOST'],
    [chunked('5 \r\nhello\r\n'), 'HTTP_CONNECTION_LOST'],
    [chunked('9 \r\nhello'), 'HTTP_CONNECTION_LOST'],
    [chunked('zz\r\nhello\r\n0\r\n\r\n'), 'HTTP_CONNECTION_LOST'],
    [`${ok}Expires : 0\r\n`, 'HTTP_BAD_RESPONSE'],
    [`${ok}Expires: 0\r\n`, 'HTTP_CONNECTION_LOST'],
    [withField('Content-Length: 4'), 'HTTP_BAD_RESPONSE'],
  ])('%j is still an error', async (bytes, code) => {
    const { origin } = await rawServer(bytes);
    await expect(createClient({ retries: 0 }).fetch(origin)).rejects.toMatchObject({ code });
  });

  test('a head past the limit is refused', async () => {
    const { origin } = await rawServer(`${ok}X: ${'a'.repeat(600_000)}`, { keepOpen: true });
    await expect(createClient().fetch(origin)).rejects.toMatchObject({ code: 'HTTP_BAD_RESPONSE' });
  });
});

describe('compressed bodies that browsers read', () => {
  const text = Array.from({ length: 40_000 }, (_, index) => index * 7919).join(' ');
  const gzip = zlib.gzipSync(text);
  const named = Buffer.concat([
    Buffer.from('1f8b080c000000000003020041426100', 'hex'),
    gzip.subarray(10),
  ]);

  async function read(coding, ...parts) {
    const head = `${ok}Content-Encoding: ${coding}\r\nConnection: close\r\n\r\n`;
    const { origin } = await rawServer([head, ...parts]);
    return String((await createClient({ retries: 0 }).fetch(origin)).body);
  }

  test.each([
    ['gzip without its trailer', 'gzip', [gzip.subarray(0, -8)]],
    ['gzip with half a trailer', 'gzip', [gzip.subarray(0, -3)]],
    ['gzip with a wrong trailer', 'gzip', [gzip.subarray(0, -8), Buffer.alloc(8, 1)]],
    ['gzip with text after it', 'gzip', [gzip, '<!-- cached -->']],
    ['gzip with a file name', 'gzip', [named]],
    ['gzip in two members', 'gzip', [text.slice(0, 9), text.slice(9)].map((t) => zlib.gzipSync(t))],
    ['deflate without its checksum', 'deflate', [zlib.deflateSync(text).subarray(0, -4)]],
    [
      'brotli with text after it',
      'br',
      [zlib.brotliCompressSync(text, { params: { 1: 1 } }), '\n'],
    ],
  ])('%s', async (_name, coding, parts) => {
    expect((await read(coding, ...parts)) === text).toBe(true);
    expect(
      (await read(coding, Buffer.concat(parts.map((part) => Buffer.from(part))))) === text,
    ).toBe(true);
  });

  test.each([3, 10, 500, gzip.length - 9])('gzip that is cut at byte %i fails', async (end) => {
    await expect(read('gzip', gzip.subarray(0, end))).rejects.toMatchObject({
      code: 'HTTP_CONNECTION_LOST',
    });
  });

  test('zstd is decoded where Node can, in every frame, and a cut one fails', async () => {
    // "hello" as one raw block.
    const hello = Buffer.from('28b52ffd200529000068656c6c6f', 'hex');
    if (!zlib.zstdCompressSync) {
      return expect(read('zstd', hello)).rejects.toMatchObject({ code: 'HTTP_BAD_ENCODING' });
    }
    const frame = zlib.zstdCompressSync(text);
    expect((await read('zstd', hello, frame)) === `hello${text}`).toBe(true);
    await expect(read('zstd', frame.subarray(0, -9))).rejects.toMatchObject({
      code: 'HTTP_CONNECTION_LOST',
    });
  });
});
