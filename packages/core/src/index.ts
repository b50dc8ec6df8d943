export { type NumberRange, numberOption } from './command/number-option.js';
export { printable } from './command/printable.js';
export { ProgressLine, type ProgressLineOptions } from './command/progress-line.js';
export { runCommand, usageErrors, writeOut } from './command/run-command.js';
export {
  AddressError,
  type AddressErrorOptions,
  codeOf,
  isSkeinError,
  messageOf,
  SkeinError,
} from './errors.js';
export { decodeText, detectUtf16 } from './files/decode-text.js';
export { type ReadFileOptions, readJsonFile, readTextFile } from './files/read-file.js';
export { HttpClient } from './http/http-client.js';
export { HttpError, type HttpErrorCode } from './http/http-error.js';
export { isCredentialHeader, type Outgoing, redirectedRequest } from './http/outgoing.js';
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
export { type Bounds, isRecord, optionChecks, type OptionChecks } from './options/option-checks.js';
export {
  type CamelCase,
  camelCaseTwin,
  type OptionNames,
  optionOrTwin,
  warnOfUnknownOptions,
} from './options/option-names.js';
export {
  bearerOf,
  isForeignRequest,
  isFromForeignPage,
  isLoopbackHost,
  type RequestSource,
  secretMatches,
} from './server/guards.js';
export {
  listen,
  type Listening,
  type ListenOptions,
  LOOPBACK,
  stopListening,
} from './server/listen.js';
export { type JsonLinesOptions, readJsonLines, toJsonLine } from './streams/json-lines.js';
export { limitBytes } from './streams/limit-bytes.js';
export { mapConcurrent, type MapConcurrentOptions } from './streams/map-concurrent.js';
export { counted } from './text/counted.js';
export { editDistance, nearestName } from './text/nearest-name.js';
export { Throttle, type ThrottleLimits, type ThrottleOptions } from './throttle/throttle.js';
export { onAbort } from './time/abort.js';
export { backoffMs, type BackoffOptions } from './time/backoff.js';
export { longestTimerMs, sleep } from './time/sleep.js';
