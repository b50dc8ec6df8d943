// Holds payloads against the few keywords of JSON Schema that OCPP 1.6 uses. Loading Ajv and compiling
// the schemas would cost 1,000 stations about 3% more processor time, and their first calls a stall.
import { isRecord } from '@skein/core';
import { isDateTime } from '../../dates.js';
import type { CallErrorCode } from '../../errors.js';
import type { JsonSchema } from './schema-parts.js';
import { schemaOf } from './schemas.js';
import type { Action } from './types.js';

/** Why a payload breaks its schema. */
export interface Violation {
  /** That of the CALLERROR which such a request gets. */
  errorCode: CallErrorCode;
  /** The first few fields at fault, each with its rule. */
  description: string;
  /** The first of them. */
  field?: string;
  rule: string;
}

const MAX_DESCRIBED = 3;
const URI = /^[a-z][a-z\d+.-]*:\S+$/i;
/** In floating point 21.4 / 0.1 is not whole. */
const TOLERANCE = 1e-6;

function hasType({ type }: JsonSchema, value: unknown): boolean {
  if (type === 'object') return isRecord(value);
  if (type === 'array') return Array.isArray(value);
  if (type === 'integer') return Number.isInteger(value);
  return type === 'number' ? Number.isFinite(value) : typeof value === type;
}

function brokenTextRule(
  { enum: choices, maxLength, format }: JsonSchema,
  text: string,
): string | undefined {
  if (choices && !choices.includes(text)) return `must be one of ${choices.join(', ')}`;
  // A length counts code points, each of which takes one or two units.
  if (
    maxLength &&
    text.length > maxLength &&
    [...text.slice(0, 2 * maxLength + 1)].length > maxLength
  )
    return `must NOT have more than ${maxLength} characters`;
  if (!format || (format === 'uri' ? URI.test(text) : isDateTime(text))) return undefined;
  return `must match format "${format}"`;
}

function brokenNumberRule({ multipleOf }: JsonSchema, number: number): string | undefined {
  if (!multipleOf) return undefined;
  const steps = number / multipleOf;
  return Math.abs(steps - Math.round(steps)) > TOLERANCE
    ? `must be multiple of ${multipleOf}`
    : undefined;
}

/** Walks one payload, and keeps the first few violations. */
class Inspection {
  readonly violations: Violation[] = [];
  readonly #path: (string | number)[] = [];

  record({ properties = {}, required = [] }: JsonSchema, record: Record<string, unknown>): void {
    for (const name of required) {
      if (record[name] === undefined) this.#report(name, 'ProtocolError', 'is missing');
    }
    for (const name in record) {
      if (Object.hasOwn(properties, name)) continue;
      this.#report(name.slice(0, 50), 'FormationViolation', 'is not a field of this message');
    }
    for (const name in properties) {
      if (record[name] !== undefined) this.#field(name, properties[name], record[name]);
    }
  }

  #field(name: string | number, schema: JsonSchema, value: unknown): void {
    if (!hasType(schema, value)) {
      this.#report(name, 'TypeConstraintViolation', `must be ${schema.type}`);
    } else if (typeof value === 'object') {
      this.#path.push(name);
      if (Array.isArray(value)) this.#list(schema, value);
      else this.record(schema, value as Record<string, unknown>);
      this.#path.pop();
    } else {
      const rule =
        typeof value === 'string'
          ? brokenTextRule(schema, value)
          : brokenNumberRule(schema, value as number);
      if (rule) this.#report(name, 'PropertyConstraintViolation', rule);
    }
  }

  #list({ items, minItems = 0 }: JsonSchema, list: unknown[]): void {
    if (list.length < minItems)
      this.#report(
        undefined,
        'OccurenceConstraintViolation',
        `must NOT have fewer than ${minItems} items`,
      );
    for (let index = 0; index < list.length; index++) this.#field(index, items!, list[index]);
  }

  /** With no `name`, the fault is that of the list at hand. */
  #report(name: string | number | undefined, errorCode: CallErrorCode, rule: string): void {
    if (this.violations.length === MAX_DESCRIBED) return;
    const field = this.#path.concat(name ?? []).join('.');
    this.violations.push({ errorCode, description: `${field} ${rule}`, field, rule });
  }
}

/** How a payload breaks its schema, if it does. */
export function findViolation(
  action: Action,
  part: 'request' | 'response',
  payload: unknown,
): Violation | undefined {
  if (!isRecord(payload)) {
    const rule = 'the payload must be an object';
    return { errorCode: 'FormationViolation', description: rule, rule };
  }
  const inspection = new Inspection();
  inspection.record(schemaOf(action, part), payload);
  const { violations } = inspection;
  if (violations.length === 0) return undefined;
  return { ...violations[0], description: violations.map((each) => each.description).join('; ') };
}
