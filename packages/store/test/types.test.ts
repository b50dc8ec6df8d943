import { fileURLToPath } from 'node:url';
import { readmeExamples } from '@skein/testing';
import ts from 'typescript';
import { expect, test } from 'vitest';

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

test("the typed usage and the README's examples pass tsc --strict", () => {
  const examples = new Map(
    readmeExamples(new URL('../README.md', import.meta.url)).map(({ code }, number) => [
      pathOf(`fixtures/example-${number}.ts`),
      code,
    ]),
  );
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    types: ['node'],
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => examples.get(path) ?? ts.sys.readFile(path);
  const paths = [pathOf('fixtures/typed-usage.ts'), ...examples.keys()];
  const program = ts.createProgram(paths, options, host);
  const problems = paths.flatMap((path) =>
    program.getSemanticDiagnostics(program.getSourceFile(path)),
  );
  expect(problems.map((problem) => ts.formatDiagnostic(problem, host))).toEqual([]);
});
