import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const shared = fileURLToPath(new URL('../../../shared', import.meta.url));

function announceSkip(what) {
  process.stderr.write(`SKIPPED: tests that need ${what}, which is absent\n`);
}

/**
 * Passes on what tests need, for `describe.skipIf(!needs('Chromium', findChromium()))`.
 * Its absence is announced, and is a failure in CI.
 */
export function needs(what, found) {
  if (found) return found;
  if (process.env.CI) throw new Error(`CI may not skip tests: ${what} is absent`);
  announceSkip(what);
  return undefined;
}

/** The path of public test data, or `undefined` where the tests that read it are to skip. */
export function sharedData(...parts) {
  const what = ['../shared/data', ...parts].join('/');
  if (!existsSync(shared)) return announceSkip(what);
  const path = join(shared, 'data', ...parts);
  return needs(what, existsSync(path) && path);
}
