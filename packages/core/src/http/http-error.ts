import { AddressError, codeOf, messageOf } from '../errors.js';

/** Why a request got no usable response. */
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
export class HttpError extends AddressError<HttpErrorCode> {
  override name = 'HttpError';
  /** The address that was asked for. */
  declare readonly url: string;
  /** Whether trying again soon may help. */
  readonly retryable: boolean;
  /** The request certainly never left, so even a POST can be sent again without harm. */
  readonly unsent: boolean;

  constructor(
    code: HttpErrorCode,
    url: string,
    problem: string,
    options?: ErrorOptions & { unsent?: boolean },
  ) {
    super(code, url ? `${problem} (${url})` : problem, { ...options, url });
    this.unsent = options?.unsent ?? false;
    this.retryable = code === 'HTTP_CONNECTION_LOST' || codeOf(options?.cause) === 'EAI_AGAIN';
  }
}

const lostConnection = /^(ECONNRESET|EPIPE|UND_ERR_SOCKET)$/;
const badHead = /^UND_ERR_(HEADERS_OVERFLOW|RES_CONTENT_LENGTH_MISMATCH)$/;
const invalidRequest = /^UND_ERR_(INVALID_ARG|NOT_SUPPORTED|REQ_CONTENT_LENGTH_MISMATCH)$/;

/** Names the cause of an error from undici or the socket. */
export function transportError(
  cause: Error,
  url: string,
  { unsent, answered }: { unsent: boolean; answered: boolean },
): HttpError {
  const code = codeOf(cause) ?? '';
  const named = (ours: HttpErrorCode, what: string): HttpError =>
    new HttpError(ours, url, `${what}: ${messageOf(cause)}`, { cause, unsent });
  if (answered || lostConnection.test(code)) {
    return named('HTTP_CONNECTION_LOST', 'The connection was lost');
  }
  if (cause.message.endsWith('(407)')) return named('HTTP_CONNECT_FAILED', 'Cannot connect');
  if (invalidRequest.test(code)) return named('HTTP_INVALID_REQUEST', 'The request is invalid');
  if (badHead.test(code) || cause.name === 'HTTPParserError') {
    return named('HTTP_BAD_RESPONSE', 'The response cannot be read');
  }
  return named('HTTP_CONNECT_FAILED', 'Cannot connect');
}
