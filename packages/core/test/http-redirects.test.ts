import { text } from 'node:stream/consumers';
import { serve } from '@skein/testing';
import { expect, test } from 'vitest';
import { createClient } from './helpers/client.js';

function redirecting(location, status = 302) {
  return serve(async (request, response) => {
    if (request.url === '/') response.writeHead(status, { location }).end();
    else response.end(`${request.method} ${request.url} ${await text(request)}`.trim());
  });
}

test('ten redirects are followed, and an eleventh is not', async () => {
  const { origin } = await serve((request, response) => {
    const left = Number(request.url.slice(1));
    response.writeHead(left ? 301 : 200, { location: `/${left - 1}` }).end();
  });
  const client = createClient();
  expect(await client.fetch(`${origin}/10`)).toMatchObject({ status: 200, url: `${origin}/0` });
  await expect(client.fetch(`${origin}/11`)).rejects.toMatchObject({
    code: 'HTTP_TOO_MANY_REDIRECTS',
    url: `${origin}/11`,
  });
});

test('a caller can vet each hop', async () => {
  const { origin, requests } = await redirecting('/private');
  const around = ({ url, redirects, headers }, send) => {
    if (url.pathname === '/private') throw new Error(`refused after ${redirects}`);
    headers.cookie = 'a=1';
    return send();
  };
  await expect(createClient().fetch(origin, { around })).rejects.toThrow('refused after 1');
  expect(requests).toMatchObject([{ url: '/', headers: { cookie: 'a=1' } }]);
});

test('a manual redirect comes back with its location resolved', async () => {
  const { origin } = await redirecting('next?a');
  const { status, location } = await createClient().fetch(origin, { redirect: 'manual' });
  expect([status, location.href]).toEqual([302, `${origin}/next?a`]);
});

test.each([
  [Buffer.from('/café').toString('latin1'), 'GET /caf%C3%A9'],
  ['/caf\xe9', 'GET /caf%E9'],
])('raw bytes in Location are kept (%#)', async (location, expected) => {
  const { origin } = await redirecting(location);
  expect(String((await createClient().fetch(origin)).body)).toBe(expected);
});

test.each(['file:///page.html', 'http://['])('a redirect to %s is refused', async (location) => {
  const { origin } = await redirecting(location);
  await expect(createClient().fetch(origin)).rejects.toMatchObject({ code: 'HTTP_BAD_REDIRECT' });
});

test.each([
  [301, 'GET /next'],
  [303, 'GET /next'],
  [307, 'POST /next data'],
  [308, 'POST /next data'],
])('a POST answered with %i goes on as %s', async (status, expected) => {
  const { origin } = await redirecting('/next', status);
  const { body } = await createClient().fetch(origin, { method: 'post', body: 'data' });
  expect(String(body)).toBe(expected);
});

test('credentials stay with their origin', async () => {
  const other = await serve((_request, response) => response.end());
  const own = await serve((request, response) => {
    response.writeHead(302, { location: request.url === '/' ? '/next' : other.origin }).end();
  });
  const client = createClient({ headers: { 'X-Api-Key': 'k', 'Accept-Language': 'de' } });
  await client.fetch(own.origin.replace('//', '//me:p%40ss@'), { headers: { Cookie: 'c' } });
  const secrets = { authorization: `Basic ${btoa('me:p@ss')}`, cookie: 'c', 'x-api-key': 'k' };
  expect(own.requests).toMatchObject([{ headers: secrets }, { headers: secrets }]);
  const [{ headers }] = other.requests;
  expect(headers['accept-language']).toBe('de');
  expect(Object.keys(secrets).filter((name) => name in headers)).toEqual([]);
});
