// The legacy decoders are large, rarely needed, and ES modules only. So they are bundled into a
// CommonJS file of their own, which `src/input/legacy-decoders.ts` can load at once and on demand.
import { createRequire } from 'node:module';
import type { Options } from 'tsup';
import { licenceNotices } from '../../tsup.base.js';

const library = '@exodus/bytes/encoding.js';
const libraryImport = { filter: /^@exodus\/bytes\/encoding\.js$/ };
const file = './legacy-decoders.cjs';

// A user's bundler follows the plain `require`. In Node.js, an ES module has none.
const requireFromEsm = `(() => {
    try {
      return require("${file}");
    } catch {
      return globalThis.process?.getBuiltinModule?.("node:module").createRequire(import.meta.url)("${file}") ?? {};
    }
  })()`;

/** The build of `dist/legacy-decoders.cjs`. */
export const legacyDecodersBuild: Options = {
  entry: { 'legacy-decoders': createRequire(import.meta.url).resolve(library) },
  format: 'cjs',
  target: 'node20',
  noExternal: [/^@exodus\//],
  minify: true,
  footer: { js: licenceNotices(['@exodus/bytes']) },
};

/** Makes a build load the decoders from that file. A browser's build leaves them out. */
export function withLegacyDecoders(options: Options): Options {
  if (options.dts) return options;
  const redirect: NonNullable<Options['esbuildPlugins']>[number] = {
    name: 'legacy-decoders',
    setup(build) {
      build.onResolve(libraryImport, ({ path }) =>
        options.platform === 'browser'
          ? { path, namespace: 'none' }
          : { path: file, external: true },
      );
      build.onLoad({ filter: /./, namespace: 'none' }, () => ({ contents: '' }));
    },
  };
  const renderChunk = (code: string) => ({
    code: code.replace(`__require("${file}")`, requireFromEsm),
  });
  return {
    ...options,
    esbuildPlugins: [redirect, ...(options.esbuildPlugins ?? [])],
    plugins: [...(options.plugins ?? []), { name: 'legacy-decoders', renderChunk }],
  };
}
