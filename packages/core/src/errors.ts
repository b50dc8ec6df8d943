const brand = Symbol.for('skein.error');

/** The base of skein's errors. `code` is stable; the message is for people. */
export class SkeinError<Code extends string = string> extends Error {
  override name = 'SkeinError';
  /** Names the cause, and stays the same between releases. */
  readonly code: Code;

  constructor(code: Code, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
    Object.defineProperty(this, brand, { value: true });
  }
}

/** The facts of an {@link AddressError}. */
export interface AddressErrorOptions extends ErrorOptions {
  /** The address or path concerned. */
  url?: string;
  /** The HTTP status, where one is the cause. */
  status?: number;
}

/** The base of the errors that concern an address. */
export class AddressError<Code extends string = string> extends SkeinError<Code> {
  override name = 'AddressError';
  /** The address or path concerned. */
  readonly url: string | undefined;
  /** The HTTP status, where one is the cause. */
  readonly status: number | undefined;

  constructor(code: Code, message: string, options: AddressErrorOptions = {}) {
    super(code, message, options);
    this.url = options.url;
    this.status = options.status;
  }
}

/**
 * Like `instanceof SkeinError`, but it also holds between the ESM and CommonJS builds.
 *
 * @example
 * if (isSkeinError(error, 'HTTP_TIMEOUT')) tryLater();
 */
export function isSkeinError(value: unknown, code?: string): value is SkeinError {
  if (typeof value !== 'object' || value === null || !(brand in value)) return false;
  return code === undefined || (value as unknown as SkeinError).code === code;
}

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  // A failure on every address of a host arrives with an empty message.
  if (error instanceof AggregateError && !error.message) {
    return error.errors.map(messageOf).join('; ');
  }
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system or library error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}
