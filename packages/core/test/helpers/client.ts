import { onTestFinished } from 'vitest';
import { HttpClient } from '../../src/index.js';

export function createClient(options = {}) {
  const client = new HttpClient({ env: {}, backoff: { initialMs: 1 }, ...options });
  onTestFinished(() => client.close());
  return client;
}

/** Resolves every name to the loopback address. */
export function loopbackLookup(_name, options, done) {
  if (options.all) done(null, [{ address: '127.0.0.1', family: 4 }]);
  else done(null, '127.0.0.1', 4);
}

export async function collect(source) {
  const items = [];
  for await (const item of source) items.push(item);
  return items;
}
