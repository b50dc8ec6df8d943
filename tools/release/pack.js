import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { packages, root } from '../workspace/paths.js';
import { main, run } from '../workspace/run.js';
import { setUp } from '../workspace/set-up.js';

main(async () => {
  const release = join(root, 'release');
  rmSync(release, { recursive: true, force: true });
  // turbo restores a cached build over the old one, whose stale chunks would be packed.
  for (const { path } of packages) rmSync(join(path, 'dist'), { recursive: true, force: true });
  await setUp();
  // pnpm, unlike npm, turns `workspace:^` into a range and adds the root's LICENSE.
  await run('pnpm', ['--filter', './packages/*', 'pack', '--pack-destination', release]);
  for (const name of readdirSync(release)) console.log(`release/${name}`);
});
