/** The cause of a `StoreError`. */
export type StoreErrorCode =
  | 'STORE_BAD_ENCODING'
  | 'STORE_CLOSED'
  | 'STORE_CONFLICT'
  | 'STORE_DISK_FULL'
  | 'STORE_DIVISION_BY_ZERO'
  | 'STORE_DUPLICATE_ID'
  | 'STORE_FIELD_REMOVED'
  | 'STORE_FILE_CHANGED'
  | 'STORE_FILE_MISSING'
  | 'STORE_INEXACT'
  | 'STORE_INVALID_ARGUMENT'
  | 'STORE_INVALID_JSON'
  | 'STORE_INVALID_VALUE'
  | 'STORE_IO'
  | 'STORE_JOURNAL_DAMAGED'
  | 'STORE_JOURNAL_VERSION'
  | 'STORE_LOCKED'
  | 'STORE_MOUNTED_FILE'
  | 'STORE_OUT_OF_RANGE'
  | 'STORE_OUTSIDE_ROOT'
  | 'STORE_QUEUE_FULL'
  | 'STORE_READ_ONLY'
  | 'STORE_TOO_DEEP'
  | 'STORE_TOO_LARGE'
  | 'STORE_UNKNOWN_OPERATION'
  | 'STORE_WRONG_TYPE';

/** The facts that a `StoreError` may carry. */
export interface StoreErrorOptions extends ErrorOptions {
  /** The file at fault. */
  file?: string;
  /** The line in `file`, from 1. */
  line?: number;
  /** The column in `file`, from 1, in characters. */
  column?: number;
  /** The keys that lead to the field at fault. */
  keyPath?: readonly string[];
}

const brand = Symbol.for('skein.error');

/** Every error of the store. `code` is stable; the message is for people. */
export class StoreError extends Error {
  override name = 'StoreError';
  /** Names the cause. */
  readonly code: StoreErrorCode;
  /** The file at fault. */
  declare readonly file?: string;
  /** The line in `file`, from 1. */
  declare readonly line?: number;
  /** The column in `file`, from 1, in characters. */
  declare readonly column?: number;
  /** The keys that lead to the field at fault. */
  declare readonly keyPath?: readonly string[];

  constructor(code: StoreErrorCode, message: string, options: StoreErrorOptions = {}) {
    super(message, options);
    const { cause, ...facts } = options;
    this.code = code;
    Object.assign(this, facts);
    Object.defineProperty(this, brand, { value: true });
  }
}

/**
 * Like `instanceof StoreError`, but it also holds between the ESM and CommonJS builds.
 *
 * @example
 * if (isStoreError(error, 'STORE_LOCKED')) tryLater();
 */
export function isStoreError(value: unknown, code?: StoreErrorCode): value is StoreError {
  if (!(value instanceof Error) || !(brand in value) || value.name !== 'StoreError') return false;
  return code === undefined || codeOf(value) === code;
}

/** The `code` of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A key path as people write it: `players.ada`, or `["a.b","c"]` where dots would mislead. */
export function showPath(keyPath: readonly string[]): string {
  if (keyPath.length === 0) return 'The data';
  const isPlain = keyPath.every((key) => /^[^.\s]+$/.test(key));
  return isPlain ? keyPath.join('.') : JSON.stringify(keyPath);
}

export function fieldError(
  code: StoreErrorCode,
  keyPath: readonly string[],
  reason: string,
): StoreError {
  return new StoreError(code, `${showPath(keyPath)}: ${reason}`, { keyPath: [...keyPath] });
}

export function fileError(code: StoreErrorCode, file: string, reason: string): StoreError {
  return new StoreError(code, `${file} ${reason}`, { file });
}

/** Gives a system error a stable code. Our own errors pass unchanged. */
export function diskError(cause: unknown, file: string): StoreError {
  if (isStoreError(cause)) return cause;
  const isFull = ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(codeOf(cause) ?? '');
  const reason = cause instanceof Error ? cause.message : String(cause);
  return isFull
    ? new StoreError('STORE_DISK_FULL', `There is no room to write ${file}: ${reason}`, {
        file,
        cause,
      })
    : new StoreError('STORE_IO', `Cannot use ${file}: ${reason}`, { file, cause });
}
