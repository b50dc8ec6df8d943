import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { WebSocket } from 'ws';
import { OcppError } from '../../errors.js';
import { STATUS_CODES } from '../../sockets/node-http.js';
import { MAX_FRAME_BYTES, SUBPROTOCOL } from './peer.js';

/** Certificates and a private key, as PEM. */
export interface TlsOptions {
  /** The roots that the central system's certificate may come from. Default: Node's own. */
  ca?: string | Buffer | (string | Buffer)[];
  /** The station's certificate chain, for security profile 3. */
  cert?: string | Buffer;
  /** The private key of `cert`. */
  key?: string | Buffer;
}

/** Who dials where. */
export interface DialOptions {
  evseId: string;
  csmsUrl: string | URL;
  /** For HTTP Basic, whose user is the `evseId`. */
  password?: string | Buffer;
  headers?: Readonly<Record<string, string>>;
  tls?: TlsOptions;
  localAddress?: string;
  timeoutMs: number;
}

export interface Endpoint {
  url: URL;
  /** Default: that of OCPP 1.6. */
  subprotocols?: string[];
  headers?: Record<string, string>;
  tls?: TlsOptions;
  localAddress?: string;
  timeoutMs: number;
}

export interface DialListener {
  onUpgrade?(response: IncomingMessage): void;
  onOpen(socket: WebSocket, transport: Socket): void;
  onFailure(error: OcppError): void;
}

export function endpointOf(options: DialOptions): Endpoint {
  const { evseId, csmsUrl, password, tls, localAddress, timeoutMs } = options;
  const url = new URL(csmsUrl);
  url.pathname = `${url.pathname.replace(/\/$/, '')}/${encodeURIComponent(evseId)}`;
  const headers = Object.fromEntries(
    Object.entries(options.headers ?? {}).map(([name, value]) => [name.toLowerCase(), value]),
  );
  if (password !== undefined) {
    const credentials = Buffer.concat([Buffer.from(`${evseId}:`), Buffer.from(password)]);
    headers.authorization = `Basic ${credentials.toString('base64')}`;
  }
  return { url, headers, tls: url.protocol === 'wss:' ? tls : undefined, localAddress, timeoutMs };
}

const hints: Record<number, string> = {
  401: '; check the password',
  404: '; check the address, and that the central system knows this evseId',
};

function dialError(url: URL, cause: NodeJS.ErrnoException): OcppError {
  if (cause.code === 'EMFILE' || cause.code === 'ENFILE') {
    const limit =
      cause.code === 'EMFILE' ? 'the limit of open files (ulimit -n)' : 'sysctl fs.file-max';
    const message = `Out of file descriptors: each station needs one, so raise ${limit}`;
    return new OcppError('OCPP_TOO_MANY_FILES', message, { cause });
  }
  const httpStatus = Number(/^Unexpected server response: (\d+)/.exec(cause.message)?.[1]);
  if (httpStatus) {
    const answer = `HTTP ${httpStatus} ${STATUS_CODES[httpStatus] ?? ''}`.trim();
    const message = `Connection to ${url.origin} refused: ${answer}${hints[httpStatus] ?? ''}`;
    return new OcppError('OCPP_CONNECT_REFUSED', message, { cause, httpStatus });
  }
  // Where a name has several addresses, the error has a code but no message.
  const message = `Connection to ${url.origin} refused: ${cause.message || cause.code}`;
  return new OcppError('OCPP_CONNECT_REFUSED', message, { cause });
}

/** Opens a socket, and tells the listener before any frame is read. Gives a way to give up. */
export function dial(endpoint: Endpoint, listener: DialListener): () => void {
  const { url, subprotocols = [SUBPROTOCOL], headers, tls, localAddress, timeoutMs } = endpoint;
  const socket = new WebSocket(url, subprotocols, {
    ...tls,
    localAddress,
    headers,
    minVersion: 'TLSv1.2',
    maxPayload: MAX_FRAME_BYTES,
    perMessageDeflate: false,
    // Bytes that are not UTF-8 are garbage like any other, and must not end the connection.
    skipUTF8Validation: true,
  });
  let transport: Socket;
  let over = false;
  const timer = setTimeout(() => {
    const message = `No handshake with ${url.origin} within the timeout of ${timeoutMs} ms`;
    fail(new OcppError('OCPP_TIMEOUT', message));
  }, timeoutMs);

  function cancel(): void {
    over = true;
    clearTimeout(timer);
    socket.terminate();
  }

  function fail(error: OcppError): void {
    if (over) return;
    cancel();
    listener.onFailure(error);
  }

  socket.once('upgrade', (response) => {
    transport = response.socket;
    listener.onUpgrade?.(response);
  });
  socket.on('error', (error) => fail(dialError(url, error)));
  socket.once('open', () => {
    clearTimeout(timer);
    listener.onOpen(socket.removeAllListeners('error'), transport);
  });
  return cancel;
}
