import type { Server } from 'node:http';
import type { Duplex } from 'node:stream';
import { listen } from '@skein/core';
import { OcppError } from '../errors.js';
import { STATUS_CODES } from './node-http.js';

/** Starts listening, and gives the `host:port` of a URL that reaches the server. */
export async function listenOn(server: Server, host: string, port: number): Promise<string> {
  const toError = (message: string, cause: unknown): Error =>
    new OcppError('OCPP_LISTEN_FAILED', message, { cause });
  return (await listen(server, { host, port, toError })).authority;
}

/** Answers a WebSocket handshake with an HTTP status. */
export function refuseUpgrade(socket: Duplex, status: number): void {
  socket.on('error', () => socket.destroy());
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Length: 0`;
  socket.end(`${head}\r\n\r\n`, () => socket.destroy());
}
