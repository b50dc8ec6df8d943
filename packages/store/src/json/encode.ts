import { fieldError, type StoreErrorCode } from '../errors.js';

export type JsonValue =
  null | boolean | number | string | JsonValue[] | { [key: string]: JsonValue };

/** The longest JSON text that one call may store. The journal must read it back as one string. */
export const MAX_VALUE_LENGTH = 256 * 1024 * 1024;

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
  // Comparing with Object.prototype would refuse the objects of another realm, such as Jest's.
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Names a value's kind for a message. */
export function describe(value: unknown): string {
  if (value == null || typeof value === 'number') return String(value);
  if (Array.isArray(value)) return 'an array';
  if (isPlainObject(value)) return 'an object';
  return typeof value === 'object'
    ? `an instance of ${value.constructor?.name}`
    : `a ${typeof value}`;
}

/**
 * The JSON of a value that will sit at `keyPath`, with at most `levels` of nesting.
 * Refuses whatever `JSON.stringify` would drop or change.
 */
export function encode(
  value: unknown,
  keyPath: readonly string[],
  levels: number,
  indent = 0,
): string {
  if (Number.isFinite(value)) return String(value);
  const problem = findProblem(value, levels, []);
  if (problem) throw fieldError(problem.code, [...keyPath, ...problem.keys], problem.reason);
  try {
    const json = JSON.stringify(value, null, indent);
    if (json.length <= MAX_VALUE_LENGTH) return json;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw fieldError('STORE_TOO_LARGE', keyPath, 'the value is over 256 MiB; add it in parts');
}

interface Problem {
  code: StoreErrorCode;
  reason: string;
  keys: string[];
}

function findProblem(value: unknown, levels: number, ancestors: unknown[]): Problem | undefined {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return undefined;
  if (Number.isFinite(value)) return undefined;
  const isArray = Array.isArray(value);
  if (!isArray && !isPlainObject(value)) {
    return { code: 'STORE_INVALID_VALUE', reason: `JSON cannot hold ${describe(value)}`, keys: [] };
  }
  if (ancestors.includes(value)) {
    return { code: 'STORE_INVALID_VALUE', reason: 'the value holds itself, in a cycle', keys: [] };
  }
  if (ancestors.length >= levels) {
    return { code: 'STORE_TOO_DEEP', reason: 'the nesting is deeper than maxDepth', keys: [] };
  }
  ancestors.push(value);
  for (const key of isArray ? value.keys() : Object.keys(value)) {
    const problem = findProblem((value as Record<string, unknown>)[key], levels, ancestors);
    if (!problem) continue;
    if (problem.code !== 'STORE_TOO_DEEP') problem.keys.unshift(String(key));
    return problem;
  }
  ancestors.pop();
  return undefined;
}
