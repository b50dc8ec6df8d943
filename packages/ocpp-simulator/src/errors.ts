import { SkeinError } from '@skein/core';
import type { Problem } from './problems.js';

/** The stable cause of an {@link OcppError}. */
export type OcppErrorCode =
  | 'OCPP_INVALID_OPTION'
  | 'OCPP_INVALID_CONFIG'
  | 'OCPP_INVALID_PAYLOAD'
  | 'OCPP_INVALID_ANSWER'
  | 'OCPP_INVALID_FRAME'
  | 'OCPP_CLOCK_AHEAD'
  | 'OCPP_UNKNOWN_CONNECTOR'
  | 'OCPP_CONNECT_REFUSED'
  | 'OCPP_TOO_MANY_FILES'
  | 'OCPP_TIMEOUT'
  | 'OCPP_NOT_CONNECTED'
  | 'OCPP_CONNECTION_LOST'
  | 'OCPP_CALL_ERROR'
  | 'OCPP_SHUT_DOWN'
  | 'OCPP_STATE_FAILED'
  | 'OCPP_TRANSFER_FAILED'
  | 'OCPP_UNKNOWN_STATION'
  | 'OCPP_DUPLICATE_STATION'
  | 'OCPP_REPORT_INVALID'
  | 'OCPP_LISTEN_FAILED'
  | 'OCPP_SECRET_REQUIRED'
  | 'OCPP_PASSWORD_REQUIRED'
  | 'OCPP_OUTPUT_FAILED';

/** The facts of an {@link OcppError}. */
export interface OcppErrorOptions extends ErrorOptions {
  field?: string;
  httpStatus?: number;
  problem?: Problem;
}

/** Every error of this package. */
export class OcppError extends SkeinError<OcppErrorCode> {
  override name = 'OcppError';
  /** The option or field at fault, such as `power.amps`. */
  readonly field?: string;
  /** The status with which a central system refused the connection, such as 401. */
  declare readonly httpStatus?: number;
  /** What the central system sent wrong, where that is the cause. */
  declare problem?: Problem;

  constructor(code: OcppErrorCode, message: string, options: OcppErrorOptions = {}) {
    super(code, message, options);
    this.field = options.field;
    if (options.httpStatus) this.httpStatus = options.httpStatus;
    if (options.problem) this.problem = options.problem;
  }
}

/** The codes of a CALLERROR, spelt as OCPP-J 1.6 spells them. */
export const callErrorCodes = [
  'NotImplemented',
  'NotSupported',
  'InternalError',
  'ProtocolError',
  'SecurityError',
  'FormationViolation',
  'PropertyConstraintViolation',
  'OccurenceConstraintViolation',
  'TypeConstraintViolation',
  'GenericError',
] as const;

/** One of the ten codes of a CALLERROR. */
export type CallErrorCode = (typeof callErrorCodes)[number];

/** A CALLERROR that was received. A handler throws one to send it. */
export class CallError extends OcppError {
  override name = 'CallError';
  /** One of the ten codes of OCPP-J. */
  readonly errorCode: CallErrorCode;
  /** What the sender said of it. */
  readonly description: string;
  /** The last part of the frame. */
  readonly details: object;

  constructor(errorCode: CallErrorCode, description = '', details: object = {}) {
    super('OCPP_CALL_ERROR', description ? `${errorCode}: ${description}` : errorCode);
    this.errorCode = errorCode;
    this.description = description;
    this.details = details;
  }
}
