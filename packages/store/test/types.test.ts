import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

test('StarDDB<T> types the hook', () => {
  const usage = fileURLToPath(new URL('fixtures/typed-usage.ts', import.meta.url));
  const program = ts.createProgram([usage], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    types: ['node'],
  });
  const problems = program.getSemanticDiagnostics(program.getSourceFile(usage));
  expect(
    problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
  ).toEqual([]);
});
