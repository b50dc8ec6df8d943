import { writeFileSync } from 'node:fs';
import { writeOut } from '@skein/core';
import type { Command } from 'commander';
import { formatFigure, formatReport } from '../fleet/format-report.js';
import type { FleetReport } from '../fleet/report.js';
import { checkThresholds, parseThreshold, type ThresholdResult } from '../fleet/thresholds.js';
import { checkWritable, STDOUT, writing } from './output-file.js';

export interface ReportFlags {
  json?: string;
  threshold?: string[];
}

const THRESHOLD_MISSED = 2;

function collectThreshold(text: string, earlier: string[] = []): string[] {
  parseThreshold(text);
  return [...earlier, text];
}

export function addReportFlags(command: Command): Command {
  return command
    .option(
      '--json <file>',
      'also write the report as JSON; with -, print it instead of the text',
      checkWritable,
    )
    .option(
      '--threshold <rule>',
      "exit with 2 unless it holds, as in 'p95<200ms' or 'errors=0'; repeatable",
      collectThreshold,
    );
}

function verdictOf({ threshold, value, met }: ThresholdResult): string {
  const figure = value === null ? 'nothing measured' : formatFigure(value);
  return `${met ? 'met   ' : 'MISSED'} ${threshold} (${figure})\n`;
}

/** Prints and saves the report, and sets the exit code by its thresholds. */
export async function deliverReport(
  report: FleetReport,
  { json, threshold = [] }: ReportFlags,
): Promise<void> {
  const results = checkThresholds(report, threshold);
  if (json === STDOUT) await writeOut(`${JSON.stringify(report)}\n`);
  else
    await writeOut(
      [formatReport(report), results.map(verdictOf).join('')].filter(Boolean).join('\n'),
    );
  if (json && json !== STDOUT)
    writing(json, () => writeFileSync(json, `${JSON.stringify(report, null, 2)}\n`));
  const missed = results.filter(({ met }) => !met).map((result) => result.threshold);
  if (missed.length === 0) return;
  process.stderr.write(`skein-ocpp: missed ${missed.join(', ')}\n`);
  process.exitCode ||= THRESHOLD_MISSED;
}
