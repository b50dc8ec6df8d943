import { readFileSync } from 'node:fs';
import { readmeExamples, runExample } from '@skein/testing';
import { expect, test } from 'vitest';

const readme = new URL('../README.md', import.meta.url);

test.each(readmeExamples(readme))(
  'the example under $heading prints what it says',
  async (example) => {
    const promised = [...example.code.matchAll(/console\.log\(.*\/\/ (.*)$/gm)].map(
      ([, line]) => line,
    );
    expect((await runExample(example)).trimEnd().split('\n')).toEqual(promised);
  },
);

test('the README lists every error code', () => {
  const codesIn = (file) => [...new Set(readFileSync(file, 'utf8').match(/STORE_\w+/g))].sort();
  expect(codesIn(readme)).toEqual(codesIn(new URL('../src/errors.ts', import.meta.url)));
});
