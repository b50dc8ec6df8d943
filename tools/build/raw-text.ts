import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Plugin } from 'esbuild';

/**
 * Bundles `import text from './file?raw'` as a string, as Vitest does. A TypeScript file is a web
 * page's script, and is first compiled into one module with all that it imports.
 */
export const rawText: Plugin = {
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
