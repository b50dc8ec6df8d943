import type { Options } from 'tsup';
import { commonOptions, packageBuild, sideBundle } from '../../tsup.base.js';

// The legacy decoders are large and rarely needed, so they are a file that is loaded on demand.
const legacyDecoders = sideBundle('legacy-decoders', '@exodus/bytes/encoding.js');

/** esbuild makes a `var` of each top-level constant and class, which V8 then reads anew each time. */
const constantsAgain: NonNullable<Options['plugins']>[number] = {
  name: 'constants-again',
  renderChunk: (code) => ({
    code: code.replace(/\bvar(?= (?:(?:[A-Z_]+|codeAt|indexOf|slice)=|[A-Z]\w+=class))/g, 'const'),
  }),
};

// One file without comments imports fastest. Names are kept, so that stack traces can be read.
const oneFile: Options = {
  // It is an ES module only, which not every `require` can load.
  noExternal: [/^entities\//],
  splitting: false,
  minifyWhitespace: true,
};

function tuned(options: Options): Options {
  return {
    ...options,
    plugins: [...(options.plugins ?? []), ...(options.minify ? [] : [constantsAgain])],
    esbuildOptions(build, context) {
      options.esbuildOptions?.(build, context);
      // Node.js prints the whole line of an uncaught error.
      build.lineLimit = 500;
    },
  };
}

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
    options.dts ? options : tuned(legacyDecoders.redirect({ ...options, ...oneFile })),
  ),
  legacyDecoders.build,
];
