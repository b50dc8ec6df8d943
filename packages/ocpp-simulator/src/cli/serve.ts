import { printable, readTextFile, sleep } from '@skein/core';
import type { Command } from 'commander';
import { OcppError } from '../errors.js';
import type { ServerOptions } from '../server/options.js';
import { startServer } from '../server/start-server.js';
import { addFleetFlags, fleetOptionsOf, sessionOptionsOf, type FleetFlags } from './fleet-flags.js';
import { withFrameLog } from './frame-log.js';
import { parsePort } from './values.js';

interface ServeFlags extends FleetFlags {
  port?: number;
  host?: string;
  tlsCert?: string;
  tlsKey?: string;
}

function tlsOf({ tlsCert, tlsKey }: ServeFlags): ServerOptions['tls'] {
  if (tlsCert && tlsKey) return { cert: readTextFile(tlsCert), key: readTextFile(tlsKey) };
  if (!tlsCert && !tlsKey) return undefined;
  throw new OcppError('OCPP_INVALID_OPTION', '--tls-cert and --tls-key go together');
}

async function serve(flags: ServeFlags, signal: AbortSignal): Promise<void> {
  const log = (message: string): void => void process.stderr.write(`${printable(message)}\n`);
  const server = await startServer({
    ...fleetOptionsOf(flags),
    sessions: sessionOptionsOf(flags),
    port: flags.port,
    host: flags.host,
    tls: tlsOf(flags),
    onNotice: log,
  });
  log(`The dashboard and the API are at ${server.url}`);
  await sleep(Infinity, signal).finally(() => server.close());
}

export function addServeCommand(program: Command, signal: AbortSignal): void {
  const command = program
    .command('serve')
    .description('run a fleet behind an HTTP API and a dashboard');
  addFleetFlags(command, 'none; 120 with any flag of this group')
    .option('--port <n>', 'the port (default: PORT, else 3000)', parsePort)
    .option('--host <address>', 'beyond loopback it needs API_SECRET (default: 127.0.0.1)')
    .option('--tls-cert <file>', 'serve HTTPS with this certificate')
    .option('--tls-key <file>', 'and this key')
    .addHelpText(
      'after',
      '\nWith no --config or --count it reads ./evse-config.json.\nACE_COMPAT=true adds the ACE routes; they need ACE_LOGIN_PASSWORD.',
    )
    .action((flags: ServeFlags) => withFrameLog(flags.frames, () => serve(flags, signal)));
}
