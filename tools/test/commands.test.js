import { join } from 'node:path';
import { runNode } from '@skein/testing';
import { describe, expect, test } from 'vitest';
import { packages } from '../workspace/paths.js';

const commands = packages
  .filter(({ manifest }) => manifest.bin)
  .map(({ path, manifest: { bin, version } }) => {
    const [[name, file]] = Object.entries(bin);
    return { name, version, run: (...args) => runNode([join(path, file), ...args]) };
  });

describe.each(commands)('$name', ({ name, version, run }) => {
  test('prints its help when given nothing', async () => {
    const usage = expect.stringContaining(`Usage: ${name} `);
    expect(await run()).toMatchObject({ status: 0, stdout: usage, stderr: '' });
  });

  test('prints its version', async () => {
    expect((await run('--version')).stdout).toBe(`${version}\n`);
  });

  test('names a mistyped flag in one line', async () => {
    const stderr = `${name}: unknown option '--versoin' (Did you mean --version?)\n`;
    expect(await run('--versoin')).toMatchObject({ status: 1, stdout: '', stderr });
  });
});
