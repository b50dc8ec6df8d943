import { runNode } from '@skein/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  camelCaseTwin,
  counted,
  editDistance,
  nearestName,
  optionChecks,
  optionOrTwin,
} from '../src/index.js';

const check = optionChecks((message, field) => Object.assign(new Error(message), { field }));

test.each([
  [() => check.number('n', NaN), 'n must be a number, 0 or more, not NaN'],
  [() => check.number('n', '5', { min: 1, max: 9 }), 'n must be a number from 1 to 9, not "5"'],
  [() => check.ms('n', -1), 'n must be a number of milliseconds, 0 or more, not -1'],
  [() => check.integer('n', 1.5), 'n must be a whole number, 0 or more, not 1.5'],
  [() => check.integer('n', 2n), 'n must be a whole number, 0 or more, not 2n'],
  [() => check.text('n', ''), 'n must be text that is not empty, not ""'],
  [() => check.text('n', 'abc', 2), 'n must be text of 1 to 2 characters, not "abc"'],
  [() => check.text('n', { password: 'x' }), 'n must be text that is not empty, not an object'],
  [() => check.textList('n', [1]), 'n must be a list of texts, not a list'],
  [() => check.oneOf('n', 'c', ['a', 'b']), 'n must be one of a, b, not "c"'],
  [() => check.record('n', null), 'n must be an object, not null'],
  [() => check.callback('n', undefined), 'n must be a function'],
])('a bad option is named in its error: %#', (run, message) => {
  expect(run).toThrow(expect.objectContaining({ message, field: 'n' }));
});

test('a good option comes back, and Infinity is a whole number where there is no limit', () => {
  expect(check.integer('n', Infinity)).toBe(Infinity);
  expect(check.oneOf('n', false, [true, false])).toBe(false);
  expect(() => check.integer('n', Infinity, { max: 5 })).toThrow('from 0 to 5');
});

test('an upper-case option has a camelCase twin, and wins over it', () => {
  expect(camelCaseTwin('CRAWL_DELAY_MS')).toBe('crawlDelayMs');
  expect(optionOrTwin({ maxPages: 0 }, 'MAX_PAGES')).toEqual({ name: 'maxPages', value: 0 });
  expect(optionOrTwin({ maxPages: 1, MAX_PAGES: 2 }, 'MAX_PAGES').value).toBe(2);
  expect(optionOrTwin({}, 'MAX_PAGES')).toEqual({ name: 'MAX_PAGES', value: undefined });
});

test.each([
  ['conectors', 'connectors'],
  ['max_pages', 'maxPages'],
  ['delay', 'crawlDelayMs'],
  ['timeout', 'timeoutMs'],
])('the name nearest to %s is %s', (name, nearest) => {
  const known = ['retries', 'maxDepth', 'maxPages', 'connectors', 'crawlDelayMs', 'timeoutMs'];
  expect(nearestName(name, known)).toBe(nearest);
});

test('edit distance is a metric', () => {
  expect(editDistance('kitten', 'sitting')).toBe(3);
  const word = fc.string({ unit: fc.constantFrom('a', 'b', 'c'), maxLength: 8 });
  const holds = (a, b, c) =>
    editDistance(a, b) === editDistance(b, a) &&
    (editDistance(a, b) === 0) === (a === b) &&
    editDistance(a, c) <= editDistance(a, b) + editDistance(b, c);
  fc.assert(fc.property(word, word, word, holds), { seed: 21 });
});

test('an unknown option gives one warning, with the nearest known one', async () => {
  const script = `
    import { Throttle } from '@skein/core';
    process.on('warning', ({ code, message }) => console.log(code, message));
    for (const _ of [1, 2]) new Throttle({ minGap: 5, maxConcurrent: 1, unset: undefined });`;
  const cwd = new URL('..', import.meta.url);
  const { stdout } = await runNode(['--input-type=module', '-e', script], { cwd });
  expect(stdout).toBe(
    'SKEIN_UNKNOWN_OPTION Throttle has no option "minGap", and ignores it. The nearest is "minGapMs".\n',
  );
});

test('a count has its noun in the right number', () => {
  expect([counted(1, 'page'), counted(1200, 'page'), counted(0, 'class', 'classes')]).toEqual([
    '1 page',
    '1,200 pages',
    '0 classes',
  ]);
});
