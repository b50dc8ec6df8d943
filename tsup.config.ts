import { existsSync, readdirSync } from 'node:fs';
import type { Options } from 'tsup';
import { commandSource, commonOptions } from './tsup.base.js';

// npm installs only the root from a git URL, so the root is an umbrella over every package.
const libraries: Record<string, string> = {
  'crawler/redis': 'packages/crawler/src/redis/index.ts',
  'crawler/browser': 'packages/crawler/src/browser/index.ts',
};
const commands: Record<string, string> = {};
for (const folder of readdirSync('packages')) {
  const [library, command] = [
    `packages/${folder}/src/index.ts`,
    `packages/${folder}/${commandSource}`,
  ];
  if (existsSync(library)) libraries[`${folder}/index`] = library;
  if (existsSync(command)) commands[`${folder}/cli`] = command;
}

// ESM alone, so that there is one copy of each class. Node 20.19 can `require` it.
export default {
  ...commonOptions,
  entry: { ...libraries, ...commands },
  format: 'esm',
  dts: { entry: libraries },
  clean: true,
} satisfies Options;
