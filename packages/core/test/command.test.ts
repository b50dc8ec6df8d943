import { once } from 'node:events';
import { createRequire } from 'node:module';
import { runNode } from '@skein/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { isSkeinError, numberOption, ProgressLine } from '../src/index.js';

function command(body) {
  const script = `import { runCommand, sleep, writeOut } from '@skein/core';
    runCommand('demo', async (signal) => { ${body} });`;
  return runNode(['--input-type=module', '-e', script], { cwd: new URL('..', import.meta.url) });
}

describe('runCommand', () => {
  test('an error is one line and exit code 1', async () => {
    expect(await command(`throw new Error('two\\nlines')`)).toMatchObject({
      status: 1,
      stderr: 'demo: two lines\n',
    });
  });

  test('Ctrl-C lets the command clean up', async () => {
    const run = command(`
      try { await writeOut('ready '); await sleep(50_000, signal); }
      finally { await writeOut('cleaned'); }`);
    await once(run.child.stdout, 'data');
    run.child.kill('SIGINT');
    expect(await run).toMatchObject({ status: 130, stdout: 'ready cleaned', stderr: '' });
  });

  test('a closed pipe is a quiet end', async () => {
    const run = command(`for (;;) { await writeOut('line\\n'); await sleep(1, signal); }`);
    await once(run.child.stdout, 'data');
    run.child.stdout.destroy();
    expect(await run).toMatchObject({ status: 0, stderr: '' });
  });
});

describe('ProgressLine', () => {
  function drawn(isTTY) {
    vi.useFakeTimers();
    vi.stubEnv('TERM', 'xterm');
    onTestFinished(() => void vi.useRealTimers().unstubAllEnvs());
    let output = '';
    const stream = { isTTY, write: (text) => (output += text) };
    const progress = new ProgressLine({ stream, intervalMs: 10 });
    for (const text of ['one', 'passed over', 'two\x1b[2J']) progress.update(text);
    vi.advanceTimersByTime(50);
    progress.done('end');
    return output;
  }

  test('prints plain lines where there is no terminal', () => {
    expect(drawn(false)).toBe('one\ntwo [2J\nend\n');
  });

  test('redraws one line on a terminal', () => {
    const live = (text) => `\x1b[?7l${text}\x1b[?7h`;
    expect(drawn(true).split('\r\x1b[K')).toEqual(['', live('one'), live('two [2J'), 'end\n']);
  });
});

test('a numeric flag names itself when it is wrong', () => {
  const parse = numberOption('--port', { max: 65_535, integer: true });
  expect(parse('80')).toBe(80);
  for (const text of ['', '1.5', '-1', '70000', '8o']) {
    expect(() => parse(text)).toThrow(`--port takes a whole number from 0 to 65535, not "${text}"`);
  }
});

test('an error of the CommonJS build is recognised', () => {
  const { SkeinError } = createRequire(import.meta.url)('@skein/core');
  const error = new SkeinError('SOME_CODE', 'message');
  expect([isSkeinError(error, 'SOME_CODE'), isSkeinError(error, 'OTHER')]).toEqual([true, false]);
  expect(isSkeinError(new Error('message'))).toBe(false);
});
