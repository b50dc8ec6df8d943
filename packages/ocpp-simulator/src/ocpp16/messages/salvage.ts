// What a lenient station makes of an answer that breaks its schema.

import { isRecord } from '@skein/core';
import { isDateTime } from '../../dates.js';
import type { JsonSchema } from './schema-parts.js';

/** Required fields that a station can do without. */
const DISPENSABLE = new Set(['currentTime', 'interval']);

function salvageRecord(
  { properties = {}, required = [] }: JsonSchema,
  value: unknown,
): object | undefined {
  const given = isRecord(value) ? value : {};
  const names = new Map(Object.keys(given).map((name) => [name.toLowerCase(), name]));
  const result: Record<string, unknown> = {};
  for (const [name, schema] of Object.entries(properties)) {
    const field = salvage(schema, given[name] ?? given[names.get(name.toLowerCase()) ?? name]);
    if (field !== undefined) result[name] = field;
    else if (required.includes(name) && !DISPENSABLE.has(name)) return undefined;
  }
  return result;
}

/**
 * The value that was plainly meant, or `undefined` where there is none. Unknown fields and
 * unreadable optional ones go, letter case does not count, and a number may come as text.
 */
export function salvage(schema: JsonSchema, value: unknown): unknown {
  if (schema.type === 'object') return salvageRecord(schema, value);
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  const text = String(value);
  if (schema.type === 'integer')
    return /^-?\d+(\.\d+)?$/.test(text) ? Math.round(Number(text)) : undefined;
  if (schema.enum) return schema.enum.find((each) => each.toLowerCase() === text.toLowerCase());
  return schema.format === 'date-time' && !isDateTime(text) ? undefined : text;
}
