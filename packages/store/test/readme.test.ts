import { readFileSync } from 'node:fs';
import { manualPages, readmeExamples, runExample } from '@skein/testing';
import { expect, test } from 'vitest';

const examples = manualPages(new URL('..', import.meta.url)).flatMap((page) =>
  readmeExamples(page),
);

test.each(examples)('the example under $heading prints what it says', async (example) => {
  const promised = [...example.code.matchAll(/console\.log\(.*\/\/ (.*)$/gm)].map(
    ([, line]) => line,
  );
  // lowdb keeps its data in memory when it sees the environment of a test.
  const printed = await runExample(example, { env: { NODE_ENV: undefined } });
  expect(printed.trimEnd().split('\n')).toEqual(promised);
});

test('the manual lists every error code', () => {
  const codesIn = (path) => {
    const text = readFileSync(new URL(path, import.meta.url), 'utf8');
    return [...new Set(text.match(/STORE_\w+/g))].sort();
  };
  expect(codesIn('../docs/limits-and-errors.md')).toEqual(codesIn('../src/errors.ts'));
});
