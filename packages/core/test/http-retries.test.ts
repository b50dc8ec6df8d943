import { serve } from '@skein/testing';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { backoffMs, parseRetryAfter } from '../src/index.js';
import { createClient } from './helpers/client.js';

function failingOnce(fail) {
  let failed = false;
  return serve((_request, response) => {
    if (failed) return response.end('whole');
    failed = true;
    fail(response);
  });
}

const status = (code, headers) => (response) => response.writeHead(code, headers).end('sorry');

describe('retries', () => {
  test.each([
    ['408', status(408)],
    ['429', status(429)],
    ['500', status(500)],
    ['a reset', (response) => response.socket.resetAndDestroy()],
    [
      'a cut body',
      (response) => {
        response.writeHead(200, { 'content-length': 100 }).write('cut', () => response.destroy());
      },
    ],
  ])('%s is tried again', async (_name, fail) => {
    const { origin, requests } = await failingOnce(fail);
    expect(String((await createClient().fetch(origin)).body)).toBe('whole');
    expect(requests).toHaveLength(2);
  });

  test('the last failure is returned with its body', async () => {
    const { origin, requests } = await serve((_request, response) => status(503)(response));
    const response = await createClient().fetch(origin);
    expect([response.status, String(response.body), requests.length]).toEqual([503, 'sorry', 3]);
  });

  test.each([
    ['a 404', 404, {}, {}],
    ['a POST', 500, {}, { method: 'POST' }],
    ['a long Retry-After', 429, { 'retry-after': '3600' }, {}],
  ])('%s is not tried again', async (_name, code, headers, options) => {
    const { origin } = await failingOnce(status(code, headers));
    expect((await createClient().fetch(origin, options)).status).toBe(code);
  });

  test('Retry-After is waited out', async () => {
    const { origin, requests } = await failingOnce(status(429, { 'retry-after': '1' }));
    await createClient().fetch(origin);
    expect(requests[1].at - requests[0].at).toBeGreaterThanOrEqual(1000);
  });

  test('a signal ends the wait between tries', async () => {
    const { origin } = await failingOnce(status(429, { 'retry-after': '60' }));
    const stop = new AbortController();
    const onHead = () => setTimeout(() => stop.abort(new Error('enough')), 20);
    const pending = createClient().fetch(origin, { signal: stop.signal, onHead });
    await expect(pending).rejects.toThrow('enough');
  });
});

test.each([
  ['2', 2000],
  [' 0 ', 0],
  ['Sun, 06 Nov 1994 08:49:37 GMT', 37_000],
  ['Sunday, 06-Nov-94 08:49:37 GMT', 37_000],
  ['Sun Nov  6 08:49:37 1994', 37_000],
  ['Sun, 06 Nov 1994 08:00:00 GMT', 0],
  ['-1', undefined],
  ['soon', undefined],
])('Retry-After %j means %s ms in any time zone', (value, expected) => {
  vi.stubEnv('TZ', 'Asia/Tokyo');
  expect(parseRetryAfter(value, Date.UTC(1994, 10, 6, 8, 49))).toBe(expected);
  vi.unstubAllEnvs();
});

test('the back-off doubles, and stays spread out at its ceiling', () => {
  const waits = (random) => [0, 1, 2, 2000].map((n) => backoffMs(n, { random: () => random }));
  expect(waits(0)).toEqual([375, 750, 1500, 22_500]);
  expect(waits(0.5)).toEqual([500, 1000, 2000, 26_250]);
  const belowCeiling = (attempt, maxMs) => backoffMs(attempt, { maxMs, random: () => 1 }) <= maxMs;
  fc.assert(fc.property(fc.nat(), fc.nat(), belowCeiling), { seed: 1 });
});
