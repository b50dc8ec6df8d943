import { backoffMs, isSkeinError, sleep, type BackoffOptions } from '@skein/core';
import type { Charger } from '../charger/charger.js';
import { Drivers, type DriversHost } from './drivers.js';
import type { SessionPlan } from './session-plan.js';

/** What all members of a fleet share. */
export interface MemberHost extends DriversHost {
  plan: SessionPlan | undefined;
  backoff: BackoffOptions;
}

/** A station in a fleet: it tries until it connects, as hardware does, and then gets drivers. */
export class Member {
  readonly charger: Charger;
  readonly #host: MemberHost;
  #drivers: Drivers[] = [];
  #joining?: AbortController;
  /** From a first dial until it fails, or the boot has any answer. */
  #isDialling = false;
  #isHalted = false;

  constructor(charger: Charger, host: MemberHost) {
    this.charger = charger;
    this.#host = host;
    // The drivers of each connector listen for a moment.
    charger.setMaxListeners(charger.getMaxListeners() + charger.connectors);
    charger.on('boot', () => (this.#isDialling = false));
  }

  /** Something is under way that belongs in the report. */
  get isBusy(): boolean {
    return this.#isDialling || this.#drivers.some(({ isActing }) => isActing);
  }

  /** Starts to connect, in the background. */
  join(delayMs: number): void {
    if (this.#isHalted) return;
    this.#joining?.abort();
    this.#joining = new AbortController();
    void this.#keepTrying(delayMs, this.#joining.signal);
  }

  disconnect(drainMs?: number): Promise<void> {
    this.#joining?.abort();
    return this.charger.disconnect({ drainMs });
  }

  /** Begins nothing more, but lets what is under way finish. */
  halt(): void {
    this.#isHalted = true;
    if (!this.#isDialling) this.#joining?.abort();
    for (const drivers of this.#drivers) drivers.stop();
  }

  shutdown(): Promise<void> {
    this.#joining?.abort();
    this.halt();
    return this.charger.shutdown();
  }

  async #keepTrying(delayMs: number, signal: AbortSignal): Promise<void> {
    for (let attempt = 0; !signal.aborted && !this.#isHalted; attempt++) {
      try {
        await sleep(attempt === 0 ? delayMs : backoffMs(attempt - 1, this.#host.backoff), signal);
        this.#isDialling = true;
        await this.charger.connect().finally(() => (this.#isDialling = false));
        return this.#inviteDrivers();
      } catch (error) {
        if (signal.aborted || isSkeinError(error, 'OCPP_SHUT_DOWN')) return;
        this.#host.onError(error);
      }
    }
  }

  #inviteDrivers(): void {
    const { charger } = this;
    const { plan } = this.#host;
    if (!plan || this.#isHalted || this.#drivers.length > 0) return;
    this.#drivers = Array.from({ length: charger.connectors }, (_, index) => {
      const connectorId = index + 1;
      const nextSession = plan.forConnector(charger.evseId, connectorId);
      return new Drivers(charger, connectorId, nextSession, this.#host);
    });
  }
}
