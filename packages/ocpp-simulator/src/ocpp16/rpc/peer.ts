import { longestTimerMs, messageOf } from '@skein/core';
import type { WebSocket } from 'ws';
import { CallError, OcppError, type CallErrorCode } from '../../errors.js';
import { Fifo } from '../../fifo.js';
import type { Action, Request, Response } from '../messages/types.js';
import { findViolation } from '../messages/validate.js';
import {
  actionOf,
  CALL,
  CALLERROR,
  CALLRESULT,
  checkRequest,
  describeFrame,
  failureOf,
  nextMessageId,
  parseFrame,
  type Frame,
  type RawFrame,
} from './frames.js';

export const SUBPROTOCOL = 'ocpp1.6';
export const MAX_FRAME_BYTES = 4 * 1024 * 1024;

const CLOSE_TIMEOUT_MS = 1000;
const ABNORMAL_CLOSURE = 1006;

/** How one call ended. */
export interface CallReport {
  action: Action;
  outcome: 'result' | 'error' | 'invalid' | 'timeout' | 'lost';
  /** Real time from the write to the end. */
  latencyMs: number;
  errorCode?: CallErrorCode;
}

/** What goes wrong, on purpose, with one answer. */
export interface AnswerFault {
  delayMs?: number;
  drop?: boolean;
  errorCode?: CallErrorCode;
}

/** The side of the conversation that a peer speaks for. */
export interface RpcHost {
  offers(action: Action): boolean;
  /** Gets a valid payload. A thrown `CallError` is sent; any other error becomes InternalError. */
  handleCall(action: Action, payload: unknown): object | Promise<object>;
  readonly callTimeoutMs?: number;
  /** While true, calls get no answer of any kind. */
  readonly silent?: boolean;
  readonly faults?: {
    takeAnswerFault(action: Action): AnswerFault | undefined;
    takeDuplicate(action: Action): boolean;
  };
  /** What must finish before the next frame may leave. Never rejects. */
  beforeWrite?(): Promise<void> | undefined;
  onAnswered?(): void;
}

/** Hears what passes a peer, and changes nothing. */
export interface RpcObserver {
  /** While false, `onFrame` is not called. */
  readonly watchesFrames?: boolean;
  onFrame?(frame: Frame): void;
  onCallEnd?(report: CallReport): void;
}

export interface PeerOptions {
  observer?: RpcObserver;
  onClose?: (code: number) => void;
}

/** Called as the answer is read, so that its effect comes before that of the next frame. */
export type Settle<A extends Action> = (
  error: OcppError | undefined,
  response?: Response<A>,
) => void;

export interface OutgoingCall {
  action: Action;
  payload: object;
  settle?: (error: OcppError | undefined, response?: never) => void;
}

/** A place in the line, whose call is chosen when it comes up. `open` is false after a close. */
type Turn = (open: boolean) => OutgoingCall | undefined;

function ignore(): void {}

/** One end of an OCPP-J conversation on an open socket: framing, validation, one call at a time. */
export class RpcPeer {
  readonly #socket: WebSocket;
  readonly #host: RpcHost;
  readonly #observer: RpcObserver | undefined;
  readonly #onClose: PeerOptions['onClose'];
  readonly #waiting = new Fifo<OutgoingCall | Turn>();
  #outstanding: OutgoingCall | undefined;
  #outstandingId = '';
  #sentAt = 0;
  #callTimer: NodeJS.Timeout | undefined;
  #pingTimer: NodeJS.Timeout | undefined;
  #delayedAnswers: Set<NodeJS.Timeout> | undefined;
  #heldWrites: Promise<void> | undefined;
  /** Set while a frame takes effect, so that the calls it causes leave after its answer. */
  #busy = false;
  #heard = true;
  #muted = false;
  #closed = false;

  constructor(socket: WebSocket, host: RpcHost, { observer, onClose }: PeerOptions = {}) {
    this.#socket = socket;
    this.#host = host;
    this.#observer = observer;
    this.#onClose = onClose;
    socket.on('message', (data) => this.#receive(data.toString()));
    socket.on('pong', () => (this.#heard = true));
    socket.on('close', (code) => this.#end(code));
    // A close follows every error.
    socket.on('error', ignore);
  }

  /** The number of calls that wait for the line. */
  get backlog(): number {
    return this.#waiting.length;
  }

  /** Validates a call, queues it and gives its answer. */
  call<A extends Action>(action: A, payload: Request<A>): Promise<Response<A>> {
    return new Promise((resolve, reject) => {
      const violation = findViolation(action, 'request', payload);
      if (violation) {
        const { description, field } = violation;
        throw new OcppError('OCPP_INVALID_PAYLOAD', `${action}: ${description}`, { field });
      }
      this.send(action, payload, (error, response) => (error ? reject(error) : resolve(response!)));
    });
  }

  /** Queues a call that is known to be valid. */
  send<A extends Action>(action: A, payload: Request<A>, settle?: Settle<A>): void {
    this.enqueue({ action, payload, settle });
  }

  enqueue(entry: OutgoingCall | Turn): void {
    this.#waiting.push(entry);
    if (this.#closed) this.#failWaiting();
    else this.#sendNext();
  }

  sendRaw(text: string): void {
    if (this.#closed || this.#muted) return;
    const ready = this.#host.beforeWrite?.();
    if (!ready && !this.#heldWrites) return this.#socket.send(text);
    this.#heldWrites = Promise.all([this.#heldWrites, ready]).then(() => this.#socket.send(text));
  }

  /** Pings at this interval (0: never), and ends the link when one passes in silence. */
  keepAlive(intervalMs: number): void {
    clearInterval(this.#pingTimer);
    if (intervalMs === 0 || this.#closed) return;
    this.#heard = true;
    this.#pingTimer = setInterval(() => this.#ping(), Math.min(intervalMs, longestTimerMs));
  }

  /** Leaves the socket open but lets nothing pass, as a cut cable does. */
  mute(): void {
    this.#muted = true;
    this.#socket.pause();
  }

  /** Fails what is pending at once, and resolves when the socket has closed. */
  async close(code = 1000): Promise<void> {
    const socket = this.#socket;
    this.#end(code);
    if (this.#heldWrites) await this.#heldWrites;
    if (socket.readyState === socket.CLOSED) return;
    const timer = setTimeout(() => socket.terminate(), CLOSE_TIMEOUT_MS);
    await new Promise((resolve) => socket.once('close', resolve).close(code));
    clearTimeout(timer);
  }

  terminate(): void {
    this.#socket.terminate();
    this.#end(ABNORMAL_CLOSURE);
  }

  #ping(): void {
    if (!this.#heard) return this.terminate();
    this.#heard = false;
    if (!this.#muted) this.#socket.ping();
  }

  #write(frame: RawFrame, answered?: unknown): void {
    if (this.#closed) return;
    this.sendRaw(JSON.stringify(frame));
    this.#show('send', frame, answered);
  }

  #show(dir: Frame['dir'], frame: RawFrame, answered: unknown): void {
    const observer = this.#observer;
    if (observer && observer.watchesFrames !== false)
      observer.onFrame?.(describeFrame(dir, frame, answered));
  }

  #sendNext(): void {
    while (!this.#busy && !this.#outstanding && !this.#closed) {
      const next = this.#waiting.shift();
      if (!next) return;
      this.#busy = true;
      const call = typeof next === 'function' ? next(true) : next;
      this.#busy = false;
      if (call) this.#begin(call);
    }
  }

  #begin(call: OutgoingCall): void {
    const timeoutMs = Math.min(this.#host.callTimeoutMs ?? 30_000, longestTimerMs);
    this.#outstanding = call;
    this.#outstandingId = nextMessageId();
    this.#sentAt = performance.now();
    this.#callTimer = setTimeout(() => {
      const message = `${call.action} got no answer within the timeout of ${timeoutMs} ms`;
      this.#finish('timeout', new OcppError('OCPP_TIMEOUT', message));
    }, timeoutMs);
    const frame: RawFrame = [CALL, this.#outstandingId, call.action, call.payload];
    this.#write(frame);
    if (this.#host.faults?.takeDuplicate(call.action)) this.#write(frame);
  }

  #finish(outcome: CallReport['outcome'], error?: OcppError, response?: unknown): void {
    const { action, settle } = this.#outstanding!;
    const latencyMs = performance.now() - this.#sentAt;
    const errorCode = error instanceof CallError ? error.errorCode : undefined;
    clearTimeout(this.#callTimer);
    this.#outstanding = this.#callTimer = undefined;
    this.#busy = true;
    try {
      this.#observer?.onCallEnd?.({ action, outcome, latencyMs, errorCode });
      settle?.(error, response as never);
    } finally {
      this.#busy = false;
    }
    this.#sendNext();
  }

  #receive(text: string): void {
    if (this.#closed || this.#muted) return;
    this.#heard = true;
    const frame = parseFrame(text);
    if (!frame) return;
    const call = frame[1] === this.#outstandingId ? this.#outstanding : undefined;
    this.#show('recv', frame, call?.action);
    if (frame[0] === CALL) return this.#receiveCall(frame);
    if (!call || this.#closed) return;
    const error = failureOf(call.action, frame);
    if (error) this.#finish(error instanceof CallError ? 'error' : 'invalid', error);
    else this.#finish('result', undefined, frame[2] ?? {});
  }

  #receiveCall(frame: RawFrame): void {
    if (this.#host.silent) return;
    const fault = this.#host.faults?.takeAnswerFault(frame[2] as Action);
    if (!fault?.delayMs) return this.#answer(frame, fault);
    const timers = (this.#delayedAnswers ??= new Set());
    const timer = setTimeout(() => {
      timers.delete(timer);
      this.#answer(frame, fault);
    }, fault.delayMs);
    timers.add(timer);
  }

  #answer(frame: RawFrame, fault: AnswerFault | undefined): void {
    this.#busy = true;
    try {
      if (fault?.errorCode) throw new CallError(fault.errorCode, 'simulated failure');
      const action = actionOf(frame);
      if (!this.#host.offers(action))
        throw new CallError('NotSupported', `${action} is not offered`);
      const payload = frame[3] ?? {};
      checkRequest(action, payload);
      const result = this.#host.handleCall(action, payload);
      if (result instanceof Promise) {
        result
          .then((response: object) => fault?.drop || this.#sendResult(frame, response))
          .catch((error) => fault?.drop || this.#sendError(frame, error));
      } else if (!fault?.drop) this.#sendResult(frame, result);
    } catch (error) {
      if (!fault?.drop) this.#sendError(frame, error);
    }
    this.#host.onAnswered?.();
    this.#busy = false;
    this.#sendNext();
  }

  #sendResult([, msgId, action]: RawFrame, response: object): void {
    const violation = findViolation(action as Action, 'response', response);
    if (violation) throw new Error(`the handler's answer is invalid: ${violation.description}`);
    this.#write([CALLRESULT, msgId, response], action);
  }

  #sendError([, msgId, action]: RawFrame, error: unknown): void {
    const { errorCode, description, details } =
      error instanceof CallError ? error : new CallError('InternalError', messageOf(error));
    this.#write([CALLERROR, msgId, errorCode, description, details], action);
  }

  #end(code: number): void {
    if (this.#closed) return;
    this.#closed = true;
    clearInterval(this.#pingTimer);
    this.#delayedAnswers?.forEach(clearTimeout);
    this.#onClose?.(code);
    if (this.#outstanding) this.#finish('lost', connectionLost(this.#outstanding.action));
    this.#failWaiting();
  }

  #failWaiting(): void {
    for (let next; (next = this.#waiting.shift());) {
      if (typeof next === 'function') next(false);
      else next.settle?.(connectionLost(next.action));
    }
  }
}

function connectionLost(action: Action): OcppError {
  return new OcppError(
    'OCPP_CONNECTION_LOST',
    `The connection closed before ${action} was answered`,
  );
}
