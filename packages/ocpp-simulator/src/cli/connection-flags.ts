import { readTextFile } from '@skein/core';
import type { Command } from 'commander';
import { checkHeaders } from '../charger/check-options.js';
import type { ChargerSettings } from '../charger/options.js';
import { check } from '../checks.js';
import { OcppError } from '../errors.js';
import type { TlsOptions } from '../ocpp16/rpc/dial.js';

export interface ConnectionFlags {
  password?: string;
  ca?: string;
  cert?: string;
  key?: string;
  header?: string[];
}

/** The flags that get a station into a central system. */
export function addConnectionFlags(command: Command): Command {
  return command
    .option('--password <text>', 'for HTTP Basic (default: CSMS_PASSWORD)')
    .option('--ca <file>', "the authority of the central system's certificate, as PEM")
    .option('--cert <file>', "the stations' client certificate, as PEM")
    .option('--key <file>', 'its private key')
    .option(
      '--header <line>',
      "one more header for the handshake, as 'Name: value'; repeatable",
      (line: string, earlier: string[] = []) => [...earlier, line],
    );
}

function headersOf(lines: readonly string[]): Record<string, string> {
  const headers = Object.fromEntries(
    lines.map((line) => {
      const parts = /^([^:=]+)[:=](.*)$/s.exec(line);
      if (!parts) throw check.invalid('--header', "written as 'Name: value'");
      return [parts[1].trim(), parts[2].trim()];
    }),
  );
  checkHeaders('--header', headers);
  return headers;
}

function readPem(
  flag: string,
  file: string | undefined,
  holds: 'CERTIFICATE' | 'PRIVATE KEY',
): string | undefined {
  if (file === undefined) return undefined;
  const text = readTextFile(file);
  if (text.includes(`${holds}-----`)) return text;
  throw check.invalid(flag, `a PEM file with a ${holds.toLowerCase()}`, file);
}

function tlsOf({ ca, cert, key }: ConnectionFlags): TlsOptions | undefined {
  if ((ca ?? cert ?? key) === undefined) return undefined;
  if ((cert === undefined) !== (key === undefined))
    throw new OcppError('OCPP_INVALID_OPTION', '--cert and --key go together');
  return {
    ca: readPem('--ca', ca, 'CERTIFICATE'),
    cert: readPem('--cert', cert, 'CERTIFICATE'),
    key: readPem('--key', key, 'PRIVATE KEY'),
  };
}

export function connectionOptionsOf(
  flags: ConnectionFlags,
): Pick<ChargerSettings, 'password' | 'tls' | 'headers'> {
  return {
    password: flags.password ?? (process.env.CSMS_PASSWORD || undefined),
    tls: tlsOf(flags),
    headers: flags.header && headersOf(flags.header),
  };
}
