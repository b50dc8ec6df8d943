import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { manualPages, readmeExamples, runExample, tempFolder } from '@skein/testing';
import { expect, test } from 'vitest';

// browser.test.ts runs the example in HTML, and two pages are run by the tests of their topic.
const examples = manualPages(new URL('..', import.meta.url))
  .filter(({ pathname }) => !/(?:encodings|markdown)\.md$/.test(pathname))
  .flatMap((page) => readmeExamples(page));

test.each(examples)(
  'the example under "$heading" prints what its comments say',
  async (example) => {
    const cwd = tempFolder();
    writeFileSync(join(cwd, 'page.html'), '<meta charset=latin1><title>Café</title>', 'latin1');
    const expected = [...example.code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => `${line}\n`);
    expect(expected).not.toEqual([]);
    expect(await runExample(example, { cwd })).toBe(expected.join(''));
  },
);
