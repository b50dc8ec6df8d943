import { existsSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { counted, messageOf, ProgressLine, writeOut } from '@skein/core';
import type { Command } from 'commander';
import { checkCentralSystem } from '../check/check-central-system.js';
import { checkAsJUnit, formatCheck } from '../check/format-check.js';
import type { Trigger } from '../check/options.js';
import type { CheckReport } from '../check/report.js';
import { check } from '../checks.js';
import { OcppError } from '../errors.js';
import {
  addConnectionFlags,
  connectionOptionsOf,
  type ConnectionFlags,
} from './connection-flags.js';
import { addFramesFlag, FrameLog } from './frame-log.js';
import { checkWritable, STDOUT, writing } from './output-file.js';
import { durationOption, parseList } from './values.js';

interface CheckFlags extends ConnectionFlags {
  id: string;
  tag?: string;
  invalidTag?: string;
  callTimeout?: number;
  trigger?: string;
  only?: string[];
  skip?: string[];
  junit?: string;
  json?: string;
  frames?: string;
  quiet?: boolean;
}

const CASE_FAILED = 2;

async function loadTrigger(file: string): Promise<Trigger> {
  if (!existsSync(file)) throw check.invalid('--trigger', 'a file that exists', file);
  const module = await import(pathToFileURL(file).href).catch((cause) => {
    const message = `Cannot load the trigger ${file}: ${messageOf(cause)}`;
    throw new OcppError('OCPP_INVALID_OPTION', message, { cause });
  });
  const trigger = module.trigger ?? module.default?.trigger ?? module.default;
  if (typeof trigger === 'function') return trigger;
  throw check.invalid('--trigger', 'a module that exports a function, as default or trigger', file);
}

async function deliver(report: CheckReport, { json, junit }: CheckFlags): Promise<void> {
  const outputs = [
    [json, () => `${JSON.stringify(report, null, 2)}\n`],
    [junit, () => checkAsJUnit(report)],
  ] as const;
  if (json !== STDOUT && junit !== STDOUT) await writeOut(formatCheck(report));
  for (const [file, text] of outputs) {
    if (file === STDOUT) await writeOut(text());
    else if (file) writing(file, () => writeFileSync(file, text()));
  }
  if (report.totals.fail === 0) return;
  process.stderr.write(`skein-ocpp: ${counted(report.totals.fail, 'case')} failed\n`);
  process.exitCode ||= CASE_FAILED;
}

async function runCheck(csmsUrl: string, flags: CheckFlags, signal: AbortSignal): Promise<void> {
  if (flags.json === STDOUT && flags.junit === STDOUT) {
    throw new OcppError('OCPP_INVALID_OPTION', 'Only one of --json and --junit can go to stdout');
  }
  const connection = connectionOptionsOf(flags);
  const trigger = flags.trigger === undefined ? undefined : await loadTrigger(flags.trigger);
  const log = flags.frames === undefined ? undefined : new FrameLog(flags.frames);
  const progress = flags.quiet ? undefined : new ProgressLine();
  let done = 0;
  try {
    const report = await checkCentralSystem({
      ...connection,
      csmsUrl,
      evseId: flags.id,
      idTag: flags.tag,
      invalidIdTag: flags.invalidTag,
      callTimeoutMs: flags.callTimeout,
      trigger,
      only: flags.only,
      skip: flags.skip,
      signal,
      onFrame: (frame) => log?.write(frame),
      onCase: ({ id }, caseCount) => progress?.update(`${++done}/${caseCount} cases, ${id}`),
    }).finally(() => progress?.done());
    await deliver(report, flags);
  } finally {
    log?.close();
    // The user's module may hold a socket or a pool, and has no way to be told to close it.
    if (trigger) setTimeout(() => process.exit(), 1000).unref();
  }
}

function collectList(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...parseList(text)];
}

export function addCheckCommand(program: Command, signal: AbortSignal): void {
  const command = program
    .command('check')
    .description('find out where a central system breaks OCPP 1.6')
    .argument('<url>', "the central system, without the station's id")
    .requiredOption('--id <evseId>', 'a station that it accepts, and that is not in use')
    .option('--tag <idTag>', 'a tag that it accepts')
    .option('--invalid-tag <idTag>', 'a tag that it refuses')
    .option('--trigger <module>', 'exports trigger(action, payload), which makes it send a command')
    .option(
      '--only <a,b>',
      "only these cases, groups or patterns, as in 'meter,tag.start-*'",
      collectList,
    )
    .option('--skip <a,b>', 'skip these', collectList)
    .option(
      '--call-timeout <time>',
      'for each answer (default: 10s)',
      durationOption('--call-timeout'),
    );
  addFramesFlag(addConnectionFlags(command))
    .addOption(
      command
        .createOption(
          '--json [file]',
          'also write the result as JSON; with - or no file, print it instead',
        )
        .preset(STDOUT)
        .argParser(checkWritable),
    )
    .option('--junit <file>', 'also write it as JUnit XML', checkWritable)
    .option('-q, --quiet', 'show no progress')
    .addHelpText(
      'after',
      '\nIt starts and stops real transactions, so point it at a test system.' +
        '\nIt exits with 2 if a case fails, and with 1 if it cannot connect.',
    )
    .action((url: string, flags: CheckFlags) => runCheck(url, flags, signal));
}
