import { freePort, serve } from '@skein/testing';
import { expect, test } from 'vitest';
import { createClient } from './helpers/client.js';

const answering = (text) => serve((_request, response) => response.end(text));

test('HTTP_PROXY gets the whole address and its own credentials', async () => {
  const [site, proxy] = [await answering('direct'), await answering('proxied')];
  const client = createClient({ env: { HTTP_PROXY: `me:pw@127.0.0.1:${proxy.port}` } });
  expect(String((await client.fetch(`${site.origin}/a?b`)).body)).toBe('proxied');
  expect(proxy.requests).toMatchObject([
    { url: `${site.origin}/a?b`, headers: { 'proxy-authorization': `Basic ${btoa('me:pw')}` } },
  ]);
});

test('NO_PROXY goes direct', async () => {
  const [site, proxy] = [await answering('direct'), await answering('proxied')];
  const client = createClient({ env: { http_proxy: proxy.origin, NO_PROXY: 'a.test, 127.0.0.1' } });
  expect(String((await client.fetch(site.origin)).body)).toBe('direct');
});

test('HTTPS_PROXY is asked for a tunnel', async () => {
  const [site, proxy] = [await answering('direct'), await answering('proxied')];
  const tunnels = [];
  proxy.server.on('connect', (request, socket) => {
    tunnels.push(request.url);
    socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
  });
  const client = createClient({ env: { HTTPS_PROXY: proxy.origin } });
  await expect(client.fetch(`https://127.0.0.1:${site.port}/`)).rejects.toMatchObject({
    code: 'HTTP_CONNECT_FAILED',
    message: expect.stringContaining('403'),
  });
  expect(tunnels).toEqual([`127.0.0.1:${site.port}`]);
  expect(String((await client.fetch(site.origin)).body)).toBe('direct');
});

test('a proxy setting that is no address is named', () => {
  expect(() => createClient({ env: { HTTP_PROXY: 'http://[' } })).toThrow(/HTTP_PROXY/);
});

test('the proxies of the option are used in turn, whatever the environment says', async () => {
  const proxies = [await answering('a'), await answering('b')];
  const proxy = proxies.map(({ origin }) => origin);
  const client = createClient({ proxy, env: { NO_PROXY: '*' } });
  let answers = '';
  for (let count = 0; count < 4; count++) answers += (await client.fetch('http://site.test/')).body;
  expect(answers).toBe('abab');
});

test('a proxy that cannot be reached gives its turn to the next, until none is left', async () => {
  const [a, b] = [await answering('a'), await answering('b')];
  const dead = `127.0.0.1:${await freePort()}`;
  const client = createClient({ proxy: [dead, dead, a.origin, dead, b.origin] });
  const post = (by) => by.fetch('http://site.test/', { method: 'POST', body: 'once' });
  let answers = '';
  for (let count = 0; count < 4; count++) answers += (await post(client)).body;
  expect(answers).toBe('abab');
  await expect(post(createClient({ proxy: [dead, dead] }))).rejects.toMatchObject({
    code: 'HTTP_CONNECT_FAILED',
    unsent: true,
  });
});

test('a proxy that wants a login is a failure to connect', async () => {
  const { origin } = await serve((_request, response) => response.writeHead(407).end());
  await expect(createClient({ proxy: origin }).fetch('http://site.test/')).rejects.toMatchObject({
    code: 'HTTP_CONNECT_FAILED',
    message: expect.stringContaining('407'),
  });
});

test.each([[[]], [''], ['ftp://me:secret@proxy.test'], [7]])('the proxy %j is refused', (proxy) => {
  expect(() => createClient({ proxy })).toThrow(/^proxy must be (?!.*secret)/);
});
