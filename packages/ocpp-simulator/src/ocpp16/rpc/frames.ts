import { randomBytes } from 'node:crypto';
import { CallError } from '../../errors.js';
import { isAction } from '../messages/schemas.js';
import type { Action } from '../messages/types.js';
import { findViolation } from '../messages/validate.js';

export const CALL = 2;
export const CALLRESULT = 3;
export const CALLERROR = 4;

const MAX_ID_LENGTH = 36;

/** One frame, sent or received. */
export interface Frame {
  dir: 'send' | 'recv';
  /** 2 is a CALL, 3 a CALLRESULT and 4 a CALLERROR. */
  msgType: 2 | 3 | 4;
  msgId: string;
  /** Also set on an answer, where its call is known. */
  action?: string;
  /** That of a CALLERROR is `{ errorCode, description, details }`. */
  payload: unknown;
}

export type RawFrame = [msgType: Frame['msgType'], msgId: string, ...rest: unknown[]];

// The random part keeps ids apart across restarts of the process.
const idPrefix = `${randomBytes(8).toString('hex')}-`;
let idCount = 0;

export function nextMessageId(): string {
  return idPrefix + (idCount++).toString(36);
}

/** Gives `undefined` for text that has no frame type or no id, to which nobody can reply. */
export function parseFrame(text: string): RawFrame | undefined {
  let frame: unknown;
  try {
    frame = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (!Array.isArray(frame) || typeof frame[1] !== 'string' || frame[1] === '') return undefined;
  const known = frame[0] === CALL || frame[0] === CALLRESULT || frame[0] === CALLERROR;
  return known ? (frame as RawFrame) : undefined;
}

export function describeFrame(dir: Frame['dir'], frame: RawFrame, answered?: unknown): Frame {
  const [msgType, msgId, first, second, third] = frame;
  const name = msgType === CALL ? first : answered;
  const action = typeof name === 'string' ? name : undefined;
  if (msgType === CALL) return { dir, msgType, msgId, action, payload: second };
  if (msgType === CALLRESULT) return { dir, msgType, msgId, action, payload: first };
  const payload = { errorCode: first, description: second, details: third };
  return { dir, msgType, msgId, action, payload };
}

/** Why a CALL is malformed, if it is. */
export function callFormViolation(frame: RawFrame): string | undefined {
  if (frame.length !== 4 || typeof frame[2] !== 'string')
    return 'a CALL is [2, id, action, payload]';
  return frame[1].length > MAX_ID_LENGTH
    ? `an id has at most ${MAX_ID_LENGTH} characters`
    : undefined;
}

/** The action of a CALL. Throws the `CallError` that a malformed or unknown one gets. */
export function actionOf(frame: RawFrame): Action {
  const violation = callFormViolation(frame);
  if (violation) throw new CallError('FormationViolation', violation);
  const action = frame[2] as string;
  if (isAction(action)) return action;
  throw new CallError('NotImplemented', `${action.slice(0, 50)} is not an action of OCPP 1.6`);
}

/** Throws the `CallError` that a request gets if it breaks its schema. */
export function checkRequest(action: Action, payload: unknown): void {
  const violation = findViolation(action, 'request', payload);
  if (violation) throw new CallError(violation.errorCode, violation.description);
}
