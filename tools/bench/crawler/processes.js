import { execFileSync, fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { inOwnProcess, scratchFolder } from '../harness.js';

const scratch = scratchFolder('crawler');

export const newFolder = () => mkdtempSync(join(scratch, 'run-'));

export function runContender(name, settings) {
  return inOwnProcess(new URL('contenders.js', import.meta.url), [name, JSON.stringify(settings)]);
}

/** Calls `use` with the first page of each generated site. */
export async function withSites(shape, use) {
  const child = fork(new URL('site.js', import.meta.url), [JSON.stringify(shape)]);
  try {
    return await use((await once(child, 'message'))[0]);
  } finally {
    child.kill();
  }
}

/** Calls `use` with a Redis of its own, and a way to read the numbers of its INFO. */
export async function withRedis(use) {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const port = String(probe.address().port);
  await once(probe.close(), 'close');
  const flags = ['--bind', '127.0.0.1', '--port', port, '--save', '', '--dir', newFolder()];
  const child = spawn('redis-server', flags);
  process.on('exit', () => child.kill());
  await new Promise((resolve, reject) => {
    child
      .on('error', reject)
      .stdout.on('data', (text) => /Ready to accept/.test(text) && resolve());
  });
  const ask = (...command) =>
    execFileSync('redis-cli', ['-p', port, ...command], { encoding: 'utf8' });
  const sumOfKeys = `local bytes = 0
    for _, key in ipairs(redis.call('KEYS', '*')) do
      bytes = bytes + redis.call('MEMORY', 'USAGE', key, 'SAMPLES', 0)
    end
    return bytes`;
  const info = () => {
    const fields = [...ask('info', 'all').matchAll(/^(\w+):(?:calls=)?([\d.]+)/gm)];
    const numbers = Object.fromEntries(fields.map(([, field, value]) => [field, Number(value)]));
    return { ...numbers, bytes_in_keys: Number(ask('eval', sumOfKeys, '0')) };
  };
  try {
    return await use({ url: `redis://127.0.0.1:${port}`, info });
  } finally {
    child.kill();
  }
}
