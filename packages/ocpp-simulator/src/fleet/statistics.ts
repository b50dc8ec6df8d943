import type { Charger } from '../charger/charger.js';
import type { CallReport } from '../ocpp16/rpc/peer.js';
import { ActionTally, combineActions, emptyTotals, type ActionReport } from './report.js';

const MAX_KINDS_OF_PROBLEM = 30;

/** Counts what a fleet's stations do, from their events. */
export class Statistics {
  readonly totals = emptyTotals();
  readonly actions = new Map<string, ActionTally>();
  readonly problems = new Map<string, number>();
  readonly #onNewProblem: (problem: string) => void;

  constructor(onNewProblem: (problem: string) => void) {
    this.#onNewProblem = onNewProblem;
  }

  watch(charger: Charger): void {
    const { totals } = this;
    let hasBooted = false;
    let isOnline = false;
    charger.on('call', this.#countCall);
    charger.on('boot', ({ status }) => {
      if (status !== 'Accepted') return void totals.bootsRefused++;
      totals.boots++;
      if (!hasBooted) totals.booted++;
      hasBooted = true;
    });
    charger.on('connection', (state) => {
      if (isOnline && state === 'Reconnecting') totals.disconnects++;
      totals.online += Number(state === 'Connected') - Number(isOnline);
      isOnline = state === 'Connected';
    });
    charger.on('transactionStarted', () => totals.sessionsStarted++);
    charger.on('transactionStopped', ({ meterStartWh, meterStopWh }) => {
      totals.sessionsCompleted++;
      totals.energyWh += meterStopWh - meterStartWh;
    });
    charger.on('messageDropped', ({ action }) => {
      totals.undelivered++;
      this.countProblem(`${action} was given up after its last attempt`);
    });
  }

  countProblem(description: string): void {
    const fits = this.problems.has(description) || this.problems.size < MAX_KINDS_OF_PROBLEM;
    const problem = fits ? description : 'Other problems';
    const count = this.problems.get(problem) ?? 0;
    this.problems.set(problem, count + 1);
    if (count === 0) this.#onNewProblem(problem);
  }

  actionReports(): Record<string, ActionReport> {
    return Object.fromEntries([...this.actions].map(([name, tally]) => [name, tally.toReport()]));
  }

  /** Over all actions. */
  p95Ms(): number | null {
    return combineActions(Object.values(this.actionReports())).p95Ms;
  }

  readonly #countCall = ({ action, outcome, latencyMs, errorCode }: CallReport): void => {
    let tally = this.actions.get(action);
    if (!tally) this.actions.set(action, (tally = new ActionTally()));
    tally.calls++;
    this.totals.calls++;
    if (outcome === 'lost') return void this.totals.lostCalls++;
    // A time-out counts with the time it waited, or a central system would gain by not answering.
    tally.latency.record(latencyMs);
    if (outcome === 'result') return;
    const kind = outcome === 'timeout' ? 'timeouts' : 'errors';
    tally[kind]++;
    this.totals[kind]++;
    const what = { timeout: 'no answer in time', invalid: 'an invalid answer', error: errorCode };
    this.countProblem(`${action} got ${what[outcome]}`);
  };
}
