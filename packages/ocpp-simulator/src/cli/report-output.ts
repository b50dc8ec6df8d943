import { writeFileSync } from 'node:fs';
import { writeOut } from '@skein/core';
import type { Command } from 'commander';
import { check } from '../checks.js';
import { formatFigure, formatReport } from '../fleet/format-report.js';
import type { FleetReport } from '../fleet/report.js';
import { checkThresholds, parseThreshold, type ThresholdResult } from '../fleet/thresholds.js';
import { formatJUnit } from '../junit.js';
import { checkWritable, STDOUT, writing } from './output-file.js';

export interface ReportFlags {
  json?: string;
  junit?: string;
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
      '--junit <file>',
      'write the thresholds as JUnit XML; with -, print it instead of the text',
      checkWritable,
    )
    .option(
      '--threshold <rule>',
      "exit with 2 unless it holds, as in 'p95<200ms' or 'errors=0'; repeatable",
      collectThreshold,
    )
    .hook('preAction', (self) => {
      const { json, junit } = self.opts<ReportFlags>();
      if (json !== undefined && json === junit)
        throw check.invalid('--junit', 'another file than --json');
    });
}

function figureOf({ value }: ThresholdResult): string {
  return value === null ? 'nothing measured' : formatFigure(value);
}

function verdictOf(result: ThresholdResult): string {
  return `${result.met ? 'met   ' : 'MISSED'} ${result.threshold} (${figureOf(result)})\n`;
}

function junitOf(results: readonly ThresholdResult[], text: string): string {
  const tests = results.map((result) => ({
    name: result.threshold,
    ...(!result.met && {
      failure: `Missed ${result.threshold}: ${figureOf(result)}`,
      output: text,
    }),
  }));
  return formatJUnit('skein-ocpp thresholds', tests);
}

/** Prints and saves the report, and sets the exit code by its thresholds. */
export async function deliverReport(
  report: FleetReport,
  { json, junit, threshold = [] }: ReportFlags,
): Promise<void> {
  const results = checkThresholds(report, threshold);
  const text = formatReport(report);
  if (json === STDOUT) await writeOut(`${JSON.stringify(report)}\n`);
  else if (junit === STDOUT) await writeOut(junitOf(results, text));
  else await writeOut([text, results.map(verdictOf).join('')].filter(Boolean).join('\n'));
  if (json && json !== STDOUT)
    writing(json, () => writeFileSync(json, `${JSON.stringify(report, null, 2)}\n`));
  if (junit && junit !== STDOUT) writing(junit, () => writeFileSync(junit, junitOf(results, text)));
  const missed = results.filter(({ met }) => !met).map((result) => result.threshold);
  if (missed.length === 0) return;
  process.stderr.write(`skein-ocpp: missed ${missed.join(', ')}\n`);
  process.exitCode ||= THRESHOLD_MISSED;
}
