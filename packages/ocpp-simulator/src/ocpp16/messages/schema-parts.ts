/** The part of JSON Schema that OCPP 1.6 needs. */
export interface JsonSchema {
  type: 'object' | 'array' | 'string' | 'integer' | 'number' | 'boolean';
  properties?: Record<string, JsonSchema>;
  required?: string[];
  additionalProperties?: false;
  items?: JsonSchema;
  minItems?: number;
  enum?: readonly string[];
  maxLength?: number;
  format?: 'date-time' | 'uri';
  multipleOf?: number;
}

type Fields = Record<string, JsonSchema>;

export const integer: JsonSchema = { type: 'integer' };
export const boolean: JsonSchema = { type: 'boolean' };
export const tenths: JsonSchema = { type: 'number', multipleOf: 0.1 };
export const dateTime: JsonSchema = { type: 'string', format: 'date-time' };
export const uri: JsonSchema = { type: 'string', format: 'uri' };

export function text(maxLength?: number): JsonSchema {
  return maxLength === undefined ? { type: 'string' } : { type: 'string', maxLength };
}

/** An enumeration, from a list or from words with spaces between them. */
export function oneOf(choices: string | readonly string[]): JsonSchema {
  return { type: 'string', enum: typeof choices === 'string' ? choices.split(/\s+/) : choices };
}

export function listOf(items: JsonSchema): JsonSchema {
  return { type: 'array', items };
}

export function record(required: Fields = {}, optional: Fields = {}): JsonSchema {
  return {
    type: 'object',
    properties: { ...required, ...optional },
    required: Object.keys(required),
    additionalProperties: false,
  };
}

/** The commonest answer: a status, and perhaps more. */
export function verdict(statuses: string, optional?: Fields): JsonSchema {
  return record({ status: oneOf(statuses) }, optional);
}
