import { CallError } from '../../errors.js';
import type { Problem, ProblemKind } from '../../problems.js';
import { commands } from '../messages/schemas.js';
import type { Action, Command, Request, Response } from '../messages/types.js';
import { findViolation } from '../messages/validate.js';
import { readAnswer, type Answer } from './answers.js';
import { CALLERROR, callFormViolation, type RawFrame } from './frames.js';
import { sampleOf } from './masking.js';
import type { RpcObserver } from './roles.js';

const MAX_KEPT_IDS = 1000;
/** A sender may give up on a call, so one that has waited this long keeps no other back. */
const PATIENCE_MS = 5000;
/** Stands for the id of an answer to text that had none. */
const ANY_ID = '';

function remember<Value>(map: Map<string, Value>, id: string, value: Value): void {
  map.set(id.slice(0, 100), value);
  if (map.size > MAX_KEPT_IDS) map.delete(map.keys().next().value!);
}

/** Watches all that the other end of one connection sends, and reports what breaks OCPP-J. */
export class Audit {
  readonly #observer: RpcObserver;
  /** By id, when each received call came, or `undefined` once its answer is out. */
  #received: Map<string, number | undefined> | undefined;
  #lastReceivedId = '';
  /** By id, the action of each call that is not outstanding and may still be answered once. */
  #excused: Map<string, string> | undefined;

  constructor(observer: RpcObserver) {
    this.#observer = observer;
  }

  /** How many calls have come, up to a thousand. */
  get callsReceived(): number {
    return this.#received?.size ?? 0;
  }

  /** Allows one answer to a call that timed out, or that was sent past the line. */
  excuse(msgId = ANY_ID, action = 'A raw frame'): void {
    remember((this.#excused ??= new Map()), msgId, action);
  }

  notAFrame(what: string, rule: string, text: string): void {
    this.#report('not-a-frame', `The central system sent ${what}`, { rule }, text);
  }

  call(frame: RawFrame, text: string): void {
    const [, msgId, name] = frame;
    const action = typeof name === 'string' ? name.slice(0, 50) : undefined;
    const received = (this.#received ??= new Map());
    const now = performance.now();
    if (now - (received.get(this.#lastReceivedId) ?? -Infinity) < PATIENCE_MS) {
      const message = 'The central system sent a call before its last one was answered';
      this.#report(
        'concurrent-calls',
        message,
        { action, rule: 'one call is outstanding at a time' },
        text,
      );
    }
    if (received.has(msgId)) {
      const message = 'The central system used a message id again';
      this.#report(
        'reused-message-id',
        message,
        { action, rule: 'each call has an id of its own' },
        text,
      );
    }
    remember(received, (this.#lastReceivedId = msgId), now);
    this.#checkCommand(frame, action, text);
  }

  /** The other end may have the answer to this call by now, or will never get one. */
  callAnswered(msgId: string): void {
    if (this.#received?.has(msgId)) this.#received.set(msgId, undefined);
  }

  answer(action: Action, request: object, { error, response }: Answer, text: string): void {
    if (error) this.#observer.onProblem?.(error.problem!, error);
    if (action !== 'StartTransaction' || !response) return;
    const start = request as Request<typeof action>;
    if (!this.#observer.transactionIds?.isReused(start, response as Response<typeof action>))
      return;
    const facts = { action, field: 'transactionId', rule: 'each transaction has an id of its own' };
    this.#report(
      'reused-transaction-id',
      'StartTransaction got the id of an earlier transaction',
      facts,
      text,
    );
  }

  /** An answer that is not to the outstanding call. */
  otherAnswer(frame: RawFrame, text: string): void {
    const id = this.#excused?.has(frame[1]) || frame[0] !== CALLERROR ? frame[1] : ANY_ID;
    const action = this.#excused?.get(id);
    if (action === undefined) {
      const message = 'The central system answered a call that was not outstanding';
      const rule = 'each call gets one answer, with its id';
      return this.#report('unexpected-answer', message, { rule }, text);
    }
    this.#excused!.delete(id);
    const { error } = readAnswer(action, frame, text);
    // A CALLERROR is what such a call deserves, so only its form counts.
    if (error && !(error instanceof CallError)) this.#observer.onProblem?.(error.problem!, error);
  }

  #checkCommand(frame: RawFrame, action: string | undefined, text: string): void {
    const malformed = callFormViolation(frame);
    if (malformed) {
      const message = `The central system sent a malformed call: ${malformed}`;
      return this.#report('invalid-command', message, { action, rule: malformed }, text);
    }
    if (!commands.includes(action as Command)) {
      const message = `The central system sent ${action}, which is no command of OCPP 1.6`;
      const rule = 'the action is one that a central system may begin';
      return this.#report('unknown-action', message, { action, rule }, text);
    }
    const violation = findViolation(action as Command, 'request', frame[3] ?? {});
    if (!violation) return;
    const { description, field, rule } = violation;
    const message = `The command ${action} is invalid: ${description}`;
    this.#report('invalid-command', message, { action, field, rule }, text);
  }

  #report(
    kind: ProblemKind,
    message: string,
    facts: Pick<Problem, 'action' | 'field' | 'rule'>,
    text: string,
  ): void {
    this.#observer.onProblem?.({ kind, message, ...facts, frame: sampleOf(text) });
  }
}
