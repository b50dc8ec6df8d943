import { spawn } from 'node:child_process';

/**
 * Runs Node with these arguments to its end, for `{ status, signal, stdout, stderr }`.
 * The promise carries the process as `child`. One that does not end in time is killed.
 */
export function runNode(args, { cwd, env, input = '', timeoutMs = 55_000 } = {}) {
  const child = spawn(process.execPath, args, {
    cwd,
    env: { ...process.env, FORCE_COLOR: undefined, ...env },
    timeout: timeoutMs,
    killSignal: 'SIGKILL',
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  }
  // A program is free to end without reading its input.
  child.stdin.on('error', () => {}).end(input);
  const ended = new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (status, signal) => resolve({ status, signal, ...output }));
  });
  return Object.assign(ended, { child });
}
