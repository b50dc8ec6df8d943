import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { BlockList, isIP } from 'node:net';

const loopback = new BlockList();
loopback.addSubnet('127.0.0.0', 8);
loopback.addAddress('::1', 'ipv6');

/** Whether a name or an address, without a port, means this machine alone. */
export function isLoopbackHost(host: string): boolean {
  const name = host.replace(/^\[(.*)\]$/, '$1').toLowerCase();
  const family = isIP(name);
  return family ? loopback.check(name, family === 6 ? 'ipv6' : 'ipv4') : name === 'localhost';
}

/** The request headers that tell where a request comes from. */
export interface RequestSource {
  origin?: string | null;
  host?: string | null;
  secFetchSite?: string | null;
}

/**
 * Whether a web page of another origin made this request. With `loopbackOnly`, a `Host` that is
 * not loopback counts too: that is a page whose name was rebound to this machine.
 */
export function isForeignRequest(
  { origin, host, secFetchSite }: RequestSource,
  { loopbackOnly }: { loopbackOnly: boolean },
): boolean {
  if (loopbackOnly && host && !isLoopbackHost(host.replace(/:\d+$/, ''))) return true;
  if (secFetchSite === 'cross-site' || secFetchSite === 'same-site') return true;
  if (!origin) return false;
  return !URL.canParse(origin) || new URL(origin).host !== host?.toLowerCase();
}

/** `isForeignRequest` for a request to a Node server that listens on `host`. */
export function isFromForeignPage({ headers }: IncomingMessage, host: string): boolean {
  return isForeignRequest(
    { origin: headers.origin, host: headers.host, secFetchSite: headers['sec-fetch-site'] },
    { loopbackOnly: isLoopbackHost(host) },
  );
}

/** The token in a request's `Authorization: Bearer` header. Compare it with `secretMatches`. */
export function bearerOf({ headers }: IncomingMessage): string | undefined {
  return /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1];
}

/** Compares a secret in a time that does not depend on where it differs. */
export function secretMatches(given: string | null | undefined, expected: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return typeof given === 'string' && timingSafeEqual(digest(given), digest(expected));
}
