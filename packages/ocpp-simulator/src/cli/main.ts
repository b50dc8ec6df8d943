#!/usr/bin/env node
import { runCommand, usageErrors } from '@skein/core';
import { Command } from 'commander';
import { version } from '../../package.json';
import { addCheckCommand } from './check.js';
import { addCsmsCommand } from './csms.js';
import { addMergeCommand } from './merge.js';
import { addRunCommand } from './run.js';
import { addServeCommand } from './serve.js';

runCommand('skein-ocpp', async (signal) => {
  const program = new Command('skein-ocpp')
    .description('OCPP 1.6 charge points, from one to a fleet of ten thousand')
    .version(version)
    .configureOutput(usageErrors('skein-ocpp'));
  for (const add of [
    addCheckCommand,
    addRunCommand,
    addMergeCommand,
    addServeCommand,
    addCsmsCommand,
  ]) {
    add(program, signal);
  }
  if (process.argv.length > 2) await program.parseAsync();
  else program.outputHelp();
});
