import type { ChargePoint } from '../handlers/handlers.js';
import { interruptAll } from '../../model/transactions.js';

type Phase = 'running' | 'stopping' | 'rebooting' | 'powerless' | 'halted';

/** Takes a station down and up again: resets, and the loss and return of power. */
export class PowerCycle {
  readonly #point: ChargePoint;
  readonly #rebootMs: number;
  readonly #onUp: () => void;
  #phase: Phase = 'running';
  #timer: NodeJS.Timeout | undefined;
  #waiting: (() => void)[] = [];

  constructor(point: ChargePoint, rebootMs: number, onUp: () => void) {
    this.#point = point;
    this.#rebootMs = rebootMs;
    this.#onUp = onUp;
  }

  /** Resolves when the station is up again. */
  reboot(type: 'Hard' | 'Soft'): Promise<void> {
    const { station, reporter } = this.#point;
    const up = new Promise<void>((resolve) => this.#waiting.push(resolve));
    if (type === 'Soft' && this.#phase === 'running') {
      this.#phase = 'stopping';
      station.update(() => interruptAll(station, 'SoftReset'));
      reporter.queue.whenDelivered(() => this.#phase === 'stopping' && this.#goDown());
    } else if (type === 'Hard' && (this.#phase === 'running' || this.#phase === 'stopping')) {
      this.#goDown();
      station.update(() => interruptAll(station, 'HardReset'));
    }
    return up;
  }

  async whenPowered(): Promise<void> {
    if (this.#phase === 'powerless') await new Promise<void>((up) => this.#waiting.push(up));
  }

  losePower(): void {
    const { station, link, firmware, uploader } = this.#point;
    this.#phase = 'powerless';
    clearTimeout(this.#timer);
    link.suspend(true);
    station.update(() => interruptAll(station, 'PowerLoss'));
    firmware.interrupt();
    uploader.interrupt();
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
    this.#point.link.suspend(false);
    this.#timer = setTimeout(() => this.#comeUp('ResetOrReboot'), this.#rebootMs);
  }

  #comeUp(event: string): void {
    const { station, link, securityLog } = this.#point;
    this.#phase = 'running';
    station.update(() => {
      station.running = true;
      for (const connector of [station.main, ...station.connectors]) station.showActual(connector);
    });
    this.#onUp();
    securityLog?.record(event);
    for (const resolve of this.#waiting.splice(0)) resolve();
    link.resume();
  }
}
