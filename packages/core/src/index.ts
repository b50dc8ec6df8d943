export { type NumberRange, numberOption } from './command/number-option.js';
export { printable } from './command/printable.js';
export { ProgressLine, type ProgressLineOptions } from './command/progress-line.js';
export { runCommand, usageErrors, writeOut } from './command/run-command.js';
export { codeOf, isSkeinError, messageOf, SkeinError } from './errors.js';
export { decodeText } from './files/decode-text.js';
export { type ReadFileOptions, readJsonFile, readTextFile } from './files/read-file.js';
export { HttpClient } from './http/http-client.js';
export { HttpError, type HttpErrorCode } from './http/http-error.js';
export { isCredentialHeader } from './http/outgoing.js';
export { isRetryableStatus, parseRetryAfter } from './http/retry-after.js';
export type {
  Hop,
  HttpClientOptions,
  HttpResponse,
  RequestLimits,
  RequestOptions,
  ResponseHead,
  ResponseHeaders,
} from './http/types.js';
export {
  isForeignRequest,
  isLoopbackHost,
  type RequestSource,
  secretMatches,
} from './server/guards.js';
export { type JsonLinesOptions, readJsonLines, toJsonLine } from './streams/json-lines.js';
export { limitBytes } from './streams/limit-bytes.js';
export { mapConcurrent, type MapConcurrentOptions } from './streams/map-concurrent.js';
export { Throttle, type ThrottleLimits, type ThrottleOptions } from './throttle/throttle.js';
export { onAbort } from './time/abort.js';
export { backoffMs, type BackoffOptions } from './time/backoff.js';
export { sleep } from './time/sleep.js';
