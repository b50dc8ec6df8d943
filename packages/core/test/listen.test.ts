import { createServer } from 'node:http';
import { expect, test } from 'vitest';
import { bearerOf, isFromForeignPage, listen, LOOPBACK, stopListening } from '../src/index.js';

const toError = (message, cause) => new Error(message, { cause });

test('a server listens, reads a Bearer token, refuses a used port, and stops', async () => {
  const server = createServer((request, response) =>
    response.end(`${bearerOf(request)} ${isFromForeignPage(request, LOOPBACK)}`),
  );
  const { port, authority } = await listen(server, { host: LOOPBACK, port: 0, toError });
  expect(authority).toBe(`127.0.0.1:${port}`);

  const ask = async (headers) => (await fetch(`http://${authority}`, { headers })).text();
  expect(await ask({ authorization: 'bearer  a b' })).toBe('a b false');
  expect(await ask({ authorization: 'Basic YTpi', origin: 'http://a.test' })).toBe(
    'undefined true',
  );

  await expect(listen(createServer(), { host: LOOPBACK, port, toError })).rejects.toThrow(
    `Cannot listen on 127.0.0.1, port ${port}: the port is in use`,
  );
  await stopListening(server);
  expect(server.listening).toBe(false);
});
