// The patterns of `include` and `exclude`, as tests of a canonical URL.
import { unescape } from 'node:querystring';
import { domainToASCII, domainToUnicode } from 'node:url';
import { check } from '../option-checks.js';
import { normalizeEscapes, pathOf } from '../urls.js';

/**
 * In a string, `*` is any text. One that begins with `/` matches from the start of the path, any
 * other anywhere in the URL. A regular expression is tested on the whole URL.
 */
export type UrlPattern = string | RegExp | ((url: URL) => boolean);

export type UrlTest = (url: string) => boolean;

function wildcardTest(pattern: string): UrlTest {
  const pieces = pattern.split('*');
  const isPath = pattern.startsWith('/');
  return (url) => {
    const text = isPath ? pathOf(url) : url;
    if (isPath && !text.startsWith(pieces[0])) return false;
    let from = 0;
    return pieces.every((piece) => {
      const at = text.indexOf(piece, from);
      from = at + piece.length;
      return at >= 0;
    });
  };
}

/** A canonical URL has its host in Punycode and all else escaped. A bare name may be either. */
function canonicalSpellings(pattern: string): string[] {
  const escaped = (text: string): string =>
    normalizeEscapes(text.replace(/[^!-~]+/g, (wide) => encodeURI(wide)));
  const [, scheme = '', host, rest] = /^([\w*]+:\/\/)?([^/?#:]*)(.*)/s.exec(pattern) as string[];
  const asciiHost = host.replace(/[^.*]*[^!-~][^.*]*/g, (label) => domainToASCII(label) || label);
  return [escaped(pattern), scheme + escaped(asciiHost + rest)];
}

/** A canonical URL as an address bar shows it. */
function readable(url: string): string {
  const { protocol, hostname, port } = new URL(url);
  const path = pathOf(url).replace(/(?:%[89A-F][\dA-F])+/g, (escapes) => unescape(escapes));
  return `${protocol}//${domainToUnicode(hostname) || hostname}${port && `:${port}`}${path}`;
}

function testsOfPattern(name: string, pattern: UrlPattern): UrlTest[] {
  if (typeof pattern === 'function') return [(url) => pattern(new URL(url))];
  if (typeof pattern !== 'string' && !(pattern instanceof RegExp)) {
    throw check.invalid(name, 'strings, regular expressions or functions', pattern);
  }
  const tests: UrlTest[] =
    typeof pattern === 'string'
      ? [...new Set([pattern, ...canonicalSpellings(pattern)])].map(wildcardTest)
      : // Unlike `test`, `search` keeps no position between calls.
        [(url) => url.search(pattern) >= 0];
  const [asWritten] = tests;
  const isInternational = /[^\0-\x7f]/.test(String(pattern));
  return isInternational ? [...tests, (url) => asWritten(readable(url))] : tests;
}

/** A URL matches the patterns of the option `name` if it passes any of these tests. */
export function testsOf(
  name: string,
  patterns: UrlPattern | readonly UrlPattern[] = [],
): UrlTest[] {
  return [patterns].flat().flatMap((pattern) => testsOfPattern(name, pattern));
}
