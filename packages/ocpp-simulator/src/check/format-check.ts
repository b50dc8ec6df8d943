// A check's report as text for a terminal, and as JUnit tests.
import { counted, printable } from '@skein/core';
import { formatJUnit } from '../junit.js';
import type { CaseResult, CheckFrame, CheckReport } from './report.js';

const SHOWN_FRAME_LENGTH = 300;
const SHOWN_SKIPPED_IDS = 3;
const INDENT = ' '.repeat(6);

function frameLine({ dir, text }: CheckFrame): string {
  const shown = text.length > SHOWN_FRAME_LENGTH ? `${text.slice(0, SHOWN_FRAME_LENGTH)}…` : text;
  return `${dir === 'send' ? '→' : '←'} ${printable(shown)}`;
}

function objectionText({ id, title, verdict, reason, evidence }: CaseResult): string {
  const details = [printable(reason), ...evidence.map(frameLine)].map((line) => INDENT + line);
  return [`${verdict.toUpperCase()}  ${id}: ${title}`, ...details].join('\n');
}

/** One line for each reason. */
function skippedText(skipped: CaseResult[]): string {
  const idsByReason = new Map<string, string[]>();
  for (const { id, reason } of skipped) {
    idsByReason.set(reason, [...(idsByReason.get(reason) ?? []), id]);
  }
  const lines = Array.from(idsByReason, ([reason, ids]) => {
    const which = ids.length > SHOWN_SKIPPED_IDS ? counted(ids.length, 'case') : ids.join(', ');
    return `SKIP  ${which}: ${printable(reason)}`;
  });
  return lines.join('\n');
}

/** The failures, warnings and skips of a check, and its totals. Passes are only counted. */
export function formatCheck(report: CheckReport): string {
  const { cases, totals, openTransactions, durationMs } = report;
  const having = (wanted: string): CaseResult[] =>
    cases.filter(({ verdict }) => verdict === wanted);
  const open = `${counted(openTransactions.length, 'transaction')} could not be stopped`;
  const paragraphs = [
    printable(`Checked ${report.csmsUrl} as station ${report.evseId}`),
    ...[...having('fail'), ...having('warn')].map(objectionText),
    skippedText(having('skip')),
    openTransactions.length > 0 && `${open}, and may still be open: ${openTransactions.join(', ')}`,
    `${totals.pass} passed, ${totals.fail} failed, ${counted(totals.warn, 'warning')}, ` +
      `${totals.skip} skipped, in ${(durationMs / 1000).toFixed(1)} s`,
  ];
  return `${paragraphs.filter(Boolean).join('\n\n')}\n`;
}

/** JUnit has no warnings, so a warning is a pass whose output says so. */
export function checkAsJUnit({ cases }: CheckReport): string {
  const tests = cases.map((result) => ({
    name: `${result.id}: ${result.title}`,
    group: result.id.split('.')[0],
    failure: result.verdict === 'fail' ? result.reason : undefined,
    skipped: result.verdict === 'skip' ? result.reason : undefined,
    output: ['fail', 'warn'].includes(result.verdict) ? objectionText(result) : undefined,
    durationMs: result.durationMs,
  }));
  return formatJUnit('skein-ocpp check', tests);
}
