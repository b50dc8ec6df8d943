import { codeOf, messageOf, SkeinError } from '../errors.js';

export type HttpErrorCode =
  | 'HTTP_INVALID_URL'
  | 'HTTP_INVALID_REQUEST'
  | 'HTTP_TIMEOUT'
  | 'HTTP_CONNECT_FAILED'
  | 'HTTP_CONNECTION_LOST'
  | 'HTTP_BAD_RESPONSE'
  | 'HTTP_BODY_TOO_LARGE'
  | 'HTTP_BAD_ENCODING'
  | 'HTTP_TOO_MANY_REDIRECTS'
  | 'HTTP_BAD_REDIRECT'
  | 'HTTP_CACHE_UNUSABLE'
  | 'HTTP_CLIENT_CLOSED';

/** A request that got no usable response. A status, even 500, is a response. */
export class HttpError extends SkeinError<HttpErrorCode> {
  override name = 'HttpError';
  readonly url: string;
  /** Whether trying again soon may help. */
  readonly retryable: boolean;

  constructor(code: HttpErrorCode, url: string, problem: string, options?: ErrorOptions) {
    super(code, url ? `${problem} (${url})` : problem, options);
    this.url = url;
    this.retryable = code === 'HTTP_CONNECTION_LOST' || codeOf(options?.cause) === 'EAI_AGAIN';
  }
}

const lostConnection = /^(ECONNRESET|EPIPE|UND_ERR_SOCKET|UND_ERR_RES_CONTENT_LENGTH_MISMATCH)$/;
const invalidRequest = /^UND_ERR_(INVALID_ARG|NOT_SUPPORTED|REQ_CONTENT_LENGTH_MISMATCH)$/;

/** Names the cause of an error from undici or the socket. */
export function transportError(cause: Error, url: string, answered: boolean): HttpError {
  const code = codeOf(cause) ?? '';
  const named = (ours: HttpErrorCode, what: string): HttpError =>
    new HttpError(ours, url, `${what}: ${messageOf(cause)}`, { cause });
  if (answered || lostConnection.test(code)) {
    return named('HTTP_CONNECTION_LOST', 'The connection was lost');
  }
  if (invalidRequest.test(code)) return named('HTTP_INVALID_REQUEST', 'The request is invalid');
  if (code === 'UND_ERR_HEADERS_OVERFLOW' || cause.name === 'HTTPParserError') {
    return named('HTTP_BAD_RESPONSE', 'The response cannot be read');
  }
  return named('HTTP_CONNECT_FAILED', 'Cannot connect');
}
