import { createHash } from 'node:crypto';
import { messageOf, sleep } from '@skein/core';
import { check } from '../checks.js';
import { DEFAULT_SEED, Fleet, rampGapMs, type FleetSettings } from './fleet.js';
import { REPORT_VERSION, type FleetReport, type FleetTotals } from './report.js';
import { MAX_STATIONS, readRoster, shareOf, type RosterOptions, type Shard } from './roster.js';
import { isBottleneck, watchSaturation } from './saturation.js';
import { SessionPlan, type SessionOptions } from './session-plan.js';

export interface FleetProgress {
  elapsedMs: number;
  durationMs: number;
  totals: FleetTotals;
  p95Ms: number | null;
  bottleneck: boolean;
}

export interface RunFleetOptions extends RosterOptions, FleetSettings {
  /** In real time, the ramp-up included. Default: the ramp-up and one minute. */
  durationMs?: number;
  /** How long the stations then have to end their sessions and deliver them. Default: 20,000. */
  drainMs?: number;
  sessions?: SessionOptions;
  /** Runs only this part of the fleet, at its share of the ramp-up rate. Default: all of it. */
  shard?: Shard;
  /** Ends the run early. It still drains and gives its report. */
  signal?: AbortSignal;
  /** Called twice a second. */
  onProgress?: (progress: FleetProgress) => void;
}

const PROGRESS_MS = 500;

/** Lets the fleet run for its time and drain. Says whether it was stopped early. */
async function play(fleet: Fleet, durationMs: number, options: RunFleetOptions): Promise<boolean> {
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
    await fleet.drain(drainMs);
    failure.signal.throwIfAborted();
    return status === 'rejected';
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
    const interrupted = await play(fleet, durationMs, options);
    const totals = { ...fleet.statistics.totals };
    const actions = fleet.statistics.actionReports();
    for (const charger of chargers) totals.undelivered += charger.snapshot().queuedMessages;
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
      problems: Object.fromEntries(
        fleet.statistics.problems.list().map(({ message, count }) => [message, count]),
      ),
    };
  } finally {
    await close();
  }
}
