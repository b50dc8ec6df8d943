import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findOnPath, freePort, needs } from '@skein/testing';
import { onTestFinished } from 'vitest';

export const redisServer = needs('redis-server', findOnPath('redis-server'));

/** A Redis of its own on loopback, with an append-only file. */
export async function startRedis(...flags) {
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'skein-redis-'));
  const settings = ['--bind', '127.0.0.1', '--port', port, '--dir', folder, '--save', ''];
  let child;
  const redis = {
    url: `redis://127.0.0.1:${port}`,
    start: () =>
      new Promise((resolve, reject) => {
        child = spawn(redisServer, [...settings, '--appendonly', 'yes', ...flags].map(String));
        child.on('exit', () => reject(new Error('redis-server ended')));
        child.stdout.on('data', (text) => /Ready to accept/.test(text) && resolve(redis));
      }),
    kill: async () => child.kill('SIGKILL') && (await once(child, 'exit')),
    remove: async () => {
      await redis.kill();
      rmSync(folder, { recursive: true, force: true });
    },
  };
  await redis.start();
  return redis;
}

/** A Redis that is removed when the test ends. */
export async function ownRedis(...flags) {
  const redis = await startRedis(...flags);
  onTestFinished(redis.remove);
  return redis;
}
