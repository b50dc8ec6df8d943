import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packages, readManifest, root } from '../workspace/paths.js';

const umbrella = readManifest(root);

test.each(['dependencies', 'peerDependencies', 'peerDependenciesMeta'])(
  'the umbrella repeats the third-party %s of every package',
  (field) => {
    const entries = packages
      .flatMap(({ manifest }) => Object.entries(manifest[field] ?? {}))
      .filter(([name]) => !name.startsWith('@skein/'));
    expect(umbrella[field]).toEqual(Object.fromEntries(entries));
    expect(Object.entries(umbrella[field])).toEqual(expect.arrayContaining(entries));
  },
);

test.each(packages)('$folder imports each of its dependencies', ({ path, manifest }) => {
  const source = readdirSync(join(path, 'src'), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => readFileSync(join(path, 'src', name), 'utf8'))
    .join('');
  const names = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  const isUsed = (name) => name.startsWith('@types/') || new RegExp(`'${name}['/]`).test(source);
  expect(names.filter((name) => !isUsed(name))).toEqual([]);
});
