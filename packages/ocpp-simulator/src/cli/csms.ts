import type { RequestListener } from 'node:http';
import { numberOption, sleep, toJsonLine } from '@skein/core';
import type { Command } from 'commander';
import { CentralSystem, type RefusedCall, type StationCall } from '../csms/central-system.js';
import { Access } from '../server/http/access.js';
import { centralSystemRoutes } from '../server/routes/central-system.js';
import { parseList, parsePort } from './values.js';

interface CsmsFlags {
  port: number;
  host?: string;
  heartbeat?: number;
  tags?: string[];
  password?: string;
  quiet?: boolean;
}

function print(call: StationCall | RefusedCall): void {
  const line = { ts: new Date().toISOString(), ...call };
  try {
    process.stdout.write(toJsonLine(line));
  } catch {
    process.stdout.write(toJsonLine({ ...line, payload: '(nested too deeply to write)' }));
  }
}

async function runCsms(flags: CsmsFlags, signal: AbortSignal): Promise<void> {
  const access = new Access(flags.host);
  const { createListener } = await import('../server/http/listener.js');
  const tags = flags.tags?.map((tag) => tag.toLowerCase());
  const csms = new CentralSystem({
    port: flags.port,
    host: access.host,
    heartbeatIntervalSeconds: flags.heartbeat,
    authorize: tags && ((idTag) => (tags.includes(idTag.toLowerCase()) ? 'Accepted' : 'Invalid')),
    password: flags.password,
    onRequest: (request, response) => api(request, response),
  });
  const api: RequestListener = createListener(centralSystemRoutes(csms), access);
  csms.once('warning', ({ message }) => process.stderr.write(`${message}\n`));
  if (!flags.quiet) csms.on('call', print).on('refused', print);
  await csms.listen();
  const origin = `http://${new URL(csms.url).host}`;
  process.stderr.write(
    `Stations connect to ${csms.url}\nSend a command with POST ${origin}/stations/<id>/<Action>\n`,
  );
  await sleep(Infinity, signal).finally(() => csms.close());
}

export function addCsmsCommand(program: Command, signal: AbortSignal): void {
  program
    .command('csms')
    .description(
      'run a small central system, and print each call, answered or refused, as a line of JSON',
    )
    .option('--port <n>', 'the port', parsePort, 9000)
    .option('--host <address>', 'beyond loopback it needs API_SECRET (default: 127.0.0.1)')
    .option(
      '--heartbeat <seconds>',
      'the interval given at boot (default: 300)',
      numberOption('--heartbeat', { integer: true }),
    )
    .option('--tags <a,b>', 'accept only these tags (default: all)', parseList)
    .option('--password <text>', 'what stations must give for HTTP Basic (default: none)')
    .option('-q, --quiet', 'print no calls')
    .action((flags: CsmsFlags) => runCsms(flags, signal));
}
