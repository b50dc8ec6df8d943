import type { Options } from 'tsup';

// A user's bundler follows the plain `require`. In Node.js an ES module has none, and makes one.
// In a browser there is nothing to load.
const fromEsm = `(() => {
    try {
      return require($1);
    } catch {
      return globalThis.process?.getBuiltinModule?.("node:module").createRequire(import.meta.url)($1) ?? {};
    }
  })()`;

/** Lets the source load a dependency on demand and at once with `require`, in the ESM build too. */
export const lazyRequire: NonNullable<Options['plugins']>[number] = {
  name: 'lazy-require',
  renderChunk(code) {
    if (this.format === 'esm') return { code: code.replace(/\b__require\(("[^"]+")\)/g, fromEsm) };
  },
};
