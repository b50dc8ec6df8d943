import type { Problem } from '../problems.js';
import { LatencyHistogram, type HistogramData } from './latency-histogram.js';

export const REPORT_VERSION = 2;

/** The counts of a run. Those of its shards add up. */
export interface FleetTotals {
  /** The stations of the run. */
  stations: number;
  /** Stations whose boot was accepted at least once. */
  booted: number;
  /** Stations that were connected when the run ended. */
  online: number;
  /** Accepted boots, those after a reset included. */
  boots: number;
  /** Boots answered `Pending` or `Rejected`. */
  bootsRefused: number;
  /** Dials that were refused or timed out. */
  failedDials: number;
  /** Links that closed without the fleet's doing. */
  disconnects: number;
  /** Transactions that began. */
  sessionsStarted: number;
  /** Transactions whose start the central system accepted, and whose stop it answered. */
  sessionsCompleted: number;
  /** Drivers whose tag was refused, by Authorize or by StartTransaction, or who found the connector taken or out of order. */
  sessionsRefused: number;
  /** Delivered in the transactions that ended. */
  energyWh: number;
  /** Every call that a station sent, however it ended. */
  calls: number;
  /** Calls answered with a CALLERROR or against the schema. */
  errors: number;
  /** Calls with no answer within `MessageTimeout`, or by the end of the run. */
  timeouts: number;
  /** Calls whose link closed before the answer. */
  lostCalls: number;
  /** Transaction messages that were given up, or still queued at the end. */
  undelivered: number;
  /** Calls that ended while the fleet's own process was saturated. */
  saturatedCalls: number;
  /** How long it was saturated. */
  saturatedMs: number;
}

export function emptyTotals(): FleetTotals {
  return {
    stations: 0,
    booted: 0,
    online: 0,
    boots: 0,
    bootsRefused: 0,
    failedDials: 0,
    disconnects: 0,
    sessionsStarted: 0,
    sessionsCompleted: 0,
    sessionsRefused: 0,
    energyWh: 0,
    calls: 0,
    errors: 0,
    timeouts: 0,
    lostCalls: 0,
    undelivered: 0,
    saturatedCalls: 0,
    saturatedMs: 0,
  };
}

/** The calls of one action. Percentiles are within 1%, and `null` where no call was timed. */
export interface ActionReport {
  calls: number;
  errors: number;
  timeouts: number;
  /** Calls whose link closed before the answer, if there were any. They are not timed. */
  lost?: number;
  p50Ms: number | null;
  p95Ms: number | null;
  p99Ms: number | null;
  histogram: HistogramData;
}

/** The outcome of a run, or of several of its shards. It is plain JSON. */
export interface FleetReport {
  /** Version 1 has no `samples`, `clockLeadMs` and `lost`. */
  version: 1 | typeof REPORT_VERSION;
  /** The same for all shards of one fleet: a digest of its ids, seed and sessions. */
  fleetId: string;
  seed: number;
  /** The indexes of the shards that this report covers. */
  shards: number[];
  shardCount: number;
  startedAt: string;
  endedAt: string;
  /** The run was stopped before its time. */
  interrupted: boolean;
  builtInCsms: boolean;
  /** The fleet could not keep up, so the latencies are partly its own. */
  bottleneck: boolean;
  totals: FleetTotals;
  /** By the name of the action. */
  actions: Record<string, ActionReport>;
  /** How often each thing went wrong, by its description. */
  problems: Record<string, number>;
  /** By the same description, the first case of each problem that has a frame or other facts. */
  samples?: Record<string, Partial<Problem>>;
  /** How far the stations' time was ahead of real time at the end, if by a second or more. */
  clockLeadMs?: number;
}

/** The running counts behind an `ActionReport`. */
export class ActionTally {
  calls = 0;
  errors = 0;
  timeouts = 0;
  readonly latency = new LatencyHistogram();

  add({ calls, errors, timeouts, histogram }: ActionReport): this {
    this.calls += calls;
    this.errors += errors;
    this.timeouts += timeouts;
    this.latency.add(histogram);
    return this;
  }

  toReport(): ActionReport {
    const { calls, errors, timeouts, latency } = this;
    const [p50Ms, p95Ms, p99Ms] = [50, 95, 99].map((percent) => {
      const ms = latency.percentile(percent);
      return ms === null ? null : Number(ms.toFixed(3));
    });
    const lost = calls - latency.count;
    return {
      calls,
      errors,
      timeouts,
      ...(lost > 0 && { lost }),
      p50Ms,
      p95Ms,
      p99Ms,
      histogram: latency.toJSON(),
    };
  }
}

/** Several actions, or one action of several shards, as one. */
export function combineActions(actions: readonly ActionReport[]): ActionReport {
  return actions.reduce((tally, action) => tally.add(action), new ActionTally()).toReport();
}

export function missingShards({ shards, shardCount }: FleetReport): number[] {
  const present = new Set(shards);
  return [...Array(shardCount).keys()].filter((index) => !present.has(index));
}
