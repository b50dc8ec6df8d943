import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { delimiter, join } from 'node:path';
import { root } from './paths.js';

/** Keeps loopback traffic away from a proxy that the user's environment names. */
export const noLoopbackProxy = (() => {
  const hosts = [process.env.no_proxy || process.env.NO_PROXY, 'localhost,127.0.0.1,[::1]'];
  const list = hosts[0] === '*' ? '*' : hosts.filter(Boolean).join(',');
  return { NO_PROXY: list, no_proxy: list };
})();

function start(command, args, { cwd = root, env, ...options }) {
  const PATH = [join(root, 'node_modules', '.bin'), process.env.PATH].join(delimiter);
  // On Windows, npm's commands are batch files.
  const shell = process.platform === 'win32' && command !== process.execPath;
  const words = shell ? args.map((arg) => `"${arg}"`) : args;
  return spawn(command, words, { ...options, cwd, env: { ...process.env, PATH, ...env }, shell });
}

function exitCode(child) {
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (status, signal) => resolve(status ?? 128 + constants.signals[signal]));
  });
}

/** Runs a program for its stdout. All that it printed is shown only if it fails. */
export async function run(command, args, options = {}) {
  const child = start(command, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  let [stdout, stderr] = ['', ''];
  child.stdout.setEncoding('utf8').on('data', (text) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text));
  const code = await exitCode(child);
  if (code === 0) return stdout;
  throw new Error(`${stdout}${stderr}\n"${[command, ...args].join(' ')}" ended with ${code}`);
}

/** Gives the terminal, the stop signals and the exit code to a program. */
export async function handOver(command, args, options = {}) {
  const child = start(command, args, { ...options, stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));
  process.exitCode = await exitCode(child);
}

/** Runs a script's work, and turns a failure into its message and exit code 1. */
export function main(work) {
  work().catch((error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
}
