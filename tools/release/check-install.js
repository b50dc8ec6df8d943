// Tries the tarballs of `npm run pack`, and the git URL of the last commit, as a new user would.
import { deepEqual, equal, match, notEqual } from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { packages, root } from '../workspace/paths.js';
import { main, run } from '../workspace/run.js';
import { checkLoaders, runJob } from './check-loaders.js';

const scratch = mkdtempSync(join(tmpdir(), 'skein install-'));
const typedFiles = [];

function tarballOf({ folder, manifest }) {
  return join(root, 'release', `skein-${folder}-${manifest.version}.tgz`);
}

async function projectWith(name, sources) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  const quiet = ['--prefer-offline', '--no-audit', '--no-fund'];
  await run('npm', ['install', ...quiet, ...sources], { cwd: project });
  return project;
}

function writeTyped(project, name, source) {
  typedFiles.push(join(project, name));
  writeFileSync(join(project, name), source);
}

function entriesOf({ subpaths }, name) {
  return [name, ...subpaths.map((subpath) => `${name}/${subpath}`)];
}

function jobOf({ folder }) {
  return readFileSync(new URL(`jobs/${folder}.ts`, import.meta.url), 'utf8');
}

async function checkLoading(project, each, name) {
  const entries = entriesOf(each, name);
  const script = `
    const names = (exports) => Object.keys(exports).sort();
    const both = async (entry) => [names(require(entry)), names(await import(entry))];
    Promise.all(${JSON.stringify(entries)}.map(both)).then((all) => console.log(JSON.stringify(all)));`;
  const loaded = JSON.parse(await run(process.execPath, ['-e', script], { cwd: project }));
  for (const [required, imported] of loaded) {
    notEqual(imported.length, 0, `An entry of ${name} exports nothing`);
    deepEqual(required, imported);
  }
  const source = entries.map((entry, index) => `export * as entry${index} from '${entry}';\n`);
  for (const ending of ['mts', 'cts'])
    writeTyped(project, `${each.folder}.${ending}`, source.join(''));
}

async function checkJob(project, each, name) {
  const { folder, manifest } = each;
  const source = jobOf(each).replaceAll(manifest.name, name);
  writeTyped(project, `${folder}-job.mts`, source);
  const script = join(project, `${folder}-job.mjs`);
  writeFileSync(script, ts.transpile(source, { module: 'esnext', target: 'es2023' }));
  await runJob([script], project);
}

async function checkCommands(project, { manifest }) {
  for (const command of Object.keys(manifest.bin ?? {})) {
    const program = join(project, 'node_modules', '.bin', command);
    match(await run(program, ['--help'], { cwd: project }), /^Usage: /m);
    equal((await run(program, ['--version'], { cwd: project })).trim(), manifest.version);
  }
}

async function checkUse(project, each, name) {
  for (const check of [checkLoading, checkJob, checkCommands]) await check(project, each, name);
  console.log(`ok ${name} loads both ways, does its job and answers --help`);
}

async function checkTarballs() {
  for (const each of packages) {
    const siblings = packages.filter(({ manifest }) => each.manifest.dependencies?.[manifest.name]);
    const project = await projectWith(each.folder, [each, ...siblings].map(tarballOf));
    await checkUse(project, each, each.manifest.name);
    await checkLoaders(project, each, entriesOf(each, each.manifest.name), jobOf(each));
    console.log(`ok ${each.manifest.name} works under Jest, by a plain require and from a bundle`);
    await run('publint', ['--strict', tarballOf(each)]);
    await run('attw', ['--no-definitely-typed', tarballOf(each)]);
    console.log(`ok ${each.manifest.name} is clean by publint and are-the-types-wrong`);
  }
}

async function checkGitUrl() {
  const clone = join(mkdtempSync(join(tmpdir(), 'skein-clone-')), 'skein');
  try {
    await run('git', ['clone', '--quiet', root, clone]);
    const project = await projectWith('umbrella', [`git+${pathToFileURL(clone)}`]);
    for (const each of packages) await checkUse(project, each, `skein/${each.folder}`);
  } finally {
    rmSync(join(clone, '..'), { recursive: true });
  }
}

/** One compiler run serves all projects: each file still sees only its own `node_modules`. */
async function checkTypes(module, moduleResolution) {
  const compilerOptions = {
    module,
    moduleResolution,
    target: 'ES2023',
    lib: ['ES2023'],
    strict: true,
    noEmit: true,
    types: ['node'],
    typeRoots: [join(root, 'node_modules', '@types')],
  };
  writeFileSync(
    join(scratch, 'tsconfig.json'),
    JSON.stringify({ compilerOptions, files: typedFiles }),
  );
  await run('tsc', ['--project', scratch]);
  console.log(`ok everything type-checks under ${moduleResolution}`);
}

main(async () => {
  try {
    const results = await Promise.allSettled([checkTarballs(), checkGitUrl()]);
    for (const { status, reason } of results) if (status === 'rejected') throw reason;
    await checkTypes('NodeNext', 'NodeNext');
    await checkTypes('Preserve', 'Bundler');
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
});
