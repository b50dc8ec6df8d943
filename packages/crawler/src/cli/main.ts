#!/usr/bin/env node
import { runCommand, usageErrors } from '@skein/core';
import { Command } from 'commander';
import { version } from '../../package.json';
import { addCheckCommand } from './check-command.js';
import { addClientCommands } from './client-commands.js';
import { addCrawlCommand } from './crawl-command.js';
import { addRedisCommands } from './redis-commands.js';
import { addServeCommand } from './serve-command.js';

runCommand('skein-crawl', async (signal) => {
  const program = new Command('skein-crawl')
    .description('Crawls websites politely. Pages go to stdout, progress to stderr.')
    .version(version)
    .enablePositionalOptions()
    .configureOutput(usageErrors('skein-crawl'));
  addCrawlCommand(program, signal);
  addCheckCommand(program, signal);
  addServeCommand(program, signal);
  addClientCommands(program, signal);
  addRedisCommands(program);
  if (process.argv.length > 2) await program.parseAsync();
  else program.outputHelp();
});
