import { expect, test } from 'vitest';
import { isForeignRequest, isLoopbackHost, secretMatches } from '../src/index.js';

test('loopback is known in every spelling, and nothing else is', () => {
  const loopback = ['LocalHost', '127.0.0.1', '127.9.9.9', '::1', '[::1]', '::ffff:127.0.0.1'];
  const others = ['', '0.0.0.0', '::', '192.0.2.1', '127.0.0.1.example.com', 'localhost.example'];
  expect([...loopback, ...others].filter(isLoopbackHost)).toEqual(loopback);
});

test.each([
  [{ host: 'localhost:80' }, true, false],
  [{ host: '[::1]:81', origin: 'http://[::1]:81', secFetchSite: 'same-origin' }, true, false],
  [{ host: 'localhost:81', origin: 'http://localhost:82' }, true, true],
  [{ host: 'localhost:81', origin: 'null' }, true, true],
  [{ host: 'localhost:81', secFetchSite: 'cross-site' }, true, true],
  [{ host: 'rebound.example:81', origin: 'http://rebound.example:81' }, true, true],
  [{ host: 'own.example:81', origin: 'http://own.example:81' }, false, false],
])('%j with loopbackOnly %s is foreign: %s', (source, loopbackOnly, expected) => {
  expect(isForeignRequest(source, { loopbackOnly })).toBe(expected);
});

test('only the secret matches', () => {
  const given = ['secret', 'Secret', 'secrets', '', undefined];
  expect(given.filter((text) => secretMatches(text, 'secret'))).toEqual(['secret']);
});
