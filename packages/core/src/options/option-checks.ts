import { SkeinError } from '../errors.js';

/** The bounds of a number, both inclusive. */
export interface Bounds {
  /** Default: 0. */
  min?: number;
  /** Default: no limit, so that `Infinity` passes. */
  max?: number;
}

/** Checks of options and arguments. Each gives its value back, or throws an error that names it. */
export interface OptionChecks<Failure extends Error = SkeinError> {
  /** The error for a check of your own. Leave `value` out where it may be a secret. */
  invalid(name: string, expected: string, value?: unknown): Failure;
  /** A number within the bounds. */
  number(name: string, value: unknown, bounds?: Bounds): number;
  /** A number of milliseconds within the bounds. */
  ms(name: string, value: unknown, bounds?: Bounds): number;
  /** A whole number within the bounds. */
  integer(name: string, value: unknown, bounds?: Bounds): number;
  /** Text that is not empty. */
  text(name: string, value: unknown, maxLength?: number): string;
  /** An array of strings. */
  textList(name: string, value: unknown): string[];
  /** One of the choices, such as `[true, false]`. */
  oneOf<const Choice>(name: string, value: unknown, choices: readonly Choice[]): Choice;
  /** An object that is not an array. */
  record(name: string, value: unknown): Record<string, unknown>;
  /** A function. */
  callback<Callback>(name: string, value: Callback): Callback;
}

const SHOWN_LENGTH = 60;

/** Whether a value is an object, and neither `null` nor an array. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

// An object's content stays out of the message, since it may hold credentials.
function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, SHOWN_LENGTH));
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (value instanceof Date) return value.toJSON() ?? 'an invalid Date';
  if (Array.isArray(value)) return 'a list';
  return isRecord(value) ? 'an object' : String(value);
}

/** Such as `, 1 or more` and ` from 1 to 5`. */
export function describeBounds({ min = 0, max = Infinity }: Bounds): string {
  return max === Infinity ? `, ${min} or more` : ` from ${min} to ${max}`;
}

/**
 * The checks of one package, which throw that package's own error.
 *
 * @example
 * const check = optionChecks((message) => new SkeinError('SHOP_INVALID_OPTION', message));
 * check.integer('retries', options.retries ?? 2, { max: 10 });
 */
export function optionChecks<Failure extends Error>(
  toError: (message: string, name: string) => Failure,
): OptionChecks<Failure> {
  const invalid = (name: string, expected: string, value?: unknown): Failure => {
    const found = value === undefined ? '' : `, not ${describe(value)}`;
    return toError(`${name} must be ${expected}${found}`, name);
  };
  const numeric =
    (kind: string, isKind: (value: number) => boolean = () => true) =>
    (name: string, value: unknown, { min = 0, max = Infinity }: Bounds = {}): number => {
      if (typeof value === 'number' && value >= min && value <= max && isKind(value)) return value;
      throw invalid(name, kind + describeBounds({ min, max }), value);
    };
  return {
    invalid,
    number: numeric('a number'),
    ms: numeric('a number of milliseconds'),
    integer: numeric('a whole number', (value) => Math.floor(value) === value),
    text(name, value, maxLength = Infinity) {
      if (typeof value === 'string' && value !== '' && value.length <= maxLength) return value;
      const length =
        maxLength === Infinity ? 'that is not empty' : `of 1 to ${maxLength} characters`;
      throw invalid(name, `text ${length}`, value);
    },
    textList(name, value) {
      if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return value;
      throw invalid(name, 'a list of texts', value);
    },
    oneOf<Choice>(name: string, value: unknown, choices: readonly Choice[]) {
      if (choices.includes(value as Choice)) return value as Choice;
      throw invalid(name, `one of ${choices.join(', ')}`, value);
    },
    record(name, value) {
      if (isRecord(value)) return value;
      throw invalid(name, 'an object', value);
    },
    callback(name, value) {
      if (typeof value === 'function') return value;
      throw invalid(name, 'a function', value);
    },
  };
}

/** The checks of core's own options. */
export const check: OptionChecks = optionChecks(
  (message) => new SkeinError('INVALID_OPTION', message),
);
