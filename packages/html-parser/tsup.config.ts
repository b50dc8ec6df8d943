import { readFileSync } from 'node:fs';
import { packageBuild } from '../../tsup.base.js';

// These are ES modules only, which not every `require` can load. One file also imports faster.
const bundled = ['entities', 'css-select'];

const notices = ['entities']
  .map((name) => `/*! Includes ${name}.\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}*/`)
  .join('\n');

const bundling = {
  noExternal: bundled.map((name) => new RegExp(`^${name}(?:/|$)`)),
  footer: { js: notices },
};

export default [
  ...packageBuild().map((options) => (options.dts ? options : { ...options, ...bundling })),
  {
    ...bundling,
    entry: { client: 'src/index.ts' },
    format: 'iife',
    globalName: 'BFS',
    platform: 'browser',
    target: 'es2022',
    minify: true,
    outExtension: () => ({ js: '.js' }),
  },
];
