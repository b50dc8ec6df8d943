import type { Model } from '../../model/model.js';
import { interruptAll } from '../../model/transactions.js';
import type { Link } from '../link/link.js';
import type { SecurityLog } from '../reporting/security-log.js';
import type { TransactionQueue } from '../reporting/transaction-queue.js';

type Phase = 'running' | 'stopping' | 'rebooting' | 'powerless' | 'halted';

interface PowerCycleParts {
  readonly model: Model;
  readonly link: Pick<Link, 'suspend' | 'resume'>;
  readonly queue: Pick<TransactionQueue, 'whenDelivered'>;
  readonly securityLog: SecurityLog | undefined;
  readonly rebootMs: number;
}

/** Takes a station down and up again: resets, and the loss and return of power. */
export class PowerCycle {
  /** How often the station has started, the first time included. */
  boots = 1;
  bootedAt: number;
  readonly #parts: PowerCycleParts;
  #phase: Phase = 'running';
  #timer: NodeJS.Timeout | undefined;
  readonly #waiting: (() => void)[] = [];

  constructor(parts: PowerCycleParts) {
    this.#parts = parts;
    this.bootedAt = parts.model.now;
  }

  /** Resolves when the station is up again. */
  reboot(type: 'Hard' | 'Soft'): Promise<void> {
    const { model, queue } = this.#parts;
    const up = new Promise<void>((resolve) => this.#waiting.push(resolve));
    if (type === 'Soft' && this.#phase === 'running') {
      this.#phase = 'stopping';
      model.update(() => interruptAll(model, 'SoftReset'));
      queue.whenDelivered(() => this.#phase === 'stopping' && this.#goDown());
    } else if (type === 'Hard' && (this.#phase === 'running' || this.#phase === 'stopping')) {
      this.#goDown();
      model.update(() => interruptAll(model, 'HardReset'));
    }
    return up;
  }

  async whenPowered(): Promise<void> {
    if (this.#phase === 'powerless') await new Promise<void>((up) => this.#waiting.push(up));
  }

  losePower(): void {
    const { model, link } = this.#parts;
    this.#phase = 'powerless';
    clearTimeout(this.#timer);
    model.running = false;
    link.suspend('power');
    model.update(() => interruptAll(model, 'PowerLoss'));
  }

  restorePower(): void {
    if (this.#phase === 'powerless') this.#comeUp('StartupOfTheDevice');
  }

  halt(): void {
    this.#phase = 'halted';
    clearTimeout(this.#timer);
  }

  #goDown(): void {
    this.#phase = 'rebooting';
    this.#parts.model.running = false;
    this.#parts.link.suspend('reboot');
    this.#timer = setTimeout(() => this.#comeUp('ResetOrReboot'), this.#parts.rebootMs);
  }

  #comeUp(event: string): void {
    const { model, link, securityLog } = this.#parts;
    this.#phase = 'running';
    model.update(() => {
      model.running = true;
      for (const connector of [model.main, ...model.connectors]) model.showActual(connector);
    });
    this.boots++;
    this.bootedAt = model.now;
    securityLog?.record(event);
    for (const resolve of this.#waiting.splice(0)) resolve();
    link.resume();
  }
}
