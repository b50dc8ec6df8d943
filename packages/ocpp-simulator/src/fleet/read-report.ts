import { isRecord, readJsonFile } from '@skein/core';
import { OcppError } from '../errors.js';
import { emptyTotals, REPORT_VERSION, type FleetReport } from './report.js';
import { MAX_SHARDS } from './roster.js';

/** Gives the path, below the value, of the first thing that is wrong with it. */
type Check = (value: unknown) => string[] | undefined;

const MAX_REPORT_BYTES = 16 * 1024 * 1024;

function is(test: (value: unknown) => boolean): Check {
  return (value) => (test(value) ? undefined : []);
}

function fields(checks: Record<string, Check>): Check {
  return (value) => {
    if (!isRecord(value)) return [];
    for (const [name, check] of Object.entries(checks)) {
      const path = check(value[name]);
      if (path) return [name, ...path];
    }
    return undefined;
  };
}

function all(names: string[], check: Check): Record<string, Check> {
  return Object.fromEntries(names.map((name) => [name, check]));
}

function mapOf(keys: RegExp, check: Check): Check {
  return (value) => {
    if (!isRecord(value)) return [];
    const names = Object.keys(value);
    const stranger = names.find((name) => !keys.test(name));
    return stranger === undefined ? fields(all(names, check))(value) : [stranger];
  };
}

function optional(present: Check): Check {
  return (value) => (value === undefined ? undefined : present(value));
}

const text = is((value) => typeof value === 'string');
const amount = is((value) => Number.isFinite(value) && (value as number) >= 0);
const isShardNumber = (value: unknown): boolean =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) <= MAX_SHARDS;

const checkReport = fields({
  fleetId: text,
  seed: is(Number.isFinite),
  shards: is((value) => Array.isArray(value) && value.every(isShardNumber)),
  shardCount: is(isShardNumber),
  ...all(
    ['startedAt', 'endedAt'],
    is((value) => typeof value === 'string' && !Number.isNaN(Date.parse(value))),
  ),
  ...all(
    ['interrupted', 'builtInCsms', 'bottleneck'],
    is((value) => typeof value === 'boolean'),
  ),
  totals: fields(all(Object.keys(emptyTotals()), amount)),
  actions: mapOf(
    /^[A-Za-z]+$/,
    fields({
      ...all(['calls', 'errors', 'timeouts'], amount),
      histogram: fields({ sumMs: amount, maxMs: amount, buckets: mapOf(/^\d{1,4}$/, amount) }),
    }),
  ),
  problems: mapOf(/./, amount),
  samples: optional(mapOf(/./, mapOf(/./, text))),
  clockLeadMs: optional(amount),
});

/** Reads and checks a report that `skein-ocpp run --json` wrote. */
export function readReport(file: string): FleetReport {
  const report = readJsonFile(file, { maxBytes: MAX_REPORT_BYTES });
  const invalid = (reason: string): OcppError =>
    new OcppError('OCPP_REPORT_INVALID', `${file} ${reason}`);
  if (!isRecord(report) || !('version' in report)) {
    throw invalid('is not a fleet report: it has no "version"');
  }
  if (report.version !== 1 && report.version !== REPORT_VERSION) {
    const version = JSON.stringify(report.version);
    throw invalid(`has version ${version}, and this release reads versions 1 to ${REPORT_VERSION}`);
  }
  const path = checkReport(report);
  if (path) throw invalid(`is not a fleet report: "${path.join('.')}" is missing or wrong`);
  return report as unknown as FleetReport;
}
