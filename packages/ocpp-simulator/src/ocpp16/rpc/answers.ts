import { isRecord } from '@skein/core';
import { CallError, callErrorCodes, OcppError } from '../../errors.js';
import type { Problem } from '../../problems.js';
import { salvage } from '../messages/salvage.js';
import { isAction, schemaOf } from '../messages/schemas.js';
import { findViolation } from '../messages/validate.js';
import { CALLRESULT, type RawFrame } from './frames.js';
import { sampleOf } from './masking.js';

/** What an answer means for its call. A lenient reading of an invalid one has both fields. */
export interface Answer {
  response?: object;
  /** It has a `problem`. */
  error?: OcppError;
}

const MAX_DESCRIPTION_LENGTH = 500;

function invalidAnswer(
  action: string,
  text: string,
  summary: string,
  facts: Pick<Problem, 'field' | 'rule' | 'description'> = { rule: summary },
): OcppError {
  const message = `${action} got an invalid answer: ${summary}`;
  const problem: Problem = {
    kind: 'invalid-answer',
    message,
    action,
    ...facts,
    frame: sampleOf(text),
  };
  return new OcppError(
    'OCPP_INVALID_ANSWER',
    `The answer to ${action} is invalid: ${summary}, in ${problem.frame}`,
    { field: facts.field, problem },
  );
}

function readResult(action: string, frame: RawFrame, text: string, lenient: boolean): Answer {
  const payload = frame[2] ?? {};
  let error;
  if (frame.length !== 3) error = invalidAnswer(action, text, 'a CALLRESULT is [3, id, payload]');
  else {
    const violation = isAction(action) && findViolation(action, 'response', payload);
    if (!violation) return { response: payload };
    const { description, field, rule } = violation;
    error = invalidAnswer(action, text, description, { field, rule });
  }
  if (!lenient || !isAction(action)) return { error };
  return { error, response: salvage(schemaOf(action, 'response'), payload) as object | undefined };
}

function readError(action: string, frame: RawFrame, text: string): OcppError {
  const [, , code, said, details] = frame;
  const description = typeof said === 'string' ? said.slice(0, MAX_DESCRIPTION_LENGTH) : undefined;
  const invalid = (rule: string): OcppError =>
    invalidAnswer(action, text, rule, { rule, description });
  if (frame.length !== 5 || typeof said !== 'string' || !isRecord(details))
    return invalid('a CALLERROR is [4, id, code, description, details]');
  const errorCode = callErrorCodes.find((each) => each === code);
  if (!errorCode)
    return invalid(
      `${typeof code === 'string' ? code.slice(0, 50) : 'its code'} is not an error code of OCPP 1.6`,
    );
  const error = new CallError(errorCode, said, details);
  const message = `${action} got ${errorCode}`;
  error.problem = { kind: 'call-error', message, action, description, frame: sampleOf(text) };
  return error;
}

/** Reads a CALLRESULT or CALLERROR. `text` is the frame as it came. */
export function readAnswer(action: string, frame: RawFrame, text: string, lenient = false): Answer {
  if (frame[0] === CALLRESULT) return readResult(action, frame, text, lenient);
  return { error: readError(action, frame, text) };
}
