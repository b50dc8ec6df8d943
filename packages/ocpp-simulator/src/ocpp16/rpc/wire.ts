import { isUtf8 } from 'node:buffer';
import type { Socket } from 'node:net';
import { codeOf, longestTimerMs } from '@skein/core';
import type { WebSocket } from 'ws';

const CLOSE_TIMEOUT_MS = 1000;
const ABNORMAL_CLOSURE = 1006;

/** How a connection ended. */
export interface Closure {
  code: number;
  reason: string;
  /** False where this end closed or cut it. */
  byOtherEnd: boolean;
}

export interface WireListener {
  onText(text: string): void;
  /** Something came that WebSocket may carry, but OCPP-J does not. */
  onUnfit(what: string, rule: string, text: string): void;
  onEnd(closure: Closure): void;
}

/** An open socket that carries text in order, finds out when it is dead, and ends once. */
export class Wire {
  closed = false;
  readonly #socket: WebSocket;
  readonly #listener: WireListener;
  #pingTimer: NodeJS.Timeout | undefined;
  readonly #transport: Socket | undefined;
  #held: Promise<void> | undefined;
  /** What was written since the last hold began. */
  #batch: string[] | undefined;
  #heard = true;
  #muted = false;

  constructor(socket: WebSocket, listener: WireListener, transport?: Socket) {
    this.#transport = transport;
    this.#socket = socket;
    this.#listener = listener;
    socket.on('message', (data, isBinary) => this.#receive(data as Buffer, isBinary));
    socket.on('pong', () => (this.#heard = true));
    socket.on('close', (code, reason) => this.#end(code, String(reason), true));
    // A close follows every error.
    socket.on('error', (error) => {
      if (codeOf(error)?.startsWith('WS_ERR_') && !this.closed)
        listener.onUnfit('a message that cannot be read', error.message, '');
    });
  }

  /** Resolves when all that is written has left, if any of it is being held. */
  get held(): Promise<void> | undefined {
    return this.#held;
  }

  /** Keeps back whatever is written from now on, until `ready` resolves. */
  holdUntil(ready: Promise<unknown>): void {
    const batch: string[] = (this.#batch = []);
    const held: Promise<void> = (this.#held ? this.#held.then(() => ready) : ready).then(() => {
      if (this.#held === held) this.#held = this.#batch = undefined;
      // One packet for them all.
      this.#transport?.cork();
      for (const text of batch) this.#socket.send(text);
      this.#transport?.uncork();
    });
    this.#held = held;
  }

  write(text: string): void {
    if (this.closed || this.#muted) return;
    if (this.#batch) this.#batch.push(text);
    else this.#socket.send(text);
  }

  /** Pings at this interval (0: never), and ends the link when one passes in silence. */
  keepAlive(intervalMs: number): void {
    clearInterval(this.#pingTimer);
    if (intervalMs === 0 || this.closed) return;
    this.#heard = true;
    this.#pingTimer = setInterval(() => this.#ping(), Math.min(intervalMs, longestTimerMs));
  }

  mute(): void {
    this.#muted = true;
    this.#socket.pause();
  }

  async close(code: number): Promise<void> {
    const socket = this.#socket;
    this.#end(code, '', false);
    if (this.#held) await this.#held;
    if (socket.readyState === socket.CLOSED) return;
    const timer = setTimeout(() => socket.terminate(), CLOSE_TIMEOUT_MS);
    await new Promise((resolve) => socket.once('close', resolve).close(code));
    clearTimeout(timer);
  }

  terminate(reason: string): void {
    this.#socket.terminate();
    this.#end(ABNORMAL_CLOSURE, reason, false);
  }

  #ping(): void {
    if (!this.#heard) return this.terminate('a ping got no answer');
    this.#heard = false;
    if (!this.#muted) this.#socket.ping();
  }

  #receive(data: Buffer, isBinary: boolean): void {
    if (this.closed || this.#muted) return;
    this.#heard = true;
    const text = data.toString();
    if (isBinary) this.#listener.onUnfit('a binary message', 'a frame is sent as text', text);
    else if (text.includes('\ufffd') && !isUtf8(data))
      this.#listener.onUnfit('text that is not UTF-8', 'a frame is in UTF-8', text);
    this.#listener.onText(text);
  }

  #end(code: number, reason: string, byOtherEnd: boolean): void {
    if (this.closed) return;
    this.closed = true;
    clearInterval(this.#pingTimer);
    this.#listener.onEnd({ code, reason, byOtherEnd });
  }
}
