import { unescape } from 'node:querystring';
import { OcppError } from '../errors.js';

export const MAX_IMAGE_BYTES = 2 ** 31;

/** What a transfer may do. */
export interface TransferRules {
  /** Upper-case schemes, such as `FTP`. */
  protocols: readonly string[];
  /** Names, `name:port` or `*.domain`. An empty list allows every host. */
  allowedHosts: readonly string[];
  /** The roots for TLS. Default: Node's own. */
  ca?: string[];
  signal: AbortSignal;
}

/** A failure that another attempt would only repeat. */
export class ForbiddenLocation extends OcppError {
  constructor(problem: string) {
    super('OCPP_TRANSFER_FAILED', problem);
  }
}

const defaultPorts: Record<string, string> = {
  'http:': '80',
  'https:': '443',
  'ftp:': '21',
  'ftps:': '990',
};

export function checkHost(url: URL, allowedHosts: readonly string[]): void {
  const name = url.hostname.toLowerCase();
  const forms = [name, `${name}:${url.port || defaultPorts[url.protocol]}`];
  const allows = (entry: string): boolean =>
    forms.some((form) => (entry.startsWith('*.') ? form.endsWith(entry.slice(1)) : form === entry));
  if (allowedHosts.length === 0 || allowedHosts.some(allows)) return;
  throw new ForbiddenLocation(`${url.host} is not in FIRMWARE_ALLOWED_HOSTS`);
}

/** The address that a central system gave, if the station may go there. */
export function parseLocation(location: string, { protocols, allowedHosts }: TransferRules): URL {
  if (!URL.canParse(location)) throw new ForbiddenLocation('the location is not a URL');
  const url = new URL(location);
  if (!protocols.includes(url.protocol.slice(0, -1).toUpperCase()) || url.hostname === '') {
    throw new ForbiddenLocation(`the location is none of ${protocols.join(', ')}`);
  }
  checkHost(url, allowedHosts);
  return url;
}

/** The last dotted number in the name of a firmware file, or else that name without its ending. */
export function versionIn(location: string): string {
  const name = unescape(new URL(location).pathname.split('/').pop()!).slice(-255);
  const version = name.match(/\d+(?:\.\d+)+/g)?.pop() ?? name.replace(/\.[^.]*$/, '');
  return version.slice(0, 50);
}
