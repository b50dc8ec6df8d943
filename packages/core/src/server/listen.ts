import { once } from 'node:events';
import type { Server } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { codeOf, messageOf } from '../errors.js';

/** Where servers listen unless they are told otherwise. */
export const LOOPBACK = '127.0.0.1';

// A fleet that reconnects all at once overflows Node's default of 511.
const BACKLOG = 4096;

/** Where to listen, and how to report that it is not possible. */
export interface ListenOptions {
  /** A name or an address; an IPv6 address may be in brackets. */
  host: string;
  /** 0 takes any free port. */
  port: number;
  /** Makes the caller's own error of a failure. */
  toError(message: string, cause: unknown): Error;
}

/** Where a server listens. */
export interface Listening {
  /** The port that was taken. */
  port: number;
  /** The `host:port` of a URL that reaches the server from this machine. */
  authority: string;
}

/** Starts a server listening. */
export async function listen(server: Server, options: ListenOptions): Promise<Listening> {
  const host = options.host.replace(/^\[(.*)\]$/, '$1');
  try {
    await once(server.listen({ host, port: options.port, backlog: BACKLOG }), 'listening');
  } catch (cause) {
    const inUse = codeOf(cause) === 'EADDRINUSE';
    const reason = inUse ? 'the port is in use (EADDRINUSE); choose another' : messageOf(cause);
    throw options.toError(`Cannot listen on ${host}, port ${options.port}: ${reason}`, cause);
  }
  const reachable = host === '0.0.0.0' || host === '::' ? LOOPBACK : host;
  const { port } = server.address() as AddressInfo;
  return { port, authority: `${isIPv6(reachable) ? `[${reachable}]` : reachable}:${port}` };
}

/** Stops a server and ends its connections. */
export async function stopListening(server: Server): Promise<void> {
  const closed = new Promise((resolve) => server.close(resolve));
  server.closeAllConnections();
  await closed;
}
