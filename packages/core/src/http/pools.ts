import type { Dispatcher } from 'undici';
import { SkeinError } from '../errors.js';
import type { HttpClientOptions } from './types.js';

const MAX_IDLE_ORIGINS = 128;
const MAX_HEADER_BYTES = 256 * 1024;

let undici: typeof import('undici');

/** undici costs 24 MB and a quarter of a second, so it waits for the first request. */
export async function loadTransport(): Promise<void> {
  undici ??= await import('undici');
}

function proxyFrom(env: NonNullable<HttpClientOptions['env']>, name: string): string {
  const value = (env[name.toLowerCase()] || env[name] || '').trim();
  const address = !value || value.includes('://') ? value : `http://${value}`;
  if (!address || URL.canParse(address)) return address;
  throw new SkeinError('INVALID_OPTION', `${name} is not the address of a proxy`);
}

/** Keep-alive connections by origin. Of the unused origins, only the latest keep theirs. */
export class Pools {
  readonly #open: (origin: string) => Dispatcher;
  readonly #pools = new Map<string, { dispatcher: Dispatcher; users: number }>();
  readonly #idle = new Set<string>();

  constructor({ env = process.env, lookup, tls }: HttpClientOptions) {
    const httpProxy = proxyFrom(env, 'HTTP_PROXY');
    const httpsProxy = proxyFrom(env, 'HTTPS_PROXY');
    const noProxy = env.no_proxy || env.NO_PROXY || '';
    // Each request has its own deadline, which covers silence too.
    const settings = {
      headersTimeout: 0,
      bodyTimeout: 0,
      maxHeaderSize: MAX_HEADER_BYTES,
      connect: { ...tls, ...(lookup && { lookup }) },
    };
    // Many proxies allow a tunnel only to port 443, so plain HTTP is forwarded.
    const proxied = { ...settings, httpProxy, httpsProxy, noProxy, proxyTunnel: false };
    this.#open = (origin) =>
      httpProxy || httpsProxy
        ? new undici.EnvHttpProxyAgent(proxied)
        : new undici.Pool(origin, settings);
  }

  acquire(origin: string): Dispatcher {
    const pool = this.#pools.get(origin) ?? { dispatcher: this.#open(origin), users: 0 };
    this.#pools.set(origin, pool);
    this.#idle.delete(origin);
    pool.users++;
    return pool.dispatcher;
  }

  release(origin: string): void {
    const pool = this.#pools.get(origin);
    if (!pool || --pool.users > 0) return;
    this.#idle.add(origin);
    if (this.#idle.size <= MAX_IDLE_ORIGINS) return;
    const [oldest] = this.#idle;
    void this.#destroy(oldest);
  }

  async close(): Promise<void> {
    await Promise.all([...this.#pools.keys()].map((origin) => this.#destroy(origin)));
  }

  async #destroy(origin: string): Promise<void> {
    const pool = this.#pools.get(origin);
    this.#pools.delete(origin);
    this.#idle.delete(origin);
    await pool?.dispatcher.destroy();
  }
}
