import type { Socket } from 'node:net';
import { setImmediate as nextTurn, setTimeout as delay } from 'node:timers/promises';
import { longestTimerMs, messageOf } from '@skein/core';
import type { WebSocket } from 'ws';
import { CallError, OcppError } from '../../errors.js';
import { Fifo } from '../../fifo.js';
import type { Action, Request, Response } from '../messages/types.js';
import { findViolation } from '../messages/validate.js';
import { readAnswer, type Answer } from './answers.js';
import { Audit } from './audit.js';
import {
  actionOf,
  CALL,
  CALLERROR,
  CALLRESULT,
  checkRequest,
  describeFrame,
  nextMessageId,
  parseFrame,
  type Frame,
  type RawFrame,
} from './frames.js';
import type { AnswerFault, CallReport, RpcHost, RpcObserver } from './roles.js';
import { Wire, type Closure, type WireListener } from './wire.js';

export const SUBPROTOCOL = 'ocpp1.6';
export const MAX_FRAME_BYTES = 4 * 1024 * 1024;

/**
 * A call that is sent right behind another shows only while that one is unanswered. So an audited
 * connection keeps its first few answers back for a moment.
 */
const WATCHED_CALLS = 8;
const WATCH_MS = 5;

export interface PeerOptions {
  /** The socket under the WebSocket. With it, frames that were held leave in one packet. */
  transport?: Socket;
  observer?: RpcObserver;
  onClose?: (closure: Closure) => void;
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

/** One end of an OCPP-J conversation on an open socket: framing, validation, one call at a time. */
export class RpcPeer implements WireListener {
  /** Set once the connection has ended. */
  closure: Closure | undefined;
  readonly #wire: Wire;
  readonly #host: RpcHost;
  readonly #observer: RpcObserver | undefined;
  readonly #audit: Audit | undefined;
  readonly #onClose: PeerOptions['onClose'];
  readonly #waiting = new Fifo<OutgoingCall | Turn>();
  #outstanding: OutgoingCall | undefined;
  #outstandingId = '';
  #sentAt = 0;
  #callTimer: NodeJS.Timeout | undefined;
  #delayedAnswers: Set<NodeJS.Timeout> | undefined;
  /** Above 0 while a frame takes effect, so that the calls it causes leave after its answer. */
  #busy = 0;

  constructor(
    socket: WebSocket,
    host: RpcHost,
    { transport, observer, onClose }: PeerOptions = {},
  ) {
    this.#wire = new Wire(socket, this, transport);
    this.#host = host;
    this.#observer = observer;
    this.#audit = observer?.onProblem && new Audit(observer);
    this.#onClose = onClose;
  }

  /** The number of calls that wait for the line. */
  get backlog(): number {
    return this.#waiting.length;
  }

  /** Resolves when all that was written has left, if any of it has not. */
  get unsent(): Promise<void> | undefined {
    return this.#wire.held;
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
    if (this.closure) this.#failWaiting();
    else this.#sendNext();
  }

  /** Begins no call in this turn of the event loop, so that an answer that is on its way goes first. */
  holdLine(): void {
    this.#busy++;
    void nextTurn().then(() => this.#release());
  }

  /** Sends any text, past the line. One answer to it is no problem. */
  sendRaw(text: string): void {
    const frame = parseFrame(text);
    if (frame?.[0] !== CALL) this.#audit?.excuse();
    else this.#audit?.excuse(frame[1], typeof frame[2] === 'string' ? frame[2] : undefined);
    this.#writeText(text, frame);
  }

  /** Pings at this interval (0: never), and ends the link when one passes in silence. */
  keepAlive(intervalMs: number): void {
    this.#wire.keepAlive(intervalMs);
  }

  /** Leaves the socket open but lets nothing pass, as a cut cable does. */
  mute(): void {
    this.#wire.mute();
  }

  /** Fails what is pending at once, and resolves when the socket has closed. */
  close(code = 1000): Promise<void> {
    return this.#wire.close(code);
  }

  terminate(reason = ''): void {
    this.#wire.terminate(reason);
  }

  onText(text: string): void {
    const frame = parseFrame(text);
    const call = frame?.[1] === this.#outstandingId ? this.#outstanding : undefined;
    this.#show('recv', text, frame, call?.action);
    if (!frame) {
      const rule = 'a frame is a JSON array that begins with 2, 3 or 4 and a message id';
      return this.onUnfit('text that is no frame', rule, text);
    }
    if (frame[0] === CALL) return this.#receiveCall(frame, text);
    if (!call) return this.#audit?.otherAnswer(frame, text);
    if (this.closure) return;
    const answer = readAnswer(call.action, frame, text, this.#host.lenient);
    this.#audit?.answer(call.action, call.payload, answer, text);
    const failure = answer.error instanceof CallError ? 'error' : 'invalid';
    this.#finish(answer.error ? failure : 'result', answer);
  }

  onUnfit(what: string, rule: string, text: string): void {
    this.#audit?.notAFrame(what, rule, text);
  }

  onEnd(closure: Closure): void {
    this.closure = closure;
    this.#delayedAnswers?.forEach(clearTimeout);
    this.#onClose?.(closure);
    if (this.#outstanding)
      this.#finish('lost', { error: connectionLost(this.#outstanding.action) });
    this.#failWaiting();
  }

  #write(frame: RawFrame, answered?: unknown): void {
    this.#writeText(JSON.stringify(frame), frame, answered);
  }

  #writeText(text: string, frame: RawFrame | undefined, answered?: unknown): void {
    if (this.closure) return;
    const ready = this.#host.beforeWrite?.();
    if (ready) this.#wire.holdUntil(ready);
    this.#wire.write(text);
    this.#show('send', text, frame, answered);
  }

  #show(dir: Frame['dir'], text: string, frame: RawFrame | undefined, answered: unknown): void {
    const observer = this.#observer;
    if (!observer || observer.watchesFrames === false) return;
    if (frame) observer.onFrame?.(describeFrame(dir, frame, answered));
    else observer.onText?.(dir, text);
  }

  #release(): void {
    this.#busy--;
    this.#sendNext();
  }

  #sendNext(): void {
    while (this.#busy === 0 && !this.#outstanding && !this.closure) {
      const next = this.#waiting.shift();
      if (!next) return;
      this.#busy++;
      const call = typeof next === 'function' ? next(true) : next;
      this.#busy--;
      if (call) this.#begin(call);
    }
  }

  #begin(call: OutgoingCall): void {
    const timeoutMs = Math.min(this.#host.callTimeoutMs ?? 30_000, longestTimerMs);
    const msgId = (this.#outstandingId = nextMessageId());
    this.#outstanding = call;
    this.#sentAt = performance.now();
    this.#callTimer = setTimeout(() => {
      const message = `${call.action} got no answer within the timeout of ${timeoutMs} ms`;
      this.#audit?.excuse(msgId, call.action);
      this.#finish('timeout', { error: new OcppError('OCPP_TIMEOUT', message) });
    }, timeoutMs);
    const frame: RawFrame = [CALL, msgId, call.action, call.payload];
    this.#write(frame);
    // The wait for our own disk is no latency of the other end.
    void this.#wire.held?.then(() => (this.#sentAt = performance.now()));
    if (this.#host.faults?.takeDuplicate(call.action)) this.sendRaw(JSON.stringify(frame));
  }

  #finish(outcome: CallReport['outcome'], { error, response }: Answer): void {
    const { action, settle } = this.#outstanding!;
    const latencyMs = performance.now() - this.#sentAt;
    const errorCode = error instanceof CallError ? error.errorCode : undefined;
    clearTimeout(this.#callTimer);
    this.#outstanding = this.#callTimer = undefined;
    this.#busy++;
    try {
      this.#observer?.onCallEnd?.({
        action,
        outcome,
        latencyMs,
        errorCode,
        problem: error?.problem,
      });
      settle?.(response ? undefined : error, response as never);
    } finally {
      this.#release();
    }
  }

  #receiveCall(frame: RawFrame, text: string): void {
    const audit = this.#audit;
    audit?.call(frame, text);
    if (this.#host.silent) return audit?.callAnswered(frame[1]);
    if (audit && audit.callsReceived <= WATCHED_CALLS) this.#wire.holdUntil(delay(WATCH_MS));
    const fault = this.#host.faults?.takeAnswerFault(frame[2] as Action);
    if (!fault?.delayMs) return this.#carryOut(frame, fault);
    const timers = (this.#delayedAnswers ??= new Set());
    const timer = setTimeout(() => {
      timers.delete(timer);
      this.#carryOut(frame, fault);
    }, fault.delayMs);
    timers.add(timer);
  }

  #carryOut(frame: RawFrame, fault: AnswerFault | undefined): void {
    const answer = (result: object | CallError): void => this.#answer(frame, result, fault?.drop);
    let result;
    this.#busy++;
    try {
      if (fault?.errorCode) throw new CallError(fault.errorCode, 'simulated failure');
      const action = actionOf(frame);
      if (!this.#host.offers(action))
        throw new CallError('NotSupported', `${action} is not offered`);
      const payload = frame[3] ?? {};
      checkRequest(action, payload);
      result = this.#host.handleCall(action, payload);
    } catch (error) {
      result = asCallError(error);
    }
    if (result instanceof Promise) void result.catch(asCallError).then(answer);
    else answer(result);
    this.#release();
  }

  #answer([, msgId, action, payload]: RawFrame, result: object | CallError, drop = false): void {
    const error = result instanceof CallError ? result : faultOfAnswer(action as Action, result);
    const frame: RawFrame = error
      ? [CALLERROR, msgId, error.errorCode, error.description, error.details]
      : [CALLRESULT, msgId, result];
    if (!drop) this.#write(frame, action);
    // Not at once, since a call that came in the same read was sent before this answer.
    const audit = this.#audit;
    if (audit) void Promise.resolve(this.#wire.held).then(() => audit.callAnswered(msgId));
    this.#host.onAnswered?.({
      action: typeof action === 'string' ? action : '',
      payload: payload ?? {},
      error,
    });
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

function asCallError(error: unknown): CallError {
  return error instanceof CallError ? error : new CallError('InternalError', messageOf(error));
}

/** What is sent in place of a handler's answer that breaks its schema. */
function faultOfAnswer(action: Action, response: object): CallError | undefined {
  const violation = findViolation(action, 'response', response);
  return violation && asCallError(`the handler's answer is invalid: ${violation.description}`);
}
