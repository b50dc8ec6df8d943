// Lets the declarations in dist/ compile for a user who has not installed an optional peer.
// It runs after tsup, whose bundler of declarations drops the comments above an import.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const { peerDependenciesMeta } = JSON.parse(readFileSync('package.json', 'utf8'));
const peerImport = new RegExp(
  `(?:^// @ts-ignore.*\\n)?^(import .* from '(?:${Object.keys(peerDependenciesMeta).join('|')})';)$`,
  'gm',
);

for (const name of readdirSync('dist', { recursive: true })) {
  if (!/\.d\.c?ts$/.test(name)) continue;
  const path = join('dist', name);
  const declarations = readFileSync(path, 'utf8');
  writeFileSync(path, declarations.replace(peerImport, '// @ts-ignore An optional peer.\n$1'));
}
