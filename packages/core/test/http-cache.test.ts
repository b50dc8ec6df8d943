import { copyFileSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { serve, tempFolder } from '@skein/testing';
import { expect, test } from 'vitest';
import { createClient } from './helpers/client.js';

const date = 'Sun, 06 Nov 1994 08:49:37 GMT';

async function site(headers) {
  const page = { headers, body: 'first' };
  const server = await serve((request, response) => {
    const known = request.headers['if-none-match'] ?? request.headers['if-modified-since'];
    const current = page.headers.etag ?? page.headers['last-modified'];
    if (known && known === current) return response.writeHead(304).end();
    const all = { 'content-type': 'text/plain', 'content-encoding': 'gzip', ...page.headers };
    response.writeHead(200, all).end(gzipSync(page.body));
  });
  const cacheDir = tempFolder();
  const get = async (options) => {
    const response = await createClient({ cacheDir }).fetch(server.origin, options);
    return [String(response.body), response.fromCache];
  };
  const entry = () => join(cacheDir, readdirSync(cacheDir)[0]);
  return { ...server, page, cacheDir, get, entry };
}

test.each([
  ['etag', '"1"', '"2"'],
  ['last-modified', date, date.replace('1994', '1995')],
])('a response is revalidated by %s', async (name, before, after) => {
  const { get, page } = await site({ [name]: before });
  expect(await get()).toEqual(['first', false]);
  expect(await get()).toEqual(['first', true]);
  Object.assign(page, { headers: { [name]: after }, body: 'second' });
  expect(await get()).toEqual(['second', false]);
  expect(await get()).toEqual(['second', true]);
});

test('streams use the cache too, and cookies are not stored', async () => {
  const { origin, cacheDir, entry } = await site({ etag: '"1"', 'set-cookie': 'id=hidden' });
  const client = createClient({ cacheDir });
  await text((await client.stream(origin)).body);
  const response = await client.stream(origin);
  expect(response).toMatchObject({ status: 200, fromCache: true, mediaType: 'text/plain' });
  expect(await text(response.body)).toBe('first');
  expect(readFileSync(entry(), 'utf8')).not.toContain('hidden');
});

test.each([
  ['no-store', { 'cache-control': 'no-store' }, {}],
  ['a truncated body', {}, { maxBodyBytes: 2, truncate: true }],
  ['another variant', { vary: 'Accept-Language' }, { headers: { 'accept-language': 'de' } }],
  ['another user', {}, { headers: { authorization: 'Bearer a' } }],
])('%s is not served from the cache', async (_name, headers, firstOptions) => {
  const { get } = await site({ etag: '"1"', ...headers });
  await get(firstOptions);
  expect(await get()).toEqual(['first', false]);
});

test.each([1, 200])('an entry that lost %i bytes is fetched anew', async (lost) => {
  const { get, entry } = await site({ etag: '"1"' });
  await get();
  truncateSync(entry(), readFileSync(entry()).length - lost);
  expect(await get()).toEqual(['first', false]);
});

test('an entry in format 1 opens', async () => {
  const { get, entry } = await site({ etag: '"1"' });
  await get();
  copyFileSync(new URL('fixtures/formats/http-cache-1', import.meta.url), entry());
  expect(await get()).toEqual(['stored sample', true]);
});

test('a cache folder that is a file is named', async () => {
  const { origin, cacheDir } = await site({});
  writeFileSync(join(cacheDir, 'file'), '');
  const client = createClient({ cacheDir: join(cacheDir, 'file') });
  await expect(client.fetch(origin)).rejects.toMatchObject({ code: 'HTTP_CACHE_UNUSABLE' });
});
