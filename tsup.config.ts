import { existsSync, readdirSync } from 'node:fs';
import type { Options } from 'tsup';
import { commandSource, commonOptions, publicEntries } from './tsup.base.js';

// npm installs only the root from a git URL, so the root is an umbrella over every package.
const libraries: Record<string, string> = {};
const commands: Record<string, string> = {};
for (const folder of readdirSync('packages')) {
  for (const [name, source] of Object.entries(publicEntries(`packages/${folder}`))) {
    libraries[`${folder}/${name}`] = source;
  }
  const command = `packages/${folder}/${commandSource}`;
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
