import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readManifest, root } from './paths.js';
import { run } from './run.js';

/** Installs a pnpm workspace, unless that was done for this lock file and this Node. */
export async function install(folder, flags = []) {
  const stamp = join(folder, 'node_modules', '.installed');
  const wanted = createHash('sha256')
    .update(readFileSync(join(folder, 'pnpm-lock.yaml')))
    .update(process.versions.modules)
    .digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;
  console.error('Installing dependencies…');
  const pnpm = ['--yes', readManifest(root).packageManager];
  const command = ['install', '--frozen-lockfile', '--config.confirmModulesPurge=false', ...flags];
  // The tools are development dependencies, which NODE_ENV=production would leave out.
  await run('npx', [...pnpm, ...command, '--prod=false'], { cwd: folder });
  writeFileSync(stamp, wanted);
}

/** Installs and builds what is not yet installed and built. It prints only to stderr. */
export async function setUp() {
  // The root's `prepare` script is for an install from the git URL.
  await install(root, ['--ignore-scripts']);
  const notice = setTimeout(() => console.error('Building the packages…'), 1500);
  try {
    await run('turbo', ['run', 'build', '--output-logs=errors-only'], {
      env: { TURBO_TELEMETRY_DISABLED: '1' },
    });
  } finally {
    clearTimeout(notice);
  }
}
