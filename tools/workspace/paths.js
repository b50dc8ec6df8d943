import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/** Each package's folder name, path, manifest, and subpaths such as `redis`. */
export const packages = readdirSync(join(root, 'packages'))
  .map((folder) => ({ folder, path: join(root, 'packages', folder) }))
  .filter(({ path }) => existsSync(join(path, 'package.json')))
  .map(({ folder, path }) => {
    const manifest = readManifest(path);
    const subpaths = Object.keys(manifest.exports).flatMap(
      (key) => /^\.\/(\w+)$/.exec(key)?.[1] ?? [],
    );
    return { folder, path, manifest, subpaths };
  });

/** The `javadoc` tool's HTML for a small Java library of our own. */
export const javadocSite = join(root, 'packages/javadocs/test/fixtures/shelf/site');
