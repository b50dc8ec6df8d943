import { AddressError, type OptionChecks, optionChecks } from '@skein/core';

/** The causes of a `JavadocsError`. */
export type JavadocsErrorCode =
  | 'JAVADOCS_BAD_ARCHIVE'
  | 'JAVADOCS_BAD_CHECKSUM'
  | 'JAVADOCS_BAD_JSON'
  | 'JAVADOCS_BAD_XML'
  | 'JAVADOCS_INVALID_OPTION'
  | 'JAVADOCS_BAD_PAGE'
  | 'JAVADOCS_NOT_JAVADOC'
  | 'JAVADOCS_NO_ARTIFACT'
  | 'JAVADOCS_NO_JAVADOC_JAR'
  | 'JAVADOCS_NO_MATCH'
  | 'JAVADOCS_NO_TYPES'
  | 'JAVADOCS_OUTSIDE_SITE'
  | 'JAVADOCS_TOO_LARGE'
  | 'JAVADOCS_UNKNOWN_VERSION'
  | 'JAVADOCS_UNREADABLE';

/** A site, a page, an artifact or a saved result that cannot be read. */
export class JavadocsError extends AddressError<JavadocsErrorCode> {
  override name = 'JavadocsError';
}

export const check: OptionChecks<JavadocsError> = optionChecks(
  (message) => new JavadocsError('JAVADOCS_INVALID_OPTION', message),
);

export function notJavadoc(url: string, why: string): JavadocsError {
  return new JavadocsError('JAVADOCS_NOT_JAVADOC', `${url} is not a Javadoc site: ${why}`, { url });
}

export function badPage(url: string, what: string): JavadocsError {
  return new JavadocsError('JAVADOCS_BAD_PAGE', `${url} is not the Javadoc page of ${what}`, {
    url,
  });
}

export function outsideSite(url: string): JavadocsError {
  return new JavadocsError('JAVADOCS_OUTSIDE_SITE', `${url} is outside the site`, { url });
}

export function unreadable(
  url: string,
  why: string,
  facts?: { cause?: unknown; status?: number },
): JavadocsError {
  return new JavadocsError('JAVADOCS_UNREADABLE', `Cannot read ${url}: ${why}`, { url, ...facts });
}

/** Whether a server said that it has no such file, rather than failing to give it. */
export function isNotFound(error: unknown): boolean {
  return error instanceof JavadocsError && (error.status === 404 || error.status === 410);
}
