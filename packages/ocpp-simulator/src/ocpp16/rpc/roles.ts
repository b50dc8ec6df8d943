// What an `RpcPeer` asks of the side that it speaks for, and what it tells an observer.

import type { CallError, CallErrorCode, OcppError } from '../../errors.js';
import type { Problem } from '../../problems.js';
import type { Action } from '../messages/types.js';
import type { Frame } from './frames.js';
import type { TransactionIds } from './transaction-ids.js';

/** How one call ended. */
export interface CallReport {
  action: Action;
  /** `invalid` is an answer that is malformed or breaks its schema; `lost`, a link that closed. */
  outcome: 'result' | 'error' | 'invalid' | 'timeout' | 'lost';
  /** Real time from the write to the end. */
  latencyMs: number;
  errorCode?: CallErrorCode;
  /** For `error` and `invalid`: the field and rule, or the description, and the frame. */
  problem?: Problem;
}

/** What goes wrong, on purpose, with one answer. */
export interface AnswerFault {
  delayMs?: number;
  drop?: boolean;
  errorCode?: CallErrorCode;
}

/** A call that was received and dealt with. */
export interface AnsweredCall {
  action: string;
  payload: unknown;
  /** Set if it got a CALLERROR. */
  error?: CallError;
}

/** The side of the conversation that a peer speaks for. */
export interface RpcHost {
  offers(action: Action): boolean;
  /** Gets a valid payload. A thrown `CallError` is sent; any other error becomes InternalError. */
  handleCall(action: Action, payload: unknown): object | Promise<object>;
  readonly callTimeoutMs?: number;
  /** An answer that breaks its schema is used all the same, where its meaning is plain. */
  readonly lenient?: boolean;
  /** While true, calls get no answer of any kind. */
  readonly silent?: boolean;
  readonly faults?: {
    takeAnswerFault(action: Action): AnswerFault | undefined;
    takeDuplicate(action: Action): boolean;
  };
  /** What must finish before the next frame may leave. Never rejects. */
  beforeWrite?(): Promise<void> | undefined;
  onAnswered?(call: AnsweredCall): void;
}

/** Hears what passes a peer, and changes nothing. */
export interface RpcObserver {
  /** While false, `onFrame` and `onText` are not called. */
  readonly watchesFrames?: boolean;
  onFrame?(frame: Frame): void;
  /** Text that is no frame. */
  onText?(dir: Frame['dir'], text: string): void;
  onCallEnd?(report: CallReport): void;
  /** With this, all that the other end sends is audited. `error` is what it made a call fail with. */
  onProblem?(problem: Problem, error?: OcppError): void;
  /** The ids that were given on earlier connections too. */
  readonly transactionIds?: TransactionIds;
}
