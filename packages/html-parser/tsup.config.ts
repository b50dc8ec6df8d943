import type { Options } from 'tsup';
import { commonOptions, packageBuild, sideBundle } from '../../tsup.base.js';

// The legacy decoders are large and rarely needed, so they are a file that is loaded on demand.
const legacyDecoders = sideBundle('legacy-decoders', '@exodus/bytes/encoding.js');

// `entities` is an ES module only, which not every `require` can load. One file also imports faster.
const oneFile: Options = { noExternal: [/^entities\//], splitting: false };

const client: Options = {
  ...commonOptions,
  entry: { client: 'src/index.ts' },
  format: 'iife',
  globalName: 'BFS',
  platform: 'browser',
  target: 'es2022',
  minify: true,
  outExtension: () => ({ js: '.js' }),
};

export default [
  ...[...packageBuild(), client].map((options) =>
    options.dts ? options : legacyDecoders.redirect({ ...options, ...oneFile }),
  ),
  legacyDecoders.build,
];
