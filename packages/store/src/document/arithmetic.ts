import { fieldError } from '../errors.js';

export type Arithmetic = 'add' | 'sub' | 'mult' | 'div';

/**
 * Applies an operation to a number in JSON, and gives JSON.
 * Integers past 2^53 are computed exactly, and everything else as JavaScript does.
 */
export function calculate(
  json: string,
  operation: Arithmetic,
  operand: number,
  keyPath: readonly string[],
): string {
  if (operation === 'div' && operand === 0) {
    throw fieldError('STORE_DIVISION_BY_ZERO', keyPath, 'cannot divide by zero');
  }
  const value = Number(json);
  const result = approximate(value, operation, operand);
  if (!Number.isFinite(result)) {
    throw fieldError(
      'STORE_INVALID_VALUE',
      keyPath,
      `${operation} ${operand} would give ${result}`,
    );
  }
  if (isBig(value) && /^-?\d+(\.0+)?$/.test(json)) {
    const exact = calculateExactly(BigInt(json.split('.')[0]), operation, operand);
    if (exact !== undefined) return String(exact);
    const reason = `${operation} ${operand} on the big integer ${json} has no exact integer result`;
    throw fieldError('STORE_INEXACT', keyPath, reason);
  }
  if (isBig(result) && Number.isSafeInteger(value) && Number.isSafeInteger(operand)) {
    return String(calculateExactly(BigInt(value), operation, operand));
  }
  return String(result);
}

function isBig(value: number): boolean {
  return Math.abs(value) > Number.MAX_SAFE_INTEGER;
}

function approximate(value: number, operation: Arithmetic, operand: number): number {
  if (operation === 'add') return value + operand;
  if (operation === 'sub') return value - operand;
  return operation === 'mult' ? value * operand : value / operand;
}

/** The result, if it is an integer. The operand counts as the decimal that it prints as. */
function calculateExactly(
  value: bigint,
  operation: Arithmetic,
  operand: number,
): bigint | undefined {
  const [mantissa, exponent = '0'] = String(operand).split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const scale = Number(exponent) - fraction.length;
  const top = BigInt(whole + fraction) * 10n ** BigInt(Math.max(scale, 0));
  const bottom = 10n ** BigInt(Math.max(-scale, 0));
  const [numerator, denominator] = {
    add: [value * bottom + top, bottom],
    sub: [value * bottom - top, bottom],
    mult: [value * top, bottom],
    div: [value * bottom, top],
  }[operation];
  return numerator % denominator === 0n ? numerator / denominator : undefined;
}
