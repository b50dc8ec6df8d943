import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { tempFolder } from '@skein/testing';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { importRule } from '../lint/import-rules.js';

const sources = {
  'high/user.ts': `import type { A } from '../low/a.js';`,
  'low/near.ts': `import { far } from './far.js';`,
  'low/far.ts': `import type {\n  B,\n} from './b.js';`,
  'dom/leaf.ts': `import type {\n  Node,\n} from './node.js';`,
  'dom/element.ts': `import { Node } from './node.js';`,
};

function problemsOf(file, code) {
  const cwd = tempFolder();
  const src = join(cwd, 'packages', 'demo', 'src');
  for (const [name, text] of Object.entries(sources)) {
    mkdirSync(dirname(join(src, name)), { recursive: true });
    writeFileSync(join(src, name), text);
  }
  const config = {
    languageOptions: { parser: tseslint.parser },
    plugins: { skein: { rules: { imports: importRule } } },
    rules: { 'skein/imports': ['error', { demo: ['core', 'crawler'] }] },
  };
  const messages = new Linter({ cwd }).verify(code, config, join(src, file));
  return messages.map(({ messageId, message }) => messageId ?? message);
}

test.each([
  ['@skein/core', []],
  ['@skein/crawler/redis', []],
  ['./neighbour.js', []],
  ['../errors.js', []],
  ['@skein/store', ['sibling']],
  ['@skein/core/src/errors.js', ['sibling']],
  ['../../../core/src/index.js', ['outside']],
  ['../high/other.js', ['cycle']],
  ['./near.js', ['cycle']],
])('importing %s from a low folder: %j', (specifier, problems) => {
  expect(problemsOf('low/b.js', `import '${specifier}';`)).toEqual(problems);
});

test.each([
  [`import type { Element } from './element.js';`, []],
  [`import { Leaf } from './leaf.js';`, []],
  [`import { Element } from './element.js';`, ['cycle']],
])(`a DOM's node types may name each other, but not load each other: %s`, (code, problems) => {
  expect(problemsOf('dom/node.js', code)).toEqual(problems);
});
