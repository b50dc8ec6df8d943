import { createHash } from 'node:crypto';
import { messageOf, sleep, warnOfUnknownOptions, type OptionNames } from '@skein/core';
import type { Charger } from '../charger/charger.js';
import { overlay } from '../charger/options.js';
import { check } from '../checks.js';
import type { CountedProblem } from '../problems.js';
import { DEFAULT_SEED, Fleet, fleetOptionNames, rampGapMs, type FleetSettings } from './fleet.js';
import { REPORT_VERSION, type FleetReport, type FleetTotals } from './report.js';
import { MAX_STATIONS, readRoster, shareOf, type RosterOptions, type Shard } from './roster.js';
import { isBottleneck, watchSaturation } from './saturation.js';
import { SessionPlan, type SessionOptions } from './session-plan.js';

/** A run as it stands. */
export interface FleetProgress {
  /** Real time since the start. It passes `durationMs` while the fleet drains. */
  elapsedMs: number;
  /** The length of the run, without its drain. */
  durationMs: number;
  /** The counts so far. */
  totals: FleetTotals;
  /** Over all calls so far, or `null` before the first. */
  p95Ms: number | null;
  /** The fleet's own process cannot keep up. */
  bottleneck: boolean;
}

/** The options of `runFleet`. */
export interface RunFleetOptions extends RosterOptions, FleetSettings {
  /** In real time, the ramp-up included. Default: the ramp-up and one minute. */
  durationMs?: number;
  /** How long the stations then have to end their sessions and deliver them. Default: 20,000. */
  drainMs?: number;
  /** The drivers who come. Default: as in `SessionOptions`. */
  sessions?: SessionOptions;
  /** Runs only this part of the fleet, at its share of the ramp-up rate. Default: all of it. */
  shard?: Shard;
  /** Ends the run early. It still drains and gives its report. */
  signal?: AbortSignal;
  /** Called twice a second. */
  onProgress?: (progress: FleetProgress) => void;
}

const PROGRESS_MS = 500;
/** However short the drain, a call that has only just left gets this long. */
const LAST_CALL_MS = 1000;

const optionNames = {
  ...fleetOptionNames,
  durationMs: true,
  drainMs: true,
  sessions: true,
  shard: true,
  signal: true,
  onProgress: true,
} satisfies OptionNames<RunFleetOptions>;

function problemsOf(list: readonly CountedProblem[]): Pick<FleetReport, 'problems' | 'samples'> {
  const sampled = list.filter(({ kind }) => kind !== undefined);
  return {
    problems: Object.fromEntries(list.map(({ message, count }) => [message, count])),
    samples: Object.fromEntries(
      sampled.map(({ message, count, ...facts }) => [message, overlay(facts)]),
    ),
  };
}

function clockLeadOf(chargers: readonly Charger[]): Pick<FleetReport, 'clockLeadMs'> {
  const clockLeadMs = chargers.reduce(
    (most, charger) => Math.max(most, charger.now() - Date.now()),
    0,
  );
  return clockLeadMs >= 1000 ? { clockLeadMs } : {};
}

/** Lets the fleet run for its time, drain and hang up. */
async function play(
  fleet: Fleet,
  durationMs: number,
  options: RunFleetOptions,
): Promise<{ interrupted: boolean; online: number }> {
  const { statistics } = fleet;
  const { drainMs = 20_000, signal, onProgress } = options;
  const start = performance.now();
  const failure = new AbortController();
  fleet.once('outOfFiles', (error) => failure.abort(error));
  const stopWatching = watchSaturation(statistics.totals);
  const timer = setInterval(() => {
    onProgress?.({
      elapsedMs: performance.now() - start,
      durationMs,
      totals: { ...statistics.totals },
      p95Ms: statistics.p95Ms(),
      bottleneck: isBottleneck(statistics.totals),
    });
  }, PROGRESS_MS);
  try {
    const [{ status }] = await Promise.allSettled([sleep(durationMs, signal, failure.signal)]);
    const deadline = performance.now() + drainMs;
    await fleet.drain(drainMs);
    const { online } = statistics.totals;
    await fleet.hangUp(Math.max(deadline - performance.now(), LAST_CALL_MS));
    failure.signal.throwIfAborted();
    return { interrupted: status === 'rejected', online };
  } finally {
    clearInterval(timer);
    stopWatching();
  }
}

/**
 * Runs a fleet with generated sessions against a central system, and reports on it.
 *
 * @example
 * const report = await runFleet({ csmsUrl, count: 500, durationMs: 60_000 });
 * report.actions.StartTransaction.p99Ms;
 */
export async function runFleet(options: RunFleetOptions): Promise<FleetReport> {
  warnOfUnknownOptions('runFleet', options, optionNames);
  const { seed = DEFAULT_SEED, shard = { index: 0, count: 1 } } = options;
  const roster = readRoster(options);
  const entries = shareOf(roster, shard);
  const plan = new SessionPlan(seed, options.sessions);
  const gapMs = rampGapMs(options);
  const { durationMs = roster.length * gapMs + 60_000 } = options;
  check.integer('The number of stations', roster.length, { min: 1, max: MAX_STATIONS });
  check.number('durationMs', durationMs, { min: 1 });
  if (options.drainMs !== undefined) check.number('drainMs', options.drainMs);
  const identity = [roster.map(({ evseId }) => evseId), seed, plan.options];

  const fleet = new Fleet({ ...options, rampUpPerSecond: 1000 / gapMs / shard.count }, plan);
  const close = (): Promise<void> =>
    fleet
      .close()
      .catch((error: unknown) => fleet.statistics.countProblem({ message: messageOf(error) }));
  try {
    const chargers = await fleet.add(entries, shard.index * gapMs);
    const startedAt = new Date().toISOString();
    const { interrupted, online } = await play(fleet, durationMs, options);
    const totals = { ...fleet.statistics.totals, online };
    const actions = fleet.statistics.actionReports();
    const clockLead = clockLeadOf(chargers);
    const queued = chargers.reduce((sum, charger) => sum + charger.snapshot().queuedMessages, 0);
    totals.undelivered += queued;
    if (queued > 0)
      fleet.statistics.countProblem(
        { message: 'A transaction message was still undelivered when the run ended' },
        queued,
      );
    // A state that cannot be saved is a problem of the run, and no reason to lose its report.
    await close();
    return {
      version: REPORT_VERSION,
      fleetId: createHash('sha256').update(JSON.stringify(identity)).digest('hex').slice(0, 16),
      seed,
      shards: [shard.index],
      shardCount: shard.count,
      startedAt,
      endedAt: new Date().toISOString(),
      interrupted,
      builtInCsms: fleet.usesBuiltInCsms,
      bottleneck: isBottleneck(totals),
      totals,
      actions,
      ...problemsOf(fleet.statistics.problems.list()),
      ...clockLead,
    };
  } finally {
    await close();
  }
}
