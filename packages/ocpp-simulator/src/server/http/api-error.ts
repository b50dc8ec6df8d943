import { codeOf, messageOf } from '@skein/core';
import { CallError } from '../../errors.js';

/** A refusal, sent as `{ ok: false, error, details }`. */
export class ApiError extends Error {
  override name = 'ApiError';
  readonly status: number;
  readonly error: string;

  constructor(status: number, error: string, details: string) {
    super(details);
    this.status = status;
    this.error = error;
  }
}

export function badRequest(details: string): ApiError {
  return new ApiError(400, 'invalid_request', details);
}

const BY_CODE: Record<string, [status: number, error: string]> = {
  OCPP_INVALID_OPTION: [400, 'invalid_request'],
  OCPP_INVALID_CONFIG: [400, 'invalid_request'],
  OCPP_INVALID_PAYLOAD: [400, 'invalid_request'],
  OCPP_PASSWORD_REQUIRED: [400, 'invalid_request'],
  OCPP_UNKNOWN_STATION: [404, 'evse_not_found'],
  OCPP_UNKNOWN_CONNECTOR: [404, 'connector_not_found'],
  OCPP_DUPLICATE_STATION: [409, 'evse_exists'],
  OCPP_NOT_CONNECTED: [409, 'not_connected'],
  OCPP_SHUT_DOWN: [409, 'not_connected'],
  OCPP_CALL_ERROR: [502, 'call_error'],
  OCPP_INVALID_ANSWER: [502, 'invalid_answer'],
  OCPP_CONNECTION_LOST: [502, 'connection_lost'],
  OCPP_TOO_MANY_FILES: [503, 'too_many_files'],
  OCPP_TIMEOUT: [504, 'timeout'],
};

export function toApiError(thrown: unknown): ApiError {
  if (thrown instanceof ApiError) return thrown;
  const [status, error] = BY_CODE[codeOf(thrown) ?? ''] ?? [500, 'internal_error'];
  return new ApiError(status, error, messageOf(thrown));
}

/** A CALLERROR of our own station is a fault of the request, not of a gateway. */
export function rethrowRefusal(thrown: unknown): never {
  if (!(thrown instanceof CallError)) throw thrown;
  if (thrown.errorCode === 'NotSupported') throw new ApiError(409, 'not_supported', thrown.message);
  throw thrown.errorCode === 'InternalError' ? thrown : badRequest(thrown.description);
}
