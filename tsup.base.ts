import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import type { Options } from 'tsup';
import { lazyRequire } from './tools/build/lazy-require.js';
import { licences } from './tools/build/licences.js';
import { rawText } from './tools/build/raw-text.js';

export const commandSource = 'src/cli/main.ts';

export const commonOptions: Options = {
  target: 'node20',
  removeNodeProtocol: false,
  esbuildPlugins: [rawText, licences],
  plugins: [lazyRequire],
};

/** A package's public entries: `index`, and `src/<name>/index.ts` for each exported subpath. */
export function publicEntries(folder = '.'): Record<string, string> {
  const { exports } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const subpaths = Object.keys(exports).flatMap((key) => /^\.\/(\w+)$/.exec(key)?.[1] ?? []);
  return {
    index: `${folder}/src/index.ts`,
    ...Object.fromEntries(subpaths.map((name) => [name, `${folder}/src/${name}/index.ts`])),
  };
}

/**
 * The build of one package: ESM, CJS and types for `src/index.ts` and each subpath, and the
 * command, where there is one, as `dist/cli.js`.
 */
export function packageBuild(): Options[] {
  const entry = publicEntries();
  const command: Record<string, string> = existsSync(commandSource) ? { cli: commandSource } : {};
  return [
    { ...commonOptions, entry: { ...entry, ...command }, format: 'esm' },
    {
      ...commonOptions,
      entry,
      format: 'cjs',
      // Splitting would rewrite the class fields and rename the classes.
      splitting: false,
      shims: true,
      // Jest has no `import()`, so it becomes a `require`.
      esbuildOptions: (options) => void (options.supported = { 'dynamic-import': false }),
    },
    { entry, format: ['esm', 'cjs'], dts: { only: true } },
  ];
}

/**
 * Some libraries are ES modules only, or depend on one, so that not every `require` can load them.
 * This bundles one as `dist/<name>.cjs`, and `redirect` makes a build load that file in its place.
 */
export function sideBundle(name: string, library: string) {
  const build: Options = {
    ...commonOptions,
    entry: { [name]: createRequire(resolve('package.json')).resolve(library) },
    format: 'cjs',
    noExternal: [/^(?!node:)/],
    minify: true,
  };
  const redirect = (options: Options): Options => {
    const plugin: NonNullable<Options['esbuildPlugins']>[number] = {
      name: 'side-bundle',
      setup({ onResolve, onLoad }) {
        // A browser's build has an empty module in its place.
        const target =
          options.platform === 'browser'
            ? { path: library, namespace: 'empty' }
            : { path: `./${name}.cjs`, external: true };
        onResolve({ filter: new RegExp(`^${library}$`) }, () => target);
        onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: '' }));
      },
    };
    return {
      ...options,
      // tsup would leave a dependency to the user's `node_modules` before any plugin is asked.
      noExternal: [...(options.noExternal ?? []), library],
      esbuildPlugins: [plugin, ...(options.esbuildPlugins ?? [])],
    };
  };
  return { build, redirect };
}
