import type { Charger } from '../charger/charger.js';
import { spanOn, type Clock, type Timer } from '../clock.js';
import type { TransactionSnapshot } from '../model/snapshot.js';
import type { PlannedSession } from './session-plan.js';

export interface DriversHost {
  clock: Clock;
  /** No transaction began: the tag was refused, or the connector was not free. */
  onTurnedAway(): void;
  onError(error: unknown): void;
}

/** The drivers who come to one connector, one after the other. */
export class Drivers {
  readonly #charger: Charger;
  readonly #connectorId: number;
  readonly #nextSession: () => PlannedSession;
  readonly #host: DriversHost;
  #timer?: Timer;
  #isActing = false;
  #stopped = false;

  constructor(
    charger: Charger,
    connectorId: number,
    nextSession: () => PlannedSession,
    host: DriversHost,
  ) {
    this.#charger = charger;
    this.#connectorId = connectorId;
    this.#nextSession = nextSession;
    this.#host = host;
    this.#awaitArrival();
  }

  /** A driver is starting or ending a session. */
  get isActing(): boolean {
    return this.#isActing;
  }

  /** No more drivers come or leave. */
  stop(): void {
    this.#stopped = true;
    this.#timer?.cancel();
  }

  #after(delayMs: number, action: () => Promise<void>): void {
    if (this.#stopped) return;
    this.#timer = this.#host.clock.setTimer(
      () => {
        this.#isActing = true;
        void action()
          .catch((error: unknown) => {
            if (!this.#stopped) this.#host.onError(error);
            this.#awaitArrival();
          })
          .finally(() => (this.#isActing = false));
      },
      spanOn(this.#host.clock, delayMs / 1000),
    );
  }

  #awaitArrival(): void {
    const session = this.#nextSession();
    this.#after(session.waitMs, () => this.#arrive(session));
  }

  async #arrive(session: PlannedSession): Promise<void> {
    const startedAt = this.#runningSince() === undefined ? await this.#start(session) : undefined;
    if (startedAt && startedAt === this.#runningSince())
      return this.#after(session.lengthMs, () => this.#leave(startedAt));
    // Once stopped, it may be the end of the run that cut the session short.
    if (!startedAt && !this.#stopped) this.#host.onTurnedAway();
    this.#awaitArrival();
  }

  /** Gives the start of the transaction, if one began. It may be over again by now. */
  async #start({ idTag, vehicle }: PlannedSession): Promise<string | undefined> {
    let startedAt: string | undefined;
    const note = (transaction: TransactionSnapshot): void => {
      if (transaction.connectorId === this.#connectorId) startedAt ??= transaction.startedAt;
    };
    this.#charger.on('transactionStarted', note);
    try {
      await this.#charger.localStart(this.#connectorId, idTag, { vehicle });
    } finally {
      this.#charger.off('transactionStarted', note);
    }
    return startedAt;
  }

  async #leave(startedAt: string): Promise<void> {
    // The central system may have ended this driver's session and begun another.
    if (this.#runningSince() === startedAt) await this.#charger.stopConnector(this.#connectorId);
    this.#awaitArrival();
  }

  #runningSince(): string | undefined {
    return this.#charger.snapshot().connectors[this.#connectorId - 1].transaction?.startedAt;
  }
}
