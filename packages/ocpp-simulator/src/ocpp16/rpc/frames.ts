import { randomBytes } from 'node:crypto';
import { isRecord } from '@skein/core';
import { CallError, callErrorCodes, OcppError, type CallErrorCode } from '../../errors.js';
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

/** The action of a CALL. Throws the `CallError` that a malformed or unknown one gets. */
export function actionOf(frame: RawFrame): Action {
  const [, msgId, action] = frame;
  if (frame.length !== 4 || typeof action !== 'string') {
    throw new CallError('FormationViolation', 'a CALL is [2, id, action, payload]');
  }
  if (msgId.length > MAX_ID_LENGTH) {
    throw new CallError('FormationViolation', `an id has at most ${MAX_ID_LENGTH} characters`);
  }
  if (isAction(action)) return action;
  throw new CallError('NotImplemented', `${action.slice(0, 50)} is not an action of OCPP 1.6`);
}

/** Throws the `CallError` that a request gets if it breaks its schema. */
export function checkRequest(action: Action, payload: unknown): void {
  const violation = findViolation(action, 'request', payload);
  if (violation) throw new CallError(violation.errorCode, violation.description);
}

/** Why a CALLRESULT or CALLERROR fails its call, if it does. */
export function failureOf(action: Action, frame: RawFrame): OcppError | undefined {
  const [msgType, , first, description, details] = frame;
  let problem;
  if (msgType === CALLRESULT) {
    problem =
      frame.length === 3
        ? findViolation(action, 'response', first ?? {})?.description
        : 'a CALLRESULT is [3, id, payload]';
    if (!problem) return undefined;
  } else if (frame.length !== 5 || typeof description !== 'string' || !isRecord(details)) {
    problem = 'a CALLERROR is [4, id, code, description, details]';
  } else if (callErrorCodes.includes(first as CallErrorCode)) {
    return new CallError(first as CallErrorCode, description, details);
  } else {
    const code = typeof first === 'string' ? first.slice(0, 50) : 'its code';
    problem = `${code} is not an error code of OCPP 1.6 (${description.slice(0, 200)})`;
  }
  return new OcppError('OCPP_INVALID_ANSWER', `The answer to ${action} is invalid: ${problem}`);
}
