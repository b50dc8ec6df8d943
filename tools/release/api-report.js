import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { packages, root } from '../workspace/paths.js';
import { main } from '../workspace/run.js';

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

function parse(file) {
  return ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
}

function exportedNames(source) {
  return source.statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) => exportClause.elements.map(({ name }) => name.text))
    .sort();
}

/** The declarations of the entries and of the chunks that they share, without their comments. */
function declarations(dist, entries) {
  const files = new Set(entries);
  const found = [];
  for (const file of files) {
    const source = parse(join(dist, file));
    for (const statement of source.statements) {
      if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) {
        const chunk = /^\.\/(.*)\.js$/.exec(statement.moduleSpecifier?.text)?.[1];
        if (chunk) files.add(`${chunk}.d.ts`);
      } else {
        const { name } = statement.declarationList?.declarations[0] ?? statement;
        const text = printer.printNode(ts.EmitHint.Unspecified, statement, source);
        found.push({ name: name?.text ?? '', text });
      }
    }
  }
  return found.sort((a, b) => a.name.localeCompare(b.name, 'en')).map(({ text }) => text);
}

function reportOf({ path, manifest, subpaths }) {
  const dist = join(path, 'dist');
  const entries = ['index', ...subpaths].map((name) => `${name}.d.ts`);
  const lists = entries.map((entry, index) => {
    const specifier = index === 0 ? manifest.name : `${manifest.name}/${subpaths[index - 1]}`;
    return [`# Exports of ${specifier}`, ...exportedNames(parse(join(dist, entry)))].join('\n');
  });
  const intro = '# Written by `npm run api`. A removed or changed line may be a break.';
  return `${[intro, ...lists, '# Declarations', ...declarations(dist, entries)].join('\n\n')}\n`;
}

main(async () => {
  const outdated = [];
  mkdirSync(join(root, 'api'), { recursive: true });
  for (const each of packages) {
    const file = join(root, 'api', `${each.folder}.txt`);
    const report = reportOf(each);
    if (existsSync(file) && readFileSync(file, 'utf8') === report) continue;
    if (process.argv.includes('--check')) outdated.push(relative(root, file));
    else writeFileSync(file, report);
  }
  if (outdated.length > 0) {
    throw new Error(`The public API differs from ${outdated.join(', ')}. Run \`npm run api\`.`);
  }
});
