import { StoreError } from './errors.js';
import { checkArgument } from './options.js';

/**
 * Keys joined by dots, or a list of keys, which may then hold dots themselves.
 * In an array, a number or a string of digits is an index.
 */
export type KeyPath = string | readonly (string | number)[];

/** The type of what `T` holds at a key path; `unknown` where it does not say. */
export type ValueAt<T, Path> = Path extends `${infer Key}.${infer Rest}`
  ? ValueAt<Child<T, Key>, Rest>
  : Path extends string
    ? Child<T, Path>
    : Path extends readonly [infer Key, ...infer Rest]
      ? ValueAt<Child<T, Key>, Rest>
      : Path extends readonly []
        ? T
        : unknown;

type Child<T, Key, Parent = NonNullable<T>> = Parent extends readonly (infer Element)[]
  ? Element
  : Key extends keyof Parent
    ? Parent[Key]
    : unknown;

export function keysOf(keyPath: KeyPath): string[] {
  if (typeof keyPath === 'string') return keyPath.split('.');
  checkArgument('keyPath', keyPath, Array.isArray(keyPath), 'a string or an array');
  for (const key of keyPath) {
    const isKey = typeof key === 'string' || Number.isFinite(key);
    checkArgument('Each key of keyPath', key, isKey, 'a string or a number');
  }
  return keyPath.map(String);
}

/** The keys of a path that must lead to something inside the data. */
export function fieldKeysOf(keyPath: KeyPath): string[] {
  const keys = keysOf(keyPath);
  if (keys.length > 0) return keys;
  throw new StoreError('STORE_INVALID_ARGUMENT', 'keyPath must have at least one key');
}
