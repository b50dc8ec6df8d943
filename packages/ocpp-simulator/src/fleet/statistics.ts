import type { Charger } from '../charger/charger.js';
import type { CallReport } from '../ocpp16/rpc/roles.js';
import { ProblemTally, type CountedProblem } from '../problems.js';
import { ActionTally, combineActions, emptyTotals, type ActionReport } from './report.js';
import { TransactionOwners } from './transaction-owners.js';

/** Counts what a fleet's stations do, from their events. */
export class Statistics {
  readonly totals = emptyTotals();
  readonly actions = new Map<string, ActionTally>();
  readonly problems = new ProblemTally();
  /** From here on the fleet closes its links, so a call that is cut off was never answered. */
  isEnding = false;
  readonly #owners = new TransactionOwners();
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
    this.#watchSessions(charger);
    charger.on('messageDropped', ({ action }) => {
      totals.undelivered++;
      this.countProblem({ message: `${action} was given up after its last attempt` });
    });
  }

  readonly countProblem = (problem: Omit<CountedProblem, 'count'>, count = 1): void => {
    const entry = this.problems.add(problem, count);
    if (entry.count === count) this.#onNewProblem(entry.message);
  };

  actionReports(): Record<string, ActionReport> {
    return Object.fromEntries([...this.actions].map(([name, tally]) => [name, tally.toReport()]));
  }

  /** Over all actions. */
  p95Ms(): number | null {
    return combineActions(Object.values(this.actionReports())).p95Ms;
  }

  /** A session is completed only when the central system has accepted its start and has its stop. */
  #watchSessions(charger: Charger): void {
    const { totals } = this;
    /** By connector. Messages leave in order, so a stop is answered before the next start is. */
    const acceptedIds: (number | undefined)[] = [];
    charger.on('transactionStarted', () => totals.sessionsStarted++);
    charger.on('transactionConfirmed', ({ connectorId, transactionId, refused }) => {
      if (refused) return void totals.sessionsRefused++;
      acceptedIds[connectorId] = transactionId;
      this.#checkTransactionId(charger, transactionId!);
    });
    charger.on('transactionStopped', ({ meterStartWh, meterStopWh }) => {
      totals.energyWh += meterStopWh - meterStartWh;
    });
    charger.on('transactionDelivered', ({ connectorId, transactionId, refused }) => {
      if (transactionId === undefined || refused) return;
      if (transactionId === acceptedIds[connectorId]) totals.sessionsCompleted++;
    });
  }

  /** Each station audits its own ids. Only the fleet sees one that two stations were given. */
  #checkTransactionId({ csmsUrl, evseId }: Charger, transactionId: number): void {
    const owner = this.#owners.claim(csmsUrl, transactionId, evseId);
    if (owner === undefined) return;
    this.countProblem({
      kind: 'reused-transaction-id',
      message: "StartTransaction got the id of another station's transaction",
      action: 'StartTransaction',
      field: 'transactionId',
      rule: 'each transaction has an id of its own',
      description: `${owner} and ${evseId} were both given ${transactionId}`,
    });
  }

  readonly #countCall = ({ action, outcome, latencyMs }: CallReport): void => {
    let tally = this.actions.get(action);
    if (!tally) this.actions.set(action, (tally = new ActionTally()));
    tally.calls++;
    this.totals.calls++;
    if (outcome === 'lost' && !this.isEnding) {
      this.totals.lostCalls++;
      return this.countProblem({
        message: `${action} was cut off: the connection closed before its answer`,
      });
    }
    // A time-out counts with the time it waited, or a central system would gain by not answering.
    tally.latency.record(latencyMs);
    if (outcome === 'result') return;
    const kind = outcome === 'error' || outcome === 'invalid' ? 'errors' : 'timeouts';
    tally[kind]++;
    this.totals[kind]++;
    if (outcome === 'timeout') this.countProblem({ message: `${action} got no answer in time` });
    if (outcome === 'lost')
      this.countProblem({ message: `${action} had no answer when the run ended` });
  };
}
