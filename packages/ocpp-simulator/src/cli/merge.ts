import type { Command } from 'commander';
import { OcppError } from '../errors.js';
import { mergeReports } from '../fleet/merge-reports.js';
import { readReport } from '../fleet/read-report.js';
import { missingShards } from '../fleet/report.js';
import { addReportFlags, deliverReport, type ReportFlags } from './report-output.js';

async function merge(files: string[], flags: ReportFlags & { partial?: boolean }): Promise<void> {
  const report = mergeReports(files.map(readReport));
  const missing = missingShards(report);
  if (missing.length > 0 && !flags.partial) {
    throw new OcppError(
      'OCPP_REPORT_INVALID',
      `No report covers shard ${missing.join(', ')} of ${report.shardCount}; --partial merges the rest`,
    );
  }
  await deliverReport(report, flags);
}

export function addMergeCommand(program: Command): void {
  const command = program
    .command('merge')
    .description("join the JSON reports of a fleet's shards")
    .argument('<report...>', 'files that "run --json" wrote');
  addReportFlags(command).option('--partial', 'allow shards to be missing').action(merge);
}
