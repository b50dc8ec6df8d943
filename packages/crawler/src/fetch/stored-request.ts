// Turns a user's request into the plain JSON that rides with its URL through a frontier.
import { validateHeaderName, validateHeaderValue } from 'node:http';
import {
  messageOf,
  type OptionNames,
  optionChecks,
  type Outgoing,
  warnOfUnknownOptions,
} from '@skein/core';
import { CrawlerError } from '../errors.js';
import type { CrawlRequest } from '../request.js';
import { storedKey } from '../url-key.js';

/** All that a request has besides its address. */
export interface StoredRequest {
  /** Absent for `GET`. */
  readonly method?: string;
  /** By lower-case name. */
  readonly headers?: Record<string, string>;
  /** In base64. */
  readonly body?: string;
  readonly label?: string;
  /** As JSON. */
  readonly data?: string;
  /** Its identity, where that is not its address's. */
  readonly key?: string;
  readonly idempotent?: boolean;
}

type Details = Omit<CrawlRequest, 'url'>;

const MAX_BYTES = { body: 2 ** 20, data: 2 ** 16, headers: 2 ** 16, label: 2 ** 10 };
const idempotentMethods = ['GET', 'HEAD', 'OPTIONS', 'PUT', 'DELETE'];

const names: OptionNames<CrawlRequest> = {
  url: true,
  method: true,
  headers: true,
  body: true,
  form: true,
  json: true,
  label: true,
  data: true,
  key: true,
  idempotent: true,
};

const check = optionChecks(
  (message) => new CrawlerError('CRAWL_INVALID_REQUEST', `A request's ${message}`),
);

function limited<Value extends string | Buffer>(name: keyof typeof MAX_BYTES, value: Value): Value {
  const bytes = Buffer.byteLength(value);
  if (bytes <= MAX_BYTES[name]) return value;
  const message = `A request's ${name} has ${bytes} bytes, and the limit is ${MAX_BYTES[name]}`;
  throw new CrawlerError('CRAWL_REQUEST_TOO_LARGE', message);
}

function toJson(name: string, value: unknown): string {
  let text: string | undefined;
  try {
    text = JSON.stringify(value);
  } catch (cause) {
    throw check.invalid(name, `JSON (${messageOf(cause).split('\n', 1)[0]})`);
  }
  if (text === undefined) throw check.invalid(name, 'JSON', value);
  return text;
}

function encodeForm(form: NonNullable<CrawlRequest['form']>): string {
  if (typeof form !== 'object' || form === null) throw check.invalid('form', 'an object or pairs');
  const encoded = new URLSearchParams();
  for (const [name, values] of Symbol.iterator in form ? form : Object.entries(form)) {
    for (const value of [values ?? []].flat()) {
      if (typeof value === 'object') throw check.invalid(`form field ${name}`, 'text', value);
      encoded.append(name, String(value));
    }
  }
  return encoded.toString();
}

function contentOf({ body, form, json }: Details): { bytes: Buffer; type?: string } | undefined {
  if ([body, form, json].filter((given) => given !== undefined).length > 1) {
    throw check.invalid('content', 'one of body, form and json, not several');
  }
  if (form !== undefined) {
    return { bytes: Buffer.from(encodeForm(form)), type: 'application/x-www-form-urlencoded' };
  }
  if (json !== undefined) {
    return { bytes: Buffer.from(toJson('json', json)), type: 'application/json' };
  }
  if (body === undefined) return undefined;
  if (typeof body === 'string' || body instanceof Uint8Array) return { bytes: Buffer.from(body) };
  throw check.invalid('body', 'text or bytes', body);
}

/** Headers by lower-case name. It throws with this code for one that HTTP forbids. */
export function checkedHeaders(
  entries: readonly (readonly string[])[],
  code: 'CRAWL_INVALID_OPTION' | 'CRAWL_INVALID_REQUEST',
): Record<string, string> {
  for (const [name, value] of entries) {
    try {
      validateHeaderName(name);
      validateHeaderValue(name, value);
    } catch (cause) {
      const message = `The header ${JSON.stringify(name)} has a name or value that HTTP forbids`;
      throw new CrawlerError(code, message, { cause });
    }
  }
  return Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase(), value]));
}

function headersOf({ headers = {} }: Details, type?: string): StoredRequest['headers'] {
  check.record('headers', headers);
  const given = headers instanceof Headers ? [...headers] : Object.entries(headers);
  const entries = type ? [['content-type', type], ...given] : given;
  if (entries.length === 0) return undefined;
  limited('headers', entries.join());
  return checkedHeaders(entries, 'CRAWL_INVALID_REQUEST');
}

function methodOf({ method }: Details, hasContent: boolean): string {
  const name = check.text('method', method ?? (hasContent ? 'POST' : 'GET')).toUpperCase();
  if (/^[A-Z-]{1,32}$/.test(name) && name !== 'CONNECT') return name;
  throw check.invalid('method', 'one such as GET or POST', method);
}

/** Moves a form that is sent with `GET` into the query, as a browser does. */
export function withFormInQuery(url: URL, details: Details): [URL, Details] {
  if (details.form === undefined || methodOf(details, true) !== 'GET') return [url, details];
  const address = new URL(url);
  address.search = encodeForm(details.form);
  return [address, { ...details, form: undefined }];
}

/** Checks a request. It gives `undefined` for one that is a plain link. */
export function storeRequest(
  details: Details,
  addressKey: () => string,
): StoredRequest | undefined {
  warnOfUnknownOptions('A request', details, names);
  const { label, data, key, idempotent } = details;
  const content = contentOf(details);
  const method = methodOf(details, content !== undefined);
  if (content && (method === 'GET' || method === 'HEAD')) {
    throw check.invalid('method', 'one that can carry a body, such as POST', method);
  }
  const body = content && limited('body', content.bytes).toString('base64');
  const ownKey = method === 'GET' ? undefined : `${method} ${addressKey()} ${body ?? ''}`;
  const identity = key === undefined ? ownKey : check.text('key', key);
  const request: StoredRequest = {
    method: method === 'GET' ? undefined : method,
    headers: headersOf(details, content?.type),
    body,
    label: label === undefined ? undefined : limited('label', check.text('label', label)),
    data: data === undefined ? undefined : limited('data', toJson('data', data)),
    key: identity && storedKey(identity),
    idempotent:
      idempotent === undefined ? undefined : check.oneOf('idempotent', idempotent, [true, false]),
  };
  return Object.values(request).some((value) => value !== undefined) ? request : undefined;
}

/** Whether a request may be sent again after it has left once. */
export function isRepeatable(request: StoredRequest | undefined): boolean {
  return request?.idempotent ?? idempotentMethods.includes(request?.method ?? 'GET');
}

export function toOutgoing(url: URL, request: StoredRequest = {}): Outgoing & { body?: Buffer } {
  const { method = 'GET', headers = {}, body } = request;
  return {
    url,
    method,
    headers,
    body: body === undefined ? undefined : Buffer.from(body, 'base64'),
  };
}

/** What a request gives back to the user, in its page or its error. */
export function labelAndData(request: StoredRequest | undefined): {
  label?: string;
  data?: unknown;
} {
  return { label: request?.label, data: request?.data && JSON.parse(request.data) };
}
