import { EventEmitter } from 'node:events';
import type { IncomingMessage, RequestListener, Server } from 'node:http';
import type { Duplex } from 'node:stream';
import {
  isFromForeignPage,
  LOOPBACK,
  secretMatches,
  stopListening,
  warnOfUnknownOptions,
  type OptionNames,
} from '@skein/core';
import { WebSocketServer, type WebSocket } from 'ws';
import { check } from '../checks.js';
import { OcppError, type CallErrorCode } from '../errors.js';
import { stationActions } from '../ocpp16/messages/schemas.js';
import type { Command, Request, Response, StationAction } from '../ocpp16/messages/types.js';
import { MAX_FRAME_BYTES, RpcPeer, SUBPROTOCOL } from '../ocpp16/rpc/peer.js';
import { fileCapacity, tooManyFiles } from '../sockets/file-limit.js';
import { listenOn, refuseUpgrade } from '../sockets/listen.js';
import { createServer } from '../sockets/node-http.js';
import type { IdTagInfo } from '../terms.js';
import { Ledger, type StationRecord, type TransactionRecord } from './ledger.js';

/** The options of `startCentralSystem`. */
export interface CentralSystemOptions {
  /** Default: 0, which takes a free port. */
  port?: number;
  /** Default: `127.0.0.1`. */
  host?: string;
  /** The interval that an accepted boot is given. Default: 300. */
  heartbeatIntervalSeconds?: number;
  /** Judges a tag. Default: every tag is `Accepted`. */
  authorize?: (idTag: string, evseId: string) => IdTagInfo['status'];
  /** What every station must give as its password for HTTP Basic. Default: none is asked for. */
  password?: string;
  /** Answers plain HTTP requests to the same port. Default: they get 426. */
  onRequest?: RequestListener;
}

/** A message of a station, and the answer that it got. */
export interface StationCall {
  evseId: string;
  action: StationAction;
  payload: unknown;
  answer: object;
}

/** A message of a station that got a CALLERROR. */
export interface RefusedCall {
  evseId: string;
  /** As the station wrote it, which may be no action of OCPP. */
  action: string;
  payload: unknown;
  error: { errorCode: CallErrorCode; description: string };
}

/** The events of a `CentralSystem`. */
export type CentralSystemEvents = {
  connect: [evseId: string];
  disconnect: [evseId: string];
  call: [call: StationCall];
  /** A call was unknown or broke its schema, or `authorize` threw. */
  refused: [call: RefusedCall];
  transactionStart: [transaction: TransactionRecord];
  transactionStop: [transaction: TransactionRecord];
  /** A station was turned away for want of file descriptors. */
  warning: [error: OcppError];
};

const optionNames = {
  port: true,
  host: true,
  heartbeatIntervalSeconds: true,
  authorize: true,
  password: true,
  onRequest: true,
} satisfies OptionNames<CentralSystemOptions>;

const PROTOCOL_ERROR = 1002;

type AnyCall = { [A in StationAction]: { action: A; payload: Request<A> } }[StationAction];

function identityOf({ url = '' }: IncomingMessage): string {
  try {
    return decodeURIComponent(url.split('?')[0].split('/').at(-1)!);
  } catch {
    return '';
  }
}

function hasPassword({ headers }: IncomingMessage, evseId: string, password: string): boolean {
  const given = /^Basic +(.+)$/i.exec(headers.authorization ?? '')?.[1];
  return secretMatches(given, Buffer.from(`${evseId}:${password}`).toString('base64'));
}

/** A small central system: it accepts every station, records what it hears and sends any command. */
export class CentralSystem extends EventEmitter<CentralSystemEvents> {
  readonly #options: CentralSystemOptions;
  readonly #ledger = new Ledger();
  readonly #peers = new Map<string, RpcPeer>();
  readonly #capacity = fileCapacity();
  readonly #http: Server;
  readonly #sockets = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: MAX_FRAME_BYTES,
    handleProtocols: (offered) => offered.has(SUBPROTOCOL) && SUBPROTOCOL,
  });
  #url = '';

  constructor(options: CentralSystemOptions = {}) {
    super();
    warnOfUnknownOptions('CentralSystem', options, optionNames);
    if (
      options.password !== undefined &&
      (typeof options.password !== 'string' || !options.password)
    ) {
      throw check.invalid('password', 'text that is not empty');
    }
    this.#options = options;
    this.#http = createServer(
      options.onRequest ?? ((_request, response) => response.writeHead(426).end()),
    ).on('upgrade', (request, socket, head) => this.#upgrade(request, socket, head));
  }

  /** What to give a station as its `csmsUrl`. */
  get url(): string {
    return this.#url;
  }

  /** Every station that has connected, by its id. */
  get stations(): ReadonlyMap<string, StationRecord> {
    return this.#ledger.stations;
  }

  /** The running transactions and the last 100,000 finished ones, by their id. */
  get transactions(): ReadonlyMap<number, TransactionRecord> {
    return this.#ledger.transactions;
  }

  /** Starts listening. After `close()` it listens on the same port again, with its records. */
  async listen(): Promise<this> {
    const { host = LOOPBACK, port = 0 } = this.#options;
    const samePort = this.#url ? Number(new URL(this.#url).port || 80) : port;
    this.#url = `ws://${await listenOn(this.#http, host, samePort)}/ocpp`;
    return this;
  }

  /** Sends a command to a station, and gives its answer. */
  async send<A extends Command>(
    evseId: string,
    action: A,
    payload: Request<A>,
  ): Promise<Response<A>> {
    const peer = this.#peers.get(evseId);
    if (peer) return peer.call(action, payload);
    throw this.stations.has(evseId)
      ? new OcppError('OCPP_NOT_CONNECTED', `Station ${evseId} is not connected`)
      : new OcppError('OCPP_UNKNOWN_STATION', `No station ${evseId} has connected`);
  }

  /** Drops every station and stops listening. */
  async close(): Promise<void> {
    const stopped = stopListening(this.#http);
    for (const [evseId, peer] of this.#peers) {
      this.#forget(evseId, peer);
      peer.terminate();
    }
    await stopped;
  }

  #upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const evseId = identityOf(request);
    const { origin } = request.headers;
    const { host = LOOPBACK, password } = this.#options;
    // Without an origin it is no web page, and a station may know this host by any name.
    if (origin && isFromForeignPage(request, host)) {
      return refuseUpgrade(socket, 403);
    }
    if (!evseId) return refuseUpgrade(socket, 400);
    if (password && !hasPassword(request, evseId, password)) return refuseUpgrade(socket, 401);
    if (this.#peers.size >= this.#capacity) {
      const connected = this.#peers.size;
      this.emit('warning', tooManyFiles(`${connected} stations are connected`, 2 * connected));
      return refuseUpgrade(socket, 503);
    }
    this.#sockets.handleUpgrade(request, socket, head, (opened) => {
      if (opened.protocol) return this.#accept(evseId, opened);
      // With no subprotocol in common, OCPP-J 3.2 wants the handshake finished and then a close.
      opened.on('error', () => {}).close(PROTOCOL_ERROR, `Only ${SUBPROTOCOL} is spoken here`);
      socket.end(() => socket.destroy());
    });
  }

  #accept(evseId: string, socket: WebSocket): void {
    const station = this.#ledger.stationOf(evseId);
    const replaced = this.#peers.get(evseId);
    const peer: RpcPeer = new RpcPeer(
      socket,
      {
        offers: (action) => stationActions.includes(action as StationAction),
        handleCall: (action, payload) => {
          const call = { action, payload } as AnyCall;
          const answer = this.#answer(station, call);
          this.emit('call', { evseId, ...call, answer });
          return answer;
        },
        onAnswered: ({ action, payload, error }) => {
          if (!error) return;
          const { errorCode, description } = error;
          this.emit('refused', { evseId, action, payload, error: { errorCode, description } });
        },
      },
      { onClose: () => this.#forget(evseId, peer) },
    );
    this.#peers.set(evseId, peer);
    replaced?.terminate();
    station.connected = true;
    this.emit('connect', evseId);
  }

  #forget(evseId: string, peer: RpcPeer): void {
    if (this.#peers.get(evseId) !== peer) return;
    this.#peers.delete(evseId);
    this.#ledger.stationOf(evseId).connected = false;
    this.emit('disconnect', evseId);
  }

  #answer(station: StationRecord, { action, payload }: AnyCall): object {
    const judge = (idTag: string): IdTagInfo => ({
      status: this.#options.authorize?.(idTag, station.evseId) ?? 'Accepted',
    });
    switch (action) {
      case 'BootNotification': {
        station.boots++;
        station.boot = payload;
        const interval = this.#options.heartbeatIntervalSeconds ?? 300;
        return { status: 'Accepted', currentTime: new Date().toISOString(), interval };
      }
      case 'Heartbeat':
        return { currentTime: new Date().toISOString() };
      case 'Authorize':
        return { idTagInfo: judge(payload.idTag) };
      case 'StatusNotification':
        station.statuses[payload.connectorId] = payload.status;
        return {};
      case 'StartTransaction': {
        const resent = this.#ledger.findResent(station, payload);
        const transaction = resent ?? this.#ledger.start(station, payload);
        if (!resent) this.emit('transactionStart', transaction);
        return { transactionId: transaction.transactionId, idTagInfo: judge(payload.idTag) };
      }
      case 'MeterValues':
        this.#ledger.meter(station, payload);
        return {};
      case 'StopTransaction': {
        const transaction = this.#ledger.stop(station, payload);
        if (transaction) this.emit('transactionStop', transaction);
        return {};
      }
      case 'DataTransfer':
        return { status: 'UnknownVendorId' };
      case 'SignCertificate':
        return { status: 'Rejected' };
      default:
        return {};
    }
  }
}

/**
 * Starts a central system.
 *
 * @example
 * const csms = await startCentralSystem();
 * await new Charger({ evseId: 'CP-1', csmsUrl: csms.url }).connect();
 * await csms.send('CP-1', 'RemoteStartTransaction', { idTag: 'TAG' });
 */
export function startCentralSystem(options?: CentralSystemOptions): Promise<CentralSystem> {
  return new CentralSystem(options).listen();
}
