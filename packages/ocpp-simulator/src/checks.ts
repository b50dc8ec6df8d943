import { OcppError } from './errors.js';

function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (Array.isArray(value)) return 'a list';
  return isRecord(value) ? 'an object' : String(value);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The error for a bad option or argument. Leave `value` out where it may be a secret. */
export function invalid(field: string, expected: string, value?: unknown): OcppError {
  const found = value === undefined ? '' : `, not ${describe(value)}`;
  return new OcppError('OCPP_INVALID_OPTION', `${field} must be ${expected}${found}`, { field });
}

export function checkNumber(field: string, value: unknown, min: number, max: number): void {
  if (typeof value === 'number' && value >= min && value <= max) return;
  throw invalid(field, `a number from ${min} to ${max}`, value);
}

export function checkInteger(field: string, value: unknown, min: number, max: number): void {
  if (Number.isInteger(value) && (value as number) >= min && (value as number) <= max) return;
  throw invalid(field, `a whole number from ${min} to ${max}`, value);
}

export function checkText(field: string, value: unknown, maxLength: number): void {
  if (typeof value === 'string' && value !== '' && value.length <= maxLength) return;
  throw invalid(field, `text of 1 to ${maxLength} characters`, value);
}

export function checkOneOf(field: string, value: unknown, choices: readonly unknown[]): void {
  if (!choices.includes(value)) throw invalid(field, `one of ${choices.join(', ')}`, value);
}

export function checkRecord(
  field: string,
  value: unknown,
): asserts value is Record<string, unknown> {
  if (!isRecord(value)) throw invalid(field, 'an object', value);
}

export function checkTextList(field: string, value: unknown): void {
  if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return;
  throw invalid(field, 'a list of texts', value);
}
