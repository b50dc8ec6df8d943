import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '@skein/testing';
import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import { importRule } from '../lint/import-rules.js';

test.each([
  ['@skein/core', undefined],
  ['./neighbour.js', undefined],
  ['../errors.js', undefined],
  ['@skein/store', 'sibling'],
  ['@skein/core/src/errors.js', 'sibling'],
  ['../../../core/src/index.js', 'outside'],
  ['../high/other.js', 'cycle'],
])('importing %s from a low folder: %s', (specifier, problem) => {
  const cwd = tempFolder();
  const src = join(cwd, 'packages', 'demo', 'src');
  mkdirSync(join(src, 'high'), { recursive: true });
  writeFileSync(join(src, 'high', 'user.ts'), `import type { A } from '../low/a.js';`);
  const config = {
    plugins: { skein: { rules: { imports: importRule } } },
    rules: { 'skein/imports': ['error', { demo: ['core'] }] },
  };
  const file = join(src, 'low', 'b.js');
  const messages = new Linter({ cwd }).verify(`import '${specifier}';`, config, file);
  expect(messages.map(({ messageId }) => messageId)).toEqual(problem ? [problem] : []);
});
