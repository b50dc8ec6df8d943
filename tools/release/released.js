// Holds today's build against the last release, which `api/released/` records.
// With `--record`, today's build becomes that record.
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { manualPages, readmeExamples } from '../testing/examples.js';
import { packages, root } from '../workspace/paths.js';
import { main } from '../workspace/run.js';
import { lostMembers } from './lost-members.js';

const record = join(root, 'api', 'released');
const samplesFile = join(record, 'format-samples.json');
const examplesFile = ({ folder }) => join(record, `${folder}-examples.md`);

/** Compiles sources that are on no disk, as if they lay at their paths. */
function compile(sources) {
  const options = {
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    moduleDetection: ts.ModuleDetectionKind.Force,
    target: ts.ScriptTarget.ES2023,
    lib: ['lib.es2023.d.ts', 'lib.esnext.disposable.d.ts'],
    types: ['node'],
    typeRoots: [join(root, 'node_modules', '@types')],
    skipLibCheck: true,
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => sources.get(path) ?? ts.sys.readFile(path);
  return ts.createProgram([...sources.keys()], options, host);
}

function errorsOf(program, path) {
  const file = program.getSourceFile(path);
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '),
  );
}

function examplesIn(files, each) {
  return files
    .flatMap((file) => readmeExamples(file))
    .map((example, index) => ({ ...example, path: join(each.path, `example-${index}.ts`) }));
}

/** Each entry of a package's report, as a module, beside a module that is today's entry. */
function releasedEntries({ folder, path }) {
  const report = readFileSync(join(record, `${folder}.txt`), 'utf8');
  const [lists, declarations] = report.split('\n# Declarations\n');
  return [...lists.matchAll(/^# Exports of (.*)\n([^#]*)/gm)].map(([, name, names], index) => ({
    name,
    released: {
      path: join(path, `released-${index}.ts`),
      code: `${declarations}\nexport { ${names.trim().split('\n')} };`,
    },
    current: { path: join(path, `current-${index}.ts`), code: `export * from '${name}';` },
  }));
}

const digestOf = (file) => createHash('sha256').update(readFileSync(file)).digest('hex');
const sourcesOf = (files) => new Map(files.map(({ path, code }) => [path, code]));

function findBreaks() {
  const entries = packages.flatMap(releasedEntries);
  const examples = packages.flatMap((each) => examplesIn([examplesFile(each)], each));
  const modules = entries.flatMap(({ released, current }) => [released, current]);
  const program = compile(sourcesOf([...modules, ...examples]));
  const samples = Object.entries(JSON.parse(readFileSync(samplesFile, 'utf8')));
  return [
    ...entries.flatMap(({ name, released, current }) => {
      const files = [released, current].map(({ path }) => program.getSourceFile(path));
      return lostMembers(program.getTypeChecker(), ...files).map((lost) => `${name} lost ${lost}`);
    }),
    ...examples.flatMap(({ file, heading, path }) =>
      errorsOf(program, path).map((error) => `${relative(root, file)}, "${heading}": ${error}`),
    ),
    ...samples
      .filter(
        ([path, digest]) => !existsSync(join(root, path)) || digestOf(join(root, path)) !== digest,
      )
      .map(([path]) => `${path} is a sample of a released format, and has changed or is gone`),
  ];
}

function recordRelease() {
  const samples = {};
  for (const each of packages) {
    copyFileSync(join(root, 'api', `${each.folder}.txt`), join(record, `${each.folder}.txt`));
    const examples = examplesIn(manualPages(pathToFileURL(`${each.path}/`)), each);
    const program = compile(sourcesOf(examples));
    // An example in JavaScript need not be valid TypeScript.
    const blocks = examples
      .filter(({ path }) => errorsOf(program, path).length === 0)
      .map(({ heading, code }) => `## ${heading}\n\n\`\`\`ts\n${code}\`\`\`\n`);
    writeFileSync(examplesFile(each), blocks.join('\n'));

    const formats = join(each.path, 'test', 'fixtures', 'formats');
    if (!existsSync(formats)) continue;
    for (const entry of readdirSync(formats, { recursive: true, withFileTypes: true })) {
      const file = join(entry.parentPath, entry.name);
      if (entry.isFile()) samples[relative(root, file).replaceAll('\\', '/')] = digestOf(file);
    }
  }
  writeFileSync(samplesFile, `${JSON.stringify(samples, null, 2)}\n`);
}

main(async () => {
  if (process.argv.includes('--record')) return recordRelease();
  const breaks = findBreaks();
  if (breaks.length > 0)
    throw new Error(`This would break users of the last release:\n${breaks.join('\n')}`);
  console.log('ok every released export, member, example and format sample is still there');
});
