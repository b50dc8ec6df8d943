import { numberOption } from '@skein/core';
import { type Command, Option } from 'commander';
import { DEFAULT_HOST, DEFAULT_PORT } from '../server/protocol.js';

export interface ServerFlags {
  port: number;
  host: string;
  token?: string;
}

/** The flags by which the server and its clients find each other. */
export function addServerFlags(command: Command): Command {
  const port = numberOption('--port', { max: 65_535, integer: true });
  return command
    .option('--port <n>', "the server's port", port, DEFAULT_PORT)
    .option('--host <name>', "the server's host", DEFAULT_HOST)
    .addOption(new Option('--token <secret>', 'required beyond loopback').env('SKEIN_CRAWL_TOKEN'));
}
