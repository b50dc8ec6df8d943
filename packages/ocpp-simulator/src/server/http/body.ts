import type { IncomingMessage } from 'node:http';
import { decodeText, isRecord, messageOf } from '@skein/core';
import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv';
import { ApiError, badRequest } from './api-error.js';
import type { JsonSchema } from './route.js';

const MAX_JSON_BYTES = 1024 * 1024;
const MAX_JSON_DEPTH = 32;

export async function* readChunks(
  incoming: IncomingMessage,
  maxBytes: number,
): AsyncGenerator<Buffer> {
  const tooLarge = (): ApiError =>
    new ApiError(413, 'body_too_large', `The body may have at most ${maxBytes} bytes`);
  if (Number(incoming.headers['content-length']) > maxBytes) throw tooLarge();
  let size = 0;
  // Destroying the request would close the socket before the refusal is sent.
  for await (const chunk of incoming.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge();
    yield chunk;
  }
}

function isDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((inner) => isDeeperThan(depth - 1, inner));
}

/** Reads a JSON object, whatever the content type says. No body counts as `{}`. */
export async function readJsonObject(incoming: IncomingMessage): Promise<Record<string, unknown>> {
  const chunks = [];
  for await (const chunk of readChunks(incoming, MAX_JSON_BYTES)) chunks.push(chunk);
  let body: unknown;
  try {
    body = JSON.parse(decodeText(Buffer.concat(chunks), 'The body').trim() || '{}');
  } catch (error) {
    // The parser's message quotes the body, which may hold a password.
    const details = error instanceof SyntaxError ? 'The body is not valid JSON' : messageOf(error);
    throw new ApiError(400, 'invalid_json', details);
  }
  if (!isRecord(body)) {
    throw badRequest('The body must be a JSON object');
  }
  if (isDeeperThan(MAX_JSON_DEPTH, body)) {
    throw badRequest(`The body may nest at most ${MAX_JSON_DEPTH} levels`);
  }
  return body;
}

function describe({ keyword, instancePath, params, message }: ErrorObject): string {
  const field = (...names: string[]): string =>
    [...instancePath.split('/').slice(1), ...names].join('.');
  if (keyword === 'required') return `${field(params.missingProperty)} is required`;
  if (keyword === 'additionalProperties')
    return `${field(params.additionalProperty)} is not a field here`;
  if (keyword === 'enum') return `${field()} must be one of ${params.allowedValues.join(', ')}`;
  return `${field()} ${message}`;
}

let ajv: Ajv | undefined;

/** A check that fills in defaults, and refuses a wrong body by naming the field. */
export function bodyCheck(schema: JsonSchema): (body: unknown) => void {
  let validate: ValidateFunction | undefined;
  return (body) => {
    ajv ??= new Ajv({ useDefaults: true, allowUnionTypes: true, validateSchema: false });
    validate ??= ajv.compile(schema);
    if (!validate(body)) throw badRequest(describe(validate.errors![0]));
  };
}

/** A whole number from the path or the query. */
export function wholeNumber(name: string, text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw badRequest(`${name} must be a whole number`);
}
