import { counted, printable } from '@skein/core';
import { formatSpan } from '../dates.js';
import { TOLERATED_LEAD_MS } from '../ocpp16/reporting/clock-watch.js';
import type { Problem } from '../problems.js';
import { combineActions, missingShards, type ActionReport, type FleetReport } from './report.js';

export function formatCount(count: number): string {
  return count.toLocaleString('en', { maximumFractionDigits: 0 });
}

/** Three significant digits, but never fewer than the whole number has. */
export function formatFigure(figure: number | null): string {
  if (figure === null) return '-';
  return figure >= 100 ? formatCount(figure) : String(Number(figure.toPrecision(3)));
}

function heading({ totals, shards, shardCount, seed, ...report }: FleetReport): string {
  const seconds = (Date.parse(report.endedAt) - Date.parse(report.startedAt)) / 1000;
  const parts = [`${counted(totals.stations, 'station')} for ${formatFigure(seconds)} s`];
  if (shardCount > 1) {
    const some = shards.length === 1 ? `shard ${shards[0]}/` : `${shards.length} shards of `;
    parts.push(some + shardCount);
  }
  parts.push(`seed ${seed}`);
  if (report.builtInCsms) parts.push('against the built-in central system');
  if (report.interrupted) parts.push('stopped early');
  return parts.join(', ');
}

function summary({ totals, clockLeadMs }: FleetReport): string[] {
  const counts = (parts: Record<string, number>): string =>
    Object.entries(parts)
      .map(([label, count]) => `${formatCount(count)} ${label}`)
      .join(', ');
  return Object.entries({
    Stations: counts({ booted: totals.booted, 'online at the end': totals.online }),
    Boots: counts({ accepted: totals.boots, 'pending or rejected': totals.bootsRefused }),
    Links: counts({ 'failed dials': totals.failedDials, disconnects: totals.disconnects }),
    Sessions: counts({
      started: totals.sessionsStarted,
      completed: totals.sessionsCompleted,
      refused: totals.sessionsRefused,
      'messages undelivered': totals.undelivered,
    }),
    Energy: `${formatFigure(totals.energyWh / 1000)} kWh`,
    Calls: counts({
      sent: totals.calls,
      errors: totals.errors,
      'time-outs': totals.timeouts,
      'cut off': totals.lostCalls,
    }),
    ...(clockLeadMs && { Clock: `ran ${formatSpan(clockLeadMs)} ahead of real time` }),
  }).map(([label, text]) => label.padEnd(10) + text);
}

function latencyTable({ actions }: FleetReport): string[] {
  const row = (name: string, action: ActionReport): string[] => [
    name,
    ...[action.calls, action.errors, action.timeouts, action.lost ?? 0].map(formatCount),
    ...[action.p50Ms, action.p95Ms, action.p99Ms, action.histogram.maxMs || null].map(formatFigure),
  ];
  const names = Object.keys(actions).sort();
  if (names.length === 0) return [];
  const rows = [
    ['Action', 'calls', 'errors', 'time-outs', 'cut off', 'p50 ms', 'p95 ms', 'p99 ms', 'max ms'],
    ...names.map((name) => row(name, combineActions([actions[name]]))),
    row('All', combineActions(Object.values(actions))),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((cells) => cells[column].length)));
  return rows.map(([name, ...figures]) =>
    [name.padEnd(widths[0]), ...figures.map((text, at) => text.padStart(widths[at + 1]))].join(
      '  ',
    ),
  );
}

const MAX_SAMPLE_SHOWN = 300;

function sampleLines({ description, frame }: Partial<Problem> = {}): string[] {
  return [description, frame].flatMap((text) => {
    if (!text) return [];
    return `    ${printable(text.length > MAX_SAMPLE_SHOWN ? `${text.slice(0, MAX_SAMPLE_SHOWN)}…` : text)}`;
  });
}

function problemList({ problems, samples = {} }: FleetReport): string[] {
  return Object.entries(problems)
    .sort(([, a], [, b]) => b - a)
    .flatMap(([problem, count]) => [
      `${formatCount(count)} × ${printable(problem)}`,
      ...sampleLines(samples[problem]),
    ]);
}

function warnings(report: FleetReport): string[] {
  const lines = [];
  if (report.bottleneck) {
    const { saturatedCalls, calls } = report.totals;
    lines.push(
      `The fleet itself was the bottleneck: ${formatCount(saturatedCalls)} of ${formatCount(calls)} calls ended while its process was saturated,`,
      "so these latencies overstate the central system's. Split it with --shard, or lower the load.",
    );
  }
  if ((report.clockLeadMs ?? 0) > TOLERATED_LEAD_MS) {
    lines.push(
      `Messages were dated up to ${formatSpan(report.clockLeadMs!)} ahead, which a central system may answer normally and still file as failed.`,
      `Start in the past, as with --start-at -${Math.ceil(report.clockLeadMs! / 3_600_000)}h, or use --real-timestamps.`,
    );
  }
  const missing = missingShards(report);
  if (report.shards.length > 1 && missing.length > 0) {
    lines.push(`Missing shards: ${missing.join(', ')}`);
  }
  return lines;
}

/** The report as text for a person. */
export function formatReport(report: FleetReport): string {
  const sections = [
    [heading(report)],
    summary(report),
    latencyTable(report),
    problemList(report),
    warnings(report),
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}
