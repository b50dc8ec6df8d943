import type { ChargerSnapshot } from '../charger/snapshot.js';
import type { Fleet } from '../fleet/fleet.js';

const SAMPLE_MS = 1000;
const KEPT_SAMPLES = 600;

/** The state of a whole fleet at one moment. */
export interface LiveTotals {
  stations: number;
  connected: number;
  activeSessions: number;
  /** Stations with a faulted connector. */
  faulted: number;
  powerW: number;
  /** Of all sessions since the start, running ones included. */
  energyWh: number;
  queuedMessages: number;
  p95Ms: number | null;
}

/** Reads a fleet's live figures, and remembers ten minutes of its power. */
export class FleetMonitor {
  readonly powerHistory: { at: number; powerW: number }[] = [];
  readonly #fleet: Fleet;
  #timer?: NodeJS.Timeout;

  constructor(fleet: Fleet) {
    this.#fleet = fleet;
  }

  start(): void {
    this.#sample();
    this.#timer = setInterval(() => this.#sample(), SAMPLE_MS);
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  read(): { snapshots: ChargerSnapshot[]; totals: LiveTotals } {
    const { chargers, statistics } = this.#fleet;
    const snapshots = chargers.map((charger) => charger.snapshot());
    const totals = {
      stations: snapshots.length,
      connected: 0,
      activeSessions: 0,
      faulted: 0,
      powerW: 0,
      energyWh: statistics.totals.energyWh,
      queuedMessages: 0,
      p95Ms: statistics.p95Ms(),
    };
    for (const { connected, connectors, powerW, queuedMessages } of snapshots) {
      totals.connected += Number(connected);
      totals.faulted += Number(connectors.some(({ status }) => status === 'Faulted'));
      totals.powerW += powerW;
      totals.queuedMessages += queuedMessages;
      for (const { transaction } of connectors) {
        if (!transaction) continue;
        totals.activeSessions++;
        totals.energyWh += Math.floor(transaction.energyWh);
      }
    }
    return { snapshots, totals };
  }

  #sample(): void {
    const sample = { at: Date.now(), powerW: Math.round(this.read().totals.powerW) };
    if (this.powerHistory.push(sample) > KEPT_SAMPLES) this.powerHistory.shift();
  }
}
