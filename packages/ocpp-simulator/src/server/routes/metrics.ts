import type { Fleet } from '../../fleet/fleet.js';
import type { ActionTally } from '../../fleet/report.js';
import { connectorStates } from '../../terms.js';
import type { FleetMonitor } from '../fleet-monitor.js';
import { Reply, type Route } from '../http/route.js';

/** What follows the metric's name (a suffix, labels), and the value. */
type Sample = [series: string, value: number];

const BUCKETS_MS = [1, 2.5, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000, 30_000];

function family(name: string, type: string, help: string, samples: number | Sample[]): string {
  const rows: Sample[] = typeof samples === 'number' ? [['', samples]] : samples;
  const lines = rows.map(([series, value]) => `ocpp_${name}${series} ${value}\n`);
  return `# HELP ocpp_${name} ${help}\n# TYPE ocpp_${name} ${type}\n${lines.join('')}`;
}

function histogramOf([action, { latency }]: [string, ActionTally]): Sample[] {
  const bucket = (bound: number | string): string => `_bucket{action="${action}",le="${bound}"}`;
  return [
    ...BUCKETS_MS.map((ms): Sample => [bucket(ms / 1000), latency.countUpTo(ms)]),
    [bucket('+Inf'), latency.count],
    [`_sum{action="${action}"}`, latency.sumMs / 1000],
    [`_count{action="${action}"}`, latency.count],
  ];
}

// Labels are only names from the standard, so none needs escaping and none grows with the fleet.
function exposition({ statistics }: Fleet, monitor: FleetMonitor): string {
  const { stations, totals: live } = monitor.overview();
  const { totals } = statistics;
  const actions = [...statistics.actions];
  const problems = statistics.problems.list().reduce((sum, { count }) => sum + count, 0);
  const byAction = (count: 'calls' | 'errors' | 'timeouts'): Sample[] =>
    actions.map(([action, tally]) => [`{action="${action}"}`, tally[count]]);
  const statuses = stations.flatMap((station) => station.statuses);
  const byStatus = connectorStates.map((status): Sample => [
    `{status="${status}"}`,
    statuses.filter((each) => each === status).length,
  ]);
  return [
    family('stations', 'gauge', 'Stations in the fleet.', live.stations),
    family('stations_connected', 'gauge', 'Stations that are connected.', live.connected),
    family('connectors', 'gauge', 'Connectors by status.', byStatus),
    family('sessions_active', 'gauge', 'Running transactions.', live.activeSessions),
    family('power_watts', 'gauge', 'Power that the fleet draws.', live.powerW),
    family('queued_messages', 'gauge', 'Undelivered transaction messages.', live.queuedMessages),
    family('energy_watthours_total', 'counter', 'Energy of finished sessions.', totals.energyWh),
    family('sessions_total', 'counter', 'Started transactions.', totals.sessionsStarted),
    family('boots_total', 'counter', 'Accepted boots.', totals.boots),
    family('disconnects_total', 'counter', 'Links that were lost.', totals.disconnects),
    family('failed_dials_total', 'counter', 'Dials that failed.', totals.failedDials),
    family('calls_total', 'counter', 'Calls to the central system.', byAction('calls')),
    family('call_errors_total', 'counter', 'Errors and invalid answers.', byAction('errors')),
    family('call_timeouts_total', 'counter', 'Calls not answered in time.', byAction('timeouts')),
    family('calls_lost_total', 'counter', 'Calls whose link closed first.', totals.lostCalls),
    family('problems_total', 'counter', 'Problems, as in the report of a run.', problems),
    family(
      'call_duration_seconds',
      'histogram',
      'Time to an answer.',
      actions.flatMap(histogramOf),
    ),
  ].join('');
}

export function metricsRoute(fleet: Fleet, monitor: FleetMonitor): Route {
  return {
    method: 'GET',
    path: '/metrics',
    summary: 'Prometheus metrics',
    handle: () => new Reply(exposition(fleet, monitor), 'text/plain; version=0.0.4; charset=utf-8'),
  };
}
