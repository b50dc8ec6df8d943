import { ProgressLine } from '@skein/core';
import type { Command } from 'commander';
import { OcppError } from '../errors.js';
import { formatCount, formatFigure } from '../fleet/format-report.js';
import type { Shard } from '../fleet/roster.js';
import { runFleet, type FleetProgress } from '../fleet/run-fleet.js';
import { addFleetFlags, fleetOptionsOf, sessionOptionsOf, type FleetFlags } from './fleet-flags.js';
import { withFrameLog } from './frame-log.js';
import { addReportFlags, deliverReport, type ReportFlags } from './report-output.js';
import { durationOption, parseShard } from './values.js';

interface RunFlags extends FleetFlags, ReportFlags {
  duration?: number;
  drain?: number;
  shard?: Shard;
  quiet?: boolean;
}

function progressText({ elapsedMs, durationMs, totals, p95Ms, bottleneck }: FleetProgress): string {
  const seconds = (ms: number): string => formatCount(ms / 1000);
  return [
    elapsedMs > durationMs ? 'ending' : `${seconds(elapsedMs)}/${seconds(durationMs)} s`,
    bottleneck && 'FLEET SATURATED',
    `${formatCount(totals.online)}/${formatCount(totals.stations)} online`,
    `${formatCount(totals.sessionsStarted)} sessions`,
    `${formatCount(totals.calls)} calls`,
    `${formatCount(totals.errors + totals.timeouts + totals.lostCalls)} failed`,
    `p95 ${formatFigure(p95Ms)} ms`,
  ]
    .filter(Boolean)
    .join(', ');
}

async function run(flags: RunFlags, signal: AbortSignal): Promise<void> {
  if (flags.config === undefined && flags.count === undefined) {
    throw new OcppError(
      'OCPP_INVALID_OPTION',
      'Name the stations with --count <n> or --config <file>',
    );
  }
  const progress = flags.quiet ? undefined : new ProgressLine();
  const report = await runFleet({
    ...fleetOptionsOf(flags),
    sessions: sessionOptionsOf(flags),
    durationMs: flags.duration,
    drainMs: flags.drain,
    shard: flags.shard,
    signal,
    onNotice: (message) => progress?.log(message),
    onProgress: (now) => progress?.update(progressText(now)),
  }).finally(() => progress?.done());
  await deliverReport(report, flags);
  if (report.totals.booted > 0 || report.totals.stations === 0 || report.interrupted) return;
  const [cause = 'the central system accepted no boot'] = Object.keys(report.problems);
  throw new OcppError('OCPP_NOT_CONNECTED', `No station booted: ${cause}`);
}

export function addRunCommand(program: Command, signal: AbortSignal): void {
  const command = program
    .command('run')
    .description('load a central system with a fleet, and report');
  addReportFlags(addFleetFlags(command, '120'))
    .option(
      '--duration <time>',
      'real time, ramp-up included (default: the ramp-up and 1m)',
      durationOption('--duration'),
    )
    .option(
      '--drain <time>',
      'then, to end sessions and deliver them (default: 20s)',
      durationOption('--drain'),
    )
    .option('--shard <i/n>', 'run part i of n, counted from 0', parseShard)
    .option('-q, --quiet', 'show no progress')
    .action((flags: RunFlags) => withFrameLog(flags.frames, () => run(flags, signal)));
}
