/** A car's battery. */
export interface Vehicle {
  /** The energy that it holds when full. */
  capacityWh: number;
  /** The state of charge on arrival. Default: 20. */
  socPercent?: number;
  /** The most that the car takes. Default: all that the connector is rated for. */
  maxPowerW?: number;
  /** From here the power falls, to a tenth at 100%. Default: 80. */
  taperFromPercent?: number;
  /** Where the car stops taking energy. Default: 100. */
  targetPercent?: number;
}

export const DEFAULT_SOC_PERCENT = 20;

const TAPER_DEPTH = 0.9;
const TOLERANCE = 1e-9;

/**
 * A plugged-in car. The taper falls in steps of one percent, so power is constant between two
 * events and its integral is exact.
 */
export class Battery {
  readonly #whPerPercent: number;
  readonly #maxPowerW: number;
  readonly #taperFromPercent: number;
  readonly #targetPercent: number;
  #socPercent: number;

  constructor(vehicle: Vehicle) {
    this.#whPerPercent = vehicle.capacityWh / 100;
    this.#maxPowerW = vehicle.maxPowerW ?? Infinity;
    this.#taperFromPercent = vehicle.taperFromPercent ?? 80;
    this.#targetPercent = vehicle.targetPercent ?? 100;
    this.#socPercent = vehicle.socPercent ?? DEFAULT_SOC_PERCENT;
  }

  get socPercent(): number {
    return this.#socPercent;
  }

  /** The energy after which `demandW` changes. */
  get whToNextStep(): number {
    const stepEnd = this.#taperFromPercent + this.#taperStep;
    return (Math.min(stepEnd, this.#targetPercent) - this.#socPercent) * this.#whPerPercent;
  }

  /** 0 before the taper, then 1, 2 and so on. */
  get #taperStep(): number {
    return Math.max(Math.floor(this.#socPercent - this.#taperFromPercent + TOLERANCE) + 1, 0);
  }

  demandW(ratingW: number): number {
    if (this.#socPercent + TOLERANCE >= this.#targetPercent) return 0;
    const step = this.#taperStep;
    const progress = step === 0 ? 0 : Math.min(step / (100 - this.#taperFromPercent), 1);
    return Math.min(this.#maxPowerW, ratingW) * (1 - TAPER_DEPTH * progress);
  }

  charge(energyWh: number): void {
    const reached = this.#socPercent + energyWh / this.#whPerPercent;
    this.#socPercent = Math.min(reached, this.#targetPercent);
  }
}
