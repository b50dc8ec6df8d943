export type HtmlParserErrorCode =
  | 'HTML_INVALID_INPUT'
  | 'HTML_INVALID_OPTION'
  | 'HTML_PARSER_CLOSED'
  | 'HTML_TOO_MANY_NODES'
  | 'HTML_INVALID_SELECTOR'
  | 'HTML_INVALID_NAME'
  | 'HTML_INVALID_HIERARCHY'
  | 'HTML_NOT_FOUND';

const brand = Symbol.for('skein.error');

/** Every error of this package. `code` is stable; the message is for people. */
export class HtmlParserError extends Error {
  override name = 'HtmlParserError';
  /** Names the cause, and stays the same from release to release. */
  readonly code: HtmlParserErrorCode;

  constructor(code: HtmlParserErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
    Object.defineProperty(this, brand, { value: true });
  }
}

/** Names the kind of a wrong value, for a message. */
export function kindOf(value: unknown): string {
  if (value === null) return 'null';
  return typeof value === 'object' ? (value.constructor?.name ?? 'object') : typeof value;
}
