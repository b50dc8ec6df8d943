import type { Charger } from '../charger/charger.js';
import type { CallReport } from '../ocpp16/rpc/roles.js';
import { ProblemTally, type CountedProblem } from '../problems.js';
import { ActionTally, combineActions, emptyTotals, type ActionReport } from './report.js';

/** Counts what a fleet's stations do, from their events. */
export class Statistics {
  readonly totals = emptyTotals();
  readonly actions = new Map<string, ActionTally>();
  readonly problems = new ProblemTally();
  readonly #onNewProblem: (problem: string) => void;

  constructor(onNewProblem: (problem: string) => void) {
    this.#onNewProblem = onNewProblem;
  }

  watch(charger: Charger): void {
    const { totals } = this;
    let hasBooted = false;
    let isOnline = false;
    charger.on('call', this.#countCall);
    charger.on('problem', this.countProblem);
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
      this.countProblem({ message: `${action} was given up after its last attempt` });
    });
  }

  readonly countProblem = (problem: Omit<CountedProblem, 'count'>): void => {
    const entry = this.problems.add(problem);
    if (entry.count === 1) this.#onNewProblem(entry.message);
  };

  actionReports(): Record<string, ActionReport> {
    return Object.fromEntries([...this.actions].map(([name, tally]) => [name, tally.toReport()]));
  }

  /** Over all actions. */
  p95Ms(): number | null {
    return combineActions(Object.values(this.actionReports())).p95Ms;
  }

  readonly #countCall = ({ action, outcome, latencyMs }: CallReport): void => {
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
    if (outcome === 'timeout') this.countProblem({ message: `${action} got no answer in time` });
  };
}
