import { SkeinError } from '@skein/core';

export type JavadocsErrorCode =
  | 'JAVADOCS_BAD_ARCHIVE'
  | 'JAVADOCS_BAD_JSON'
  | 'JAVADOCS_INVALID_OPTION'
  | 'JAVADOCS_BAD_PAGE'
  | 'JAVADOCS_NOT_JAVADOC'
  | 'JAVADOCS_NO_MATCH'
  | 'JAVADOCS_OUTSIDE_SITE'
  | 'JAVADOCS_TOO_LARGE'
  | 'JAVADOCS_UNKNOWN_VERSION'
  | 'JAVADOCS_UNREADABLE';

export interface JavadocsErrorOptions extends ErrorOptions {
  url?: string;
  status?: number;
}

/** A site, a page or a saved result that cannot be read. */
export class JavadocsError extends SkeinError<JavadocsErrorCode> {
  override name = 'JavadocsError';
  /** The address or path concerned. */
  readonly url: string | undefined;
  /** The HTTP status, where a server refused. */
  readonly status: number | undefined;

  constructor(code: JavadocsErrorCode, message: string, options: JavadocsErrorOptions = {}) {
    super(code, message, options);
    this.url = options.url;
    this.status = options.status;
  }
}
