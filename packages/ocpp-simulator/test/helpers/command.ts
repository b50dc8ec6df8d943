import { fileURLToPath } from 'node:url';
import { runNode } from '@skein/testing';
import { onTestFinished } from 'vitest';
import { eventually } from './simulator-server.js';

export const commandFile = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

const cleanEnvironment = {
  CSMS_URL: '',
  API_SECRET: '',
  ACE_COMPAT: '',
  ACE_LOGIN_PASSWORD: '',
  PORT: '0',
};

/** Runs the built command. `printed` waits for a pattern on stderr, and gives its match. */
export function skeinOcpp(args, { env = {}, cwd = undefined } = {}) {
  const words = typeof args === 'string' ? args.split(' ') : args;
  const running = runNode([commandFile, ...words], { cwd, env: { ...cleanEnvironment, ...env } });
  onTestFinished(() => void running.child.kill('SIGKILL'));
  let stderr = '';
  running.child.stderr.on('data', (text) => (stderr += text));
  return Object.assign(running, { printed: (pattern) => eventually(() => pattern.exec(stderr)) });
}
