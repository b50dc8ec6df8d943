// The ways by which a request can reach its origin: directly, or through a proxy.
import { isIP, type Socket } from 'node:net';
import { createSecureContext, type ConnectionOptions } from 'node:tls';
import type { buildConnector, Dispatcher, Pool } from 'undici';
import { messageOf, SkeinError } from '../errors.js';
import { check } from '../options/option-checks.js';
import { MAX_HEADER_BYTES, mendResponses } from './mend-response.js';
import type { HttpClientOptions } from './types.js';

/**
 * Opens a pool of connections to one origin. undici cannot end one that is still being made, so
 * each is also kept in `sockets`.
 */
export type Route = (origin: string, sockets: Set<Socket>) => Dispatcher;

type Connector = buildConnector.connector;

interface Proxies {
  httpProxy: string;
  httpsProxy: string;
  noProxy: string;
}

// Each request has its own deadline, which covers connecting and silence too.
const poolSettings = { headersTimeout: 0, bodyTimeout: 0, maxHeaderSize: MAX_HEADER_BYTES };

let undici: typeof import('undici');

/** undici costs 24 MB and a quarter of a second, so it waits for the first request. */
export async function loadTransport(): Promise<void> {
  undici ??= await import('undici');
}

/** The message leaves the value out, since it may hold a password. */
function proxyAddress(name: string, value: unknown): string {
  const text = typeof value === 'string' || value instanceof URL ? String(value).trim() : '';
  const address = text.includes('://') ? text : `http://${text}`;
  if (/^(https?|socks5?):/i.test(address) && URL.canParse(address)) return address;
  throw check.invalid(name, 'the address of an http, https or socks5 proxy');
}

function proxiesOf({ proxy, env = process.env }: HttpClientOptions): Proxies[] {
  if (proxy !== undefined) {
    const addresses = [proxy].flat().map((value) => proxyAddress('proxy', value));
    if (addresses.length === 0) throw check.invalid('proxy', 'at least one address');
    return addresses.map((address) => ({ httpProxy: address, httpsProxy: address, noProxy: '' }));
  }
  const variable = (name: string): string => (env[name.toLowerCase()] || env[name] || '').trim();
  const [httpProxy, httpsProxy] = ['HTTP_PROXY', 'HTTPS_PROXY'].map(
    (name) => variable(name) && proxyAddress(name, variable(name)),
  );
  return [{ httpProxy, httpsProxy, noProxy: variable('NO_PROXY') }];
}

/** Reads the certificates once, rather than for each connection. */
function tlsSettings(tls: HttpClientOptions['tls']): ConnectionOptions {
  try {
    return tls ? { ...tls, secureContext: createSecureContext(tls) } : {};
  } catch (cause) {
    throw new SkeinError('INVALID_OPTION', `tls cannot be used: ${messageOf(cause)}`, { cause });
  }
}

/** A connector that keeps its sockets in `sockets` from their first moment to their close. */
function connectorOf(options: ConnectionOptions, sockets: Set<Socket>): Connector {
  const connect = undici.buildConnector({ ...options, timeout: 0 });
  return (target, done) => {
    // undici would name a proxy by its IP address, which TLS forbids.
    const servername = isIP(target.servername ?? '') ? undefined : target.servername;
    // undici's types leave out that it returns the socket.
    const socket = connect({ ...target, servername }, done) as unknown as Socket;
    sockets.add(socket.once('close', () => sockets.delete(socket)));
  };
}

function mendingPool(origin: string | URL, connect: Connector): Dispatcher {
  const connectAndMend: Connector = (target, done) =>
    connect(target, (...result) => {
      if (result[1]) mendResponses(result[1]);
      done(...result);
    });
  return new undici.Pool(origin, { ...poolSettings, connect: connectAndMend });
}

/** One route for each proxy of the options, or else the one that the environment describes. */
export function routesOf(options: HttpClientOptions): Route[] {
  const { lookup } = options;
  const toSite = { ...tlsSettings(options.tls), ...(lookup && { lookup }) };
  // A client certificate is for the site alone.
  const { cert: _cert, key: _key, ...toProxy } = options.tls ?? {};
  return proxiesOf(options).map((proxies) => (origin, sockets) => {
    const direct = (): Dispatcher => mendingPool(origin, connectorOf(toSite, sockets));
    if (!proxies.httpProxy && !proxies.httpsProxy) return direct();
    const connect = connectorOf(toProxy, sockets);
    return new undici.EnvHttpProxyAgent({
      ...proxies,
      connect: { ...toSite, timeout: 0 },
      // Many proxies allow a tunnel only to port 443, so plain HTTP is forwarded.
      proxyTunnel: false,
      clientFactory: (proxy) => new undici.Pool(proxy, { ...poolSettings, connect }),
      factory(target, { connect: tunnel }: Pool.Options) {
        if (typeof tunnel !== 'function') return direct();
        const isForwarded = new URL(target).origin !== origin;
        return mendingPool(target, isForwarded ? connect : tunnel);
      },
    });
  });
}
