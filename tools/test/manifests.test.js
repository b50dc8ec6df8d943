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

function librariesImportedBy({ path }) {
  const source = readdirSync(join(path, 'src'), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => readFileSync(join(path, 'src', name), 'utf8'))
    .join('');
  const imports = /^(?!\s*\*).*(?:\bfrom |\bimport\(|\brequire\()'((?:@[\w-]+\/)?\w[\w.-]*)['/]/gm;
  return [...new Set([...source.matchAll(imports)].map(([, name]) => name))];
}

test.each(packages)('$folder imports each of its dependencies', (each) => {
  const { dependencies, peerDependencies } = each.manifest;
  const imported = librariesImportedBy(each);
  const isUsed = (name) => name.startsWith('@types/') || imported.includes(name);
  const names = Object.keys({ ...dependencies, ...peerDependencies });
  expect(names.filter((name) => !isUsed(name))).toEqual([]);
});

test.each(packages)('the umbrella can bundle the libraries that $folder bundles', (each) => {
  const { dependencies, peerDependencies, devDependencies } = each.manifest;
  const installed = { ...dependencies, ...peerDependencies };
  const bundled = librariesImportedBy(each).filter((name) => !(name in installed));
  const versionsIn = (versions) => bundled.map((name) => [name, versions[name]]);
  expect(versionsIn(umbrella.devDependencies)).toEqual(versionsIn(devDependencies));
});
