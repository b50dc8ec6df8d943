import type { Charger } from '../charger/charger.js';
import type { Clock, Timer } from '../clock.js';
import type { PlannedSession } from './session-plan.js';

export interface DriversHost {
  clock: Clock;
  /** The tag was refused, or the connector was not free. */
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
    this.#timer = this.#host.clock.setTimer(() => {
      this.#isActing = true;
      void action()
        .catch((error: unknown) => {
          if (!this.#stopped) this.#host.onError(error);
          this.#awaitArrival();
        })
        .finally(() => (this.#isActing = false));
    }, delayMs);
  }

  #awaitArrival(): void {
    const session = this.#nextSession();
    this.#after(session.waitMs, () => this.#arrive(session));
  }

  async #arrive({ idTag, vehicle, lengthMs }: PlannedSession): Promise<void> {
    if (this.#runningSince() === undefined) {
      await this.#charger.localStart(this.#connectorId, idTag, { vehicle });
      const startedAt = this.#runningSince();
      if (startedAt) return this.#after(lengthMs, () => this.#leave(startedAt));
    }
    // Once stopped, it may be the end of the run that cut the session short.
    if (!this.#stopped) this.#host.onTurnedAway();
    this.#awaitArrival();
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
