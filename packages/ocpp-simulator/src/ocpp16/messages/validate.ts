import { isRecord } from '@skein/core';
import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv';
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

// Each schema is compiled at its first use, once for the process.
const validators = new Map<JsonSchema, ValidateFunction>();
let ajv: Ajv | undefined;

function validatorOf(schema: JsonSchema): ValidateFunction {
  let validator = validators.get(schema);
  if (validator) return validator;
  ajv ??= new Ajv({
    allErrors: true,
    meta: false,
    validateSchema: false,
    code: { optimize: false },
    // In floating point 21.4 / 0.1 is not whole.
    multipleOfPrecision: 6,
    formats: { 'date-time': isDateTime, uri: /^[a-z][a-z\d+.-]*:\S+$/i },
  });
  validator = ajv.compile(schema);
  validators.set(schema, validator);
  return validator;
}

function explain({ keyword, instancePath, params, message }: ErrorObject): Violation {
  const child: unknown = params.missingProperty ?? params.additionalProperty;
  const path = instancePath.split('/').slice(1);
  if (child !== undefined) path.push(String(child).slice(0, 50));
  const field = path.join('.');
  const violation = (errorCode: CallErrorCode, rule = message!): Violation => ({
    errorCode,
    description: `${field} ${rule}`,
    field,
    rule,
  });
  switch (keyword) {
    case 'required':
      return violation('ProtocolError', 'is missing');
    case 'additionalProperties':
      return violation('FormationViolation', 'is not a field of this message');
    case 'type':
      return violation('TypeConstraintViolation');
    case 'minItems':
      return violation('OccurenceConstraintViolation');
    case 'enum':
      return violation(
        'PropertyConstraintViolation',
        `must be one of ${params.allowedValues.join(', ')}`,
      );
    default:
      return violation('PropertyConstraintViolation');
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
  const validator = validatorOf(schemaOf(action, part));
  if (validator(payload)) return undefined;
  // A value of the wrong type breaks its enumeration too, and one rule for a field is enough.
  const violations = validator
    .errors!.slice(0, 2 * MAX_DESCRIBED)
    .map(explain)
    .filter(({ field }, index, all) => field !== all[index - 1]?.field)
    .slice(0, MAX_DESCRIBED);
  return { ...violations[0], description: violations.map((each) => each.description).join('; ') };
}
