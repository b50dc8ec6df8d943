import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readmeExamples, runExample, runNode, tempFolder } from '@skein/testing';
import { expect, test } from 'vitest';
import { serveSite, shelfSite } from './helpers/sites.js';

const readme = new URL('../README.md', import.meta.url);
const address = 'https://example.com/api/';
const outputs = {
  'First example': /^add\(T\) AbstractShelf\nadd\(T,int\) \n[^]*isEmpty\(\) AbstractShelf\n$/,
  'Saving, searching and Markdown':
    /^org\.example\.shelf\.SortedShelf#add\(T,int\)\n# [^]*`copies`: how many/,
  'Progress, problems and stopping': /18 of 18 pages\n0 problems\n$/,
  'Replacing parts': /^0\n$/,
};

function project() {
  const cwd = tempFolder();
  cpSync(shelfSite, join(cwd, 'target/apidocs'), { recursive: true });
  return cwd;
}

test.each(readmeExamples(readme))('the example under $heading runs', async (example) => {
  const replace = { [address]: (await serveSite()).url };
  expect(await runExample(example, { replace, cwd: project() })).toMatch(outputs[example.heading]);
});

test('the command lines run', async () => {
  const { code } = readmeExamples(readme, ['sh']).find(({ heading }) => heading === 'The command');
  const [cwd, { url }] = [project(), await serveSite()];
  const printed = [];
  for (const line of code.trim().split('\n')) {
    const args = line.replace(address, url).replaceAll("'", '').split(' ').slice(1);
    const { status, stdout } = await runNode(
      [fileURLToPath(new URL('../dist/cli.js', import.meta.url)), ...args],
      { cwd },
    );
    expect(status).toBe(0);
    printed.push(stdout);
  }
  expect(readFileSync(join(cwd, 'api/org.example.shelf/SortedShelf.md'), 'utf8')).toContain(
    `](${url}`,
  );
  expect(printed[2]).toMatch(/^org\.example\.shelf\.SortedShelf#add\(T\)\tmethod\thttp/);
  expect(printed[3]).toMatch(/## Methods\n\n- [^]*## Inherited from/);
});
