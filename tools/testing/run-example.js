import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { tempFolder } from './files.js';
import { runNode } from './run-node.js';

/**
 * Runs an example as a user's script against the built packages, and gives what it printed.
 * `replace` points its addresses at loopback. It must end by itself, with status 0.
 */
export async function runExample(example, { replace = {}, cwd = tempFolder(), env } = {}) {
  let code = example.code;
  for (const [from, to] of Object.entries(replace)) code = code.replaceAll(from, to);
  if (example.language === 'ts') {
    const { default: ts } = await import('typescript');
    code = ts.transpile(code, { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2023 });
  }
  const script = join(scriptFolder(example.file), 'example.mjs');
  writeFileSync(script, code);
  const { status, signal, stdout, stderr } = await runNode([script], { cwd, env });
  if (status !== 0) {
    throw new Error(
      `The example under "${example.heading}" ended with ${status ?? signal}:\n${stderr}`,
    );
  }
  return stdout;
}

// Inside the package, a script resolves the package's own name as well as its dependencies.
function scriptFolder(readme) {
  const home = /^.*\/packages\/[^/]+\//.exec(readme.href)?.[0] ?? new URL('..', import.meta.url);
  const parent = fileURLToPath(new URL('.examples', home));
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, 'run-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
