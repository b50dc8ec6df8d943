import { OcppError } from '../errors.js';
import {
  combineActions,
  emptyTotals,
  type ActionReport,
  type FleetReport,
  type FleetTotals,
} from './report.js';

function cannotMerge(reason: string): OcppError {
  return new OcppError('OCPP_REPORT_INVALID', `Cannot merge the reports: ${reason}`);
}

function shardsOf(reports: readonly FleetReport[]): number[] {
  if (reports.length === 0) throw cannotMerge('there is none');
  const [{ fleetId, shardCount }] = reports;
  if (reports.some((report) => report.fleetId !== fleetId || report.shardCount !== shardCount)) {
    throw cannotMerge('they differ in stations, seed, sessions or number of shards');
  }
  const shards = reports.flatMap((report) => report.shards).sort((a, b) => a - b);
  const repeated = shards.find((index, position) => index === shards[position - 1]);
  if (repeated !== undefined) throw cannotMerge(`shard ${repeated}/${shardCount} is given twice`);
  return shards;
}

function mergeByKey<Value>(
  records: Record<string, Value>[],
  merge: (values: Value[]) => Value,
): Record<string, Value> {
  const groups = new Map<string, Value[]>();
  for (const [key, value] of records.flatMap((record) => Object.entries(record))) {
    if (!groups.get(key)?.push(value)) groups.set(key, [value]);
  }
  return Object.fromEntries([...groups].map(([key, values]) => [key, merge(values)]));
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Joins the reports of a fleet's shards. Percentiles are those of all calls, not averages. */
export function mergeReports(reports: readonly FleetReport[]): FleetReport {
  const shards = shardsOf(reports);
  const each = <Key extends keyof FleetReport>(key: Key): FleetReport[Key][] =>
    reports.map((report) => report[key]);
  const totals = emptyTotals();
  for (const name of Object.keys(totals) as (keyof FleetTotals)[]) {
    totals[name] = sum(each('totals').map((part) => part[name]));
  }
  const samples = each('samples').filter((part) => part !== undefined);
  const clockLeadMs = Math.max(...each('clockLeadMs').map((ms) => ms ?? 0));
  return {
    ...reports[0],
    version: each('version').sort().at(-1)!,
    shards,
    startedAt: each('startedAt').sort()[0],
    endedAt: each('endedAt').sort().at(-1)!,
    interrupted: each('interrupted').includes(true),
    builtInCsms: each('builtInCsms').includes(true),
    bottleneck: each('bottleneck').includes(true),
    totals,
    actions: mergeByKey<ActionReport>(each('actions'), combineActions),
    problems: mergeByKey(each('problems'), sum),
    ...(samples.length > 0 && { samples: mergeByKey(samples, ([first]) => first) }),
    ...(clockLeadMs > 0 && { clockLeadMs }),
  };
}
