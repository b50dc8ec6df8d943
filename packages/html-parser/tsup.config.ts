import { packageBuild } from '../../tsup.base.js';

export default [
  ...packageBuild(),
  {
    entry: { client: 'src/index.ts' },
    format: 'iife',
    globalName: 'BFS',
    platform: 'browser',
    target: 'es2022',
    noExternal: [/./],
    minify: true,
    outExtension: () => ({ js: '.js' }),
  },
];
