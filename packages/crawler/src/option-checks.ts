import { inspect } from 'node:util';
import { CrawlerError } from './errors.js';

export function invalidOption(name: string, expected: string, value: unknown): CrawlerError {
  const message = `${name} must be ${expected}, not ${inspect(value, { depth: 0 })}`;
  return new CrawlerError('CRAWL_INVALID_OPTION', message);
}

/** A whole number, or `Infinity` for no limit. */
export function checkCount(name: string, value: unknown, min: number): number {
  if (typeof value === 'number' && value >= min && Math.floor(value) === value) return value;
  throw invalidOption(name, `a whole number, ${min} or more`, value);
}

export function checkMs(name: string, value: unknown, min = 0): number {
  if (typeof value === 'number' && value >= min) return value;
  throw invalidOption(name, `a number of milliseconds, ${min} or more`, value);
}

export function checkChoice<Choice extends string>(
  name: string,
  value: Choice,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value)) return value;
  throw invalidOption(name, `one of ${choices.join(', ')}`, value);
}
