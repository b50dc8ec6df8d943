import { once } from 'node:events';
import type { IncomingMessage, Server } from 'node:http';
import { STATUS_CODES } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { codeOf, isForeignRequest, isLoopbackHost, messageOf } from '@skein/core';
import { OcppError } from '../errors.js';

export const LOOPBACK = '127.0.0.1';

// A fleet that reconnects all at once overflows Node's default of 511.
const BACKLOG = 4096;

/** Starts listening, and gives the `host:port` of a URL that reaches the server. */
export async function listen(server: Server, host: string, port: number): Promise<string> {
  try {
    await once(server.listen({ host, port, backlog: BACKLOG }), 'listening');
  } catch (cause) {
    const inUse = codeOf(cause) === 'EADDRINUSE';
    const reason = inUse ? 'the port is in use; choose another' : messageOf(cause);
    const message = `Cannot listen on ${host}, port ${port}: ${reason}`;
    throw new OcppError('OCPP_LISTEN_FAILED', message, { cause });
  }
  const reachable = host === '0.0.0.0' || host === '::' ? LOOPBACK : host;
  const { port: bound } = server.address() as AddressInfo;
  return `${isIPv6(reachable) ? `[${reachable}]` : reachable}:${bound}`;
}

export async function stopListening(server: Server): Promise<void> {
  const closed = new Promise((resolve) => server.close(resolve));
  server.closeAllConnections();
  await closed;
}

/** Whether a web page of another origin sent this request to a server that listens on `host`. */
export function isFromForeignPage({ headers }: IncomingMessage, host: string): boolean {
  return isForeignRequest(
    { origin: headers.origin, host: headers.host, secFetchSite: headers['sec-fetch-site'] },
    { loopbackOnly: isLoopbackHost(host) },
  );
}

export function refuseUpgrade(socket: Duplex, status: number): void {
  socket.on('error', () => socket.destroy());
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Length: 0`;
  socket.end(`${head}\r\n\r\n`, () => socket.destroy());
}
