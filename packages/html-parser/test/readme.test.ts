import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readmeExamples, runExample, tempFolder } from '@skein/testing';
import { expect, test } from 'vitest';

// The example in HTML is run by browser.test.ts.
const examples = readmeExamples(new URL('../README.md', import.meta.url));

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
