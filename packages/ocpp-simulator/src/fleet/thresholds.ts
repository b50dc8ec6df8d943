import { OcppError } from '../errors.js';
import { stationActions } from '../ocpp16/messages/schemas.js';
import { combineActions, emptyTotals, type ActionReport, type FleetReport } from './report.js';

/** How a report stands against one threshold. */
export interface ThresholdResult {
  /** As it was given. */
  threshold: string;
  /** `null` where nothing was measured, which meets no threshold. */
  value: number | null;
  /** Whether it holds. */
  met: boolean;
}

type Metric<Source> = (source: Source) => number | null;

function failuresOf({ errors, timeouts, lost = 0 }: ActionReport): number {
  return errors + timeouts + lost;
}

const ACTION_METRICS: Record<string, Metric<ActionReport>> = {
  p50: ({ p50Ms }) => p50Ms,
  p95: ({ p95Ms }) => p95Ms,
  p99: ({ p99Ms }) => p99Ms,
  max: ({ p50Ms, histogram }) => (p50Ms === null ? null : histogram.maxMs),
  calls: ({ calls }) => calls,
  // Every call that failed, or a central system would meet `errors=0` by not answering.
  errors: failuresOf,
  timeouts: ({ timeouts }) => timeouts,
  lostCalls: ({ lost = 0 }) => lost,
  failureRate: (action) => (action.calls > 0 ? failuresOf(action) / action.calls : null),
};

const COMPARISONS: Record<string, (value: number, bound: number) => boolean> = {
  '<': (value, bound) => value < bound,
  '<=': (value, bound) => value <= bound,
  '>': (value, bound) => value > bound,
  '>=': (value, bound) => value >= bound,
  '=': (value, bound) => value === bound,
  '==': (value, bound) => value === bound,
};

const FORM = /^(?:(\w+)\.)?(\w+) *([<>=]=?) *(\d+(?:\.\d+)?) *(ms|s|%)?$/;

function fleetFigures(report: FleetReport): Record<string, number | null> {
  const { totals, bottleneck, clockLeadMs = 0 } = report;
  const problems = Object.values(report.problems).reduce((sum, count) => sum + count, 0);
  const bootRate = totals.stations > 0 ? totals.booted / totals.stations : null;
  return { ...totals, bootRate, bottleneck: Number(bottleneck), problems, clockLeadMs };
}

function metricOf(action: string | undefined, name: string): Metric<FleetReport> | string {
  if (action && !(stationActions as readonly string[]).includes(action)) {
    return `${action} is not a message that a station sends`;
  }
  if (Object.hasOwn(ACTION_METRICS, name)) {
    return ({ actions }) => {
      const chosen = Object.keys(actions).filter((other) => !action || other === action);
      return ACTION_METRICS[name](combineActions(chosen.map((other) => actions[other])));
    };
  }
  const fleetNames = action
    ? []
    : [...Object.keys(emptyTotals()), 'bootRate', 'bottleneck', 'problems', 'clockLeadMs'];
  if (fleetNames.includes(name)) return (report) => fleetFigures(report)[name];
  const names = new Set([...Object.keys(ACTION_METRICS), ...fleetNames]);
  return `${name} is not one of ${[...names].join(', ')}`;
}

/** Reads a threshold, so that a mistake in it shows before the run and not after. */
export function parseThreshold(threshold: string): (report: FleetReport) => ThresholdResult {
  const invalid = (reason: string): OcppError =>
    new OcppError('OCPP_INVALID_OPTION', `Threshold "${threshold}": ${reason}`);
  const parts = FORM.exec(threshold.trim());
  if (!parts) throw invalid('write it like p95<200ms, StartTransaction.p99<1s or errors=0');
  const [, action, name, comparison, digits, unit] = parts;
  const metric = metricOf(action, name);
  if (typeof metric === 'string') throw invalid(metric);
  const unitFits = unit === '%' ? /Rate$/ : /^(p\d+|max)$|Ms$/;
  if (unit && !unitFits.test(name)) throw invalid(`${name} is not measured in ${unit}`);
  const exponent = unit === 's' ? 3 : unit === '%' ? -2 : 0;
  const bound = Number(`${digits}e${exponent}`);
  return (report) => {
    const value = metric(report);
    return { threshold, value, met: value !== null && COMPARISONS[comparison](value, bound) };
  };
}

/**
 * Holds a report against thresholds.
 *
 * @example
 * checkThresholds(report, ['p95<200ms', 'errors=0']).every(({ met }) => met);
 */
export function checkThresholds(
  report: FleetReport,
  thresholds: readonly string[],
): ThresholdResult[] {
  return thresholds.map((threshold) => parseThreshold(threshold)(report));
}
