import { EventEmitter } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { freePort, serve } from '@skein/testing';
import { expect, onTestFinished, test } from 'vitest';
import { Client, Server } from '../src/index.js';

/** A server whose crawlers only record what they are told, and fetch nothing. */
async function listening(options = {}) {
  const calls = [];
  function create(domain) {
    if (domain.hostname === 'broken.test') throw new Error('No crawler for this site');
    const crawler = Object.assign(new EventEmitter(), { domain });
    for (const method of ['start', 'pause', 'resume', 'end']) {
      crawler[method] = () => {
        calls.push(`${method} ${domain.host}`);
        if (method === 'end') crawler.emit('exit');
      };
    }
    return crawler;
  }
  const server = new Server(0, '127.0.0.1', { create }, options);
  await server.listen();
  onTestFinished(() => server.close());
  return { server, calls, client: new Client(server.port, server.host, { token: options?.token }) };
}

function post(server, body, headers = {}, path = '/crawlers') {
  return new Promise((resolve, reject) => {
    const sent = request(server.url + path, { method: 'POST', headers, agent: false }, (response) =>
      text(response).then((json) => resolve({ status: response.statusCode, ...JSON.parse(json) })),
    );
    sent.on('error', reject).end(body);
  });
}

test('the defaults are port 8088 on localhost', () => {
  expect(new Server().url).toBe('http://localhost:8088');
  expect(new Client()).toMatchObject({ port: 8088, host: 'localhost' });
});

test('takes bare domains and URLs, and runs one crawler for each', async () => {
  const { client, calls } = await listening();
  const hrefs = [
    'https://a.test/',
    'http://b.test/news',
    'http://localhost:81/',
    'https://c.test/',
  ];
  expect(
    await client.crawl([' a.test', hrefs[1], 'localhost:81', new URL(hrefs[3]), 'A.test']),
  ).toEqual({ statusCode: 200, response: { started: hrefs, alreadyRunning: [hrefs[0]] } });
  expect(await client.listCrawlers()).toEqual(hrefs);
  expect(calls).toHaveLength(4);
});

test('pauses, resumes and ends crawlers, and ends the rest when it closes', async () => {
  const { server, client, calls } = await listening();
  await client.crawl(['a.test', 'b.test']);
  await client.pause('a.test');
  await new Promise((resolve) => client.resume(['a.test'], resolve));
  expect((await client.end(['a.test', 'c.test'])).response).toEqual({
    affected: ['https://a.test/'],
    notRunning: ['https://c.test/'],
  });
  expect(await client.listCrawlers()).toEqual(['https://b.test/']);
  await new Promise((resolve) => server.close(resolve));
  expect(calls.slice(2)).toEqual(['pause a.test', 'resume a.test', 'end a.test', 'end b.test']);
});

test.each([
  ['that is no JSON', '[', 400],
  ['that is no list', '{}', 400],
  ['with a number', '[1]', 400],
  ['with a site that is none', '["a.test", "file:///page.html"]', 400],
  ['with a row of a table', '["a.test,remark"]', 400],
  ['with too many sites', '["a.test", "b.test", "c.test"]', 429],
  ['for which the factory throws', '["broken.test"]', 500],
])('refuses a body %s, and starts nothing', async (_what, body, status) => {
  const { server, calls } = await listening({ maxCrawlers: 2 });
  expect(await post(server, body)).toEqual({ status, error: expect.any(String) });
  expect(calls).toEqual([]);
});

test.each([{}, { 'transfer-encoding': 'chunked' }])(
  'limits bodies sent with %j',
  async (headers) => {
    const { server } = await listening();
    const body = (size) => '["a.test"]'.padEnd(size);
    expect(await post(server, body(2 ** 20), headers)).toMatchObject({ status: 200 });
    expect(await post(server, body(2 ** 20 + 1), headers)).toMatchObject({ status: 413 });
  },
);

test.each([
  { origin: 'https://other.test' },
  { origin: 'null' },
  { 'sec-fetch-site': 'cross-site' },
  { host: 'rebound.test', origin: 'http://rebound.test' },
])('refuses a request with %j', async (headers) => {
  const { server, calls } = await listening();
  expect(await post(server, '["a.test"]', headers)).toMatchObject({ status: 403 });
  expect(calls).toEqual([]);
});

test('does not listen beyond loopback without a token', async () => {
  await expect(new Server(0, '0.0.0.0').listen()).rejects.toMatchObject({
    code: 'CRAWL_TOKEN_REQUIRED',
  });
});

test('with a token, answers only those who have it', async () => {
  const { server, client } = await listening({ token: 's3cret' });
  expect(await client.listCrawlers()).toEqual([]);
  for (const token of [undefined, 'guess']) {
    await expect(
      new Client(server.port, server.host, { token }).crawl('a.test'),
    ).rejects.toMatchObject({ code: 'CRAWL_SERVER_REFUSED', status: 401 });
  }
});

test('says when its port is taken', async () => {
  const { port } = await serve(() => {});
  await expect(new Server(port, '127.0.0.1').listen()).rejects.toMatchObject({
    code: 'CRAWL_LISTEN_FAILED',
  });
});

test('a client with no server rejects, or calls back with the error', async () => {
  const client = new Client(await freePort(), '127.0.0.1');
  const unreachable = { code: 'CRAWL_SERVER_UNREACHABLE' };
  const calledBack = (call) => new Promise((resolve) => call((...given) => resolve(given)));
  await expect(client.listCrawlers()).rejects.toMatchObject(unreachable);
  expect(await calledBack((done) => client.listCrawlers(done))).toMatchObject([[], unreachable]);
  expect(await calledBack((done) => client.crawl('a.test', done))).toMatchObject([
    0,
    {},
    unreachable,
  ]);
});
