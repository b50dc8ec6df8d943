import { SkeinError } from '../errors.js';
import { type Bounds, describeBounds } from '../options/option-checks.js';

/** The numbers that a flag takes. */
export interface NumberRange extends Bounds {
  /** Default: false. */
  integer?: boolean;
}

/**
 * A parser for a numeric flag, whose error names the flag.
 *
 * @example
 * command.option('--depth <n>', 'levels', numberOption('--depth', { min: 1, integer: true }));
 */
export function numberOption(flag: string, range: NumberRange = {}): (text: string) => number {
  const { min = 0, max = Infinity, integer = false } = range;
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    const isRightKind = integer ? Number.isInteger(value) : Number.isFinite(value);
    if (isRightKind && value >= min && value <= max) return value;
    const kind = integer ? 'a whole number' : 'a number';
    const bounds = describeBounds(range);
    throw new SkeinError('INVALID_OPTION', `${flag} takes ${kind}${bounds}, not "${text}"`);
  };
}
