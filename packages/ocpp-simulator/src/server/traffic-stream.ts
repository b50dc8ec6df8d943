import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { bearerOf } from '@skein/core';
import { WebSocketServer, type WebSocket } from 'ws';
import type { Charger } from '../charger/charger.js';
import type { Fleet } from '../fleet/fleet.js';
import { refuseUpgrade } from '../sockets/listen.js';
import type { Access } from './http/access.js';
import { toApiError } from './http/api-error.js';

const RECENT_FRAMES = 24;
const MAX_RECENT_FRAME_LENGTH = 16 * 1024;
const MAX_BACKLOG_BYTES = 16 * 1024 * 1024;

/** A web page cannot set headers on a WebSocket, so it offers the subprotocol `secret.<hex>`. */
function secretOf(request: IncomingMessage): string | undefined {
  const hex = /\bsecret\.([\da-f]+)/.exec(request.headers['sec-websocket-protocol'] ?? '')?.[1];
  return hex ? Buffer.from(hex, 'hex').toString() : bearerOf(request);
}

/** Serves `/ws/traffic`: every frame of one station, or of all. */
export class TrafficStream {
  readonly #fleet: Fleet;
  readonly #access: Access;
  readonly #recent = new WeakMap<Charger, string[]>();
  /** Each watcher, with the station that it asked for. */
  readonly #watchers = new Map<WebSocket, string | undefined>();
  readonly #sockets = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: 1024,
    handleProtocols: (offered) => offered.has('traffic') && 'traffic',
  });

  constructor(fleet: Fleet, access: Access) {
    this.#fleet = fleet;
    this.#access = access;
    fleet.on('add', (charger) => this.#relay(charger));
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const [path, query] = (request.url ?? '').split(/\?(.*)/);
    const parameters = new URLSearchParams(query);
    const evseId = parameters.get('evseId') || undefined;
    let charger: Charger | undefined;
    try {
      this.#access.checkOrigin(request);
      this.#access.checkSecret(secretOf(request), 'read');
      if (evseId) charger = this.#fleet.get(evseId);
    } catch (error) {
      return refuseUpgrade(socket, toApiError(error).status);
    }
    if (path !== '/ws/traffic') return refuseUpgrade(socket, 404);
    this.#sockets.handleUpgrade(request, socket, head, (watcher) => {
      watcher.on('error', () => watcher.terminate());
      watcher.on('close', () => this.#watchers.delete(watcher));
      this.#watchers.set(watcher, evseId);
      if (!charger || parameters.get('recent') !== 'true') return;
      for (const text of this.#recent.get(charger)!) watcher.send(text);
    });
  }

  close(): void {
    for (const watcher of this.#watchers.keys()) watcher.terminate();
  }

  #relay(charger: Charger): void {
    const recent: string[] = [];
    this.#recent.set(charger, recent);
    charger.on('frame', (frame) => {
      const text = JSON.stringify(frame);
      if (text.length <= MAX_RECENT_FRAME_LENGTH && recent.push(text) > RECENT_FRAMES)
        recent.shift();
      for (const [watcher, evseId] of this.#watchers) {
        if (evseId !== undefined && evseId !== charger.evseId) continue;
        // A watcher that does not read must not fill the memory.
        if (watcher.bufferedAmount > MAX_BACKLOG_BYTES) watcher.terminate();
        else watcher.send(text);
      }
    });
  }
}
