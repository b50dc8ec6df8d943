import type { Options } from 'tsup';
import { licenceNotices, packageBuild } from '../../tsup.base.js';
import { legacyDecodersBuild, withLegacyDecoders } from './tsup.legacy-decoders.js';

// `entities` is an ES module only, which not every `require` can load. One file also imports faster.
const bundling: Options = {
  noExternal: [/^entities\//],
  splitting: false,
  footer: { js: licenceNotices(['entities']) },
};

const client: Options = {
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
    options.dts ? options : withLegacyDecoders({ ...options, ...bundling }),
  ),
  legacyDecodersBuild,
];
