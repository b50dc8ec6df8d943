// Reads the files of --cookies and --ca. No message quotes them, since they hold secrets.
import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { isIPv6 } from 'node:net';
import { codeOf, readTextFile } from '@skein/core';
import { CrawlerError } from '../errors.js';
import type { CrawlCookie } from '../fetch/cookies.js';

const MAX_FILE_BYTES = 16 * 2 ** 20;
/** The year 9999. Some exporters write Chrome's own clock, which counts microseconds. */
const LATEST_EXPIRY = 253_402_300_799;

function unusable(problem: string): CrawlerError {
  return new CrawlerError('CRAWL_INVALID_OPTION', problem);
}

function cookieOf(line: string): CrawlCookie | undefined {
  // Editors turn tabs into spaces.
  const cells = line.includes('\t') ? line.split('\t') : line.split(/ +/);
  const [first, subdomains, path, secure, expires, ...rest] = cells.map((cell) => cell.trim());
  const host = first.replace(/^(#HttpOnly_)?\.?/i, '');
  const domain = isIPv6(host) ? `[${host}]` : host;
  // A header carries a text's bytes.
  const [name, value] = [rest[0] ?? '', rest.slice(1).join(' ')].map((text) =>
    Buffer.from(text).toString('latin1'),
  );
  const isValid =
    rest.length > 0 &&
    /^(true|false) (true|false)$/i.test(`${subdomains} ${secure}`) &&
    URL.canParse(`http://${domain}`) &&
    !Number.isNaN(Number(expires)) &&
    !/[^ -:<-~\x80-\xff]/.test(name + value);
  if (!isValid) return undefined;
  const { hostname } = new URL(`http://${domain}`);
  const hasSubdomains = /true/i.test(subdomains) && !/^\[|^[\d.]+$/.test(hostname);
  return {
    name,
    value,
    domain: hasSubdomains ? `.${hostname}` : hostname,
    path,
    secure: /true/i.test(secure),
    httpOnly: first.startsWith('#'),
    expires: Math.min(Number(expires), LATEST_EXPIRY),
  };
}

/** The cookies of a Netscape cookies.txt, as curl, wget and browsers' extensions write it. */
export function readCookiesFile(file: string): CrawlCookie[] {
  const lines = readTextFile(file, { maxBytes: MAX_FILE_BYTES }).split(/\r\n?|\n/);
  const cookies = lines.flatMap((text, index) => {
    const line = text.trim();
    if (!line || /^#(?!HttpOnly_)/i.test(line)) return [];
    const cookie = cookieOf(line);
    if (cookie) return [cookie];
    const expected = 'domain, TRUE or FALSE, path, TRUE or FALSE, expiry, name and value';
    throw unusable(`${file}, line ${index + 1}: a line of a cookies.txt holds ${expected}`);
  });
  if (cookies.length === 0) throw unusable(`${file} holds no cookie`);
  return cookies;
}

function encodedCertificates(file: string): Buffer[] {
  try {
    const blocks = readTextFile(file, { maxBytes: MAX_FILE_BYTES }).matchAll(
      /-----BEGIN (?:TRUSTED |X509 )?CERTIFICATE-----([^-]*)/g,
    );
    return [...blocks].map(([, base64]) => Buffer.from(base64, 'base64'));
  } catch (error) {
    // Windows exports a certificate as binary DER.
    if (codeOf(error) === 'TEXT_BAD_ENCODING') return [readFileSync(file)];
    throw error;
  }
}

/** The certificates of a PEM or DER file, each as PEM. Node would pass over a bad one in silence. */
export function readCertificates(file: string): string[] {
  const certificates = encodedCertificates(file).map((bytes, index) => {
    try {
      return new X509Certificate(bytes).toString();
    } catch {
      throw unusable(`${file}: certificate ${index + 1} is damaged, or is neither PEM nor DER`);
    }
  });
  if (certificates.length === 0) throw unusable(`${file} holds no certificate`);
  return certificates;
}
