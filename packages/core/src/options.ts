import { SkeinError } from './errors.js';

/** Refuses a numeric option that is below `min` or no number. */
export function atLeast(min: number, name: string, value: number): number {
  if (typeof value === 'number' && value >= min) return value;
  throw new SkeinError('INVALID_OPTION', `${name} must be a number, ${min} or more, not ${value}`);
}
