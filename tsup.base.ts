import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Options } from 'tsup';

export const commandSource = 'src/cli/main.ts';

/**
 * Bundles `import text from './file?raw'` as a string, as Vitest does. A TypeScript file is a web
 * page's script, and is first compiled into one module with all that it imports.
 */
const rawText: NonNullable<Options['esbuildPlugins']>[number] = {
  name: 'raw-text',
  setup(build) {
    build.onResolve({ filter: /\?raw$/ }, ({ path, resolveDir }) => ({
      path,
      namespace: 'raw',
      pluginData: resolve(resolveDir, path.replace(/\?raw$/, '')),
    }));
    build.onLoad({ filter: /./, namespace: 'raw' }, async ({ pluginData: file }) => {
      if (!file.endsWith('.ts')) return { contents: readFileSync(file), loader: 'text' };
      const { outputFiles } = await build.esbuild.build({
        entryPoints: [file],
        bundle: true,
        format: 'esm',
        target: 'es2022',
        write: false,
      });
      return { contents: outputFiles[0].text, loader: 'text' };
    });
  },
};

export const commonOptions: Options = {
  target: 'node20',
  removeNodeProtocol: false,
  esbuildPlugins: [rawText],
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
    // Splitting would rewrite the class fields of a CJS build and rename its classes.
    { ...commonOptions, entry, format: 'cjs', splitting: false, shims: true },
    { entry, format: ['esm', 'cjs'], dts: { only: true } },
  ];
}

/** The licences of dependencies that a build bundles, as comments for its footer. */
export function licenceNotices(names: string[]): string {
  const licenceOf = (name: string) => readFileSync(`node_modules/${name}/LICENSE`, 'utf8');
  return names.map((name) => `/*! Includes ${name}.\n${licenceOf(name)}*/`).join('\n');
}
