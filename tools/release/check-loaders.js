// Runs a package's job where `require` cannot load ES modules, under Jest, and from bundles.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import ts from 'typescript';
import { javadocSite } from '../workspace/paths.js';
import { noLoopbackProxy, run } from '../workspace/run.js';

const jest = createRequire(import.meta.url).resolve('jest/bin/jest');

// What esbuild's users add, so that CommonJS dependencies can load Node's own modules.
const requireBanner = `import { createRequire as makeRequire } from 'node:module';
const require = makeRequire(import.meta.url);`;

/** Runs Node for a job, which finds the Javadoc site in its environment. */
export function runJob(args, cwd) {
  return run(process.execPath, args, {
    cwd,
    env: { ...noLoopbackProxy, JAVADOC_SITE: javadocSite },
    // A job that fails may leave its server open.
    timeout: 120_000,
  });
}

async function checkBundle(project, script, format, peers) {
  // Away from `node_modules`, what the bundler missed cannot be found by luck.
  const folder = mkdtempSync(join(tmpdir(), 'skein-bundle-'));
  const outfile = join(folder, script);
  try {
    await build({
      entryPoints: [join(project, script)],
      outfile,
      bundle: true,
      platform: 'node',
      format,
      external: peers,
      banner: format === 'esm' ? { js: requireBanner } : undefined,
      logLevel: 'error',
    });
    await runJob([outfile], folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** `job` is TypeScript. Each script first loads all the `entries`. */
export async function checkLoaders(project, { manifest }, entries, job) {
  const imports = entries.map((entry, index) => `import * as entry${index} from '${entry}';`);
  const uses = entries.map((_, index) => `Object.values(entry${index});`);
  const source = [...imports, ...uses, job].join('\n');
  const compile = (module) => ts.transpile(source, { module, target: 'es2023' });
  const commonJob = `async () => {\n${compile('commonjs')}}`;
  writeFileSync(join(project, 'all.mjs'), compile('esnext'));
  writeFileSync(join(project, 'all.cjs'), `(${commonJob})();`);
  writeFileSync(join(project, 'all.test.js'), `test('the job', ${commonJob}, 60_000);`);

  const peers = Object.keys(manifest.peerDependencies ?? {});
  const fresh = () => mkdtempSync(join(project, 'run-'));
  await runJob(['--no-experimental-require-module', join(project, 'all.cjs')], fresh());
  const config = JSON.stringify({ rootDir: project, transform: {}, cacheDirectory: fresh() });
  await runJob([jest, '--config', config, '--runInBand', '--forceExit', '--no-watchman'], fresh());
  await checkBundle(project, 'all.mjs', 'esm', peers);
  await checkBundle(project, 'all.cjs', 'cjs', peers);
}
