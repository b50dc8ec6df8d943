import type { Charger } from '../charger/charger.js';
import type { ChargerSnapshot } from '../charger/snapshot.js';
import type { Fleet } from '../fleet/fleet.js';
import type { ConnectorState } from '../terms.js';

const SAMPLE_MS = 1000;
const KEPT_SAMPLES = 600;
const SHOWN_CSMS_URLS = 3;

/** The state of a whole fleet at one moment. */
export interface LiveTotals {
  stations: number;
  connected: number;
  activeSessions: number;
  /** Stations with a faulted connector. */
  faulted: number;
  /** How often the central system got something wrong with these stations. */
  problems: number;
  powerW: number;
  /** Of all sessions since the start, running ones included. */
  energyWh: number;
  queuedMessages: number;
  p95Ms: number | null;
}

/** A station's line in the list. */
export interface StationSummary extends Pick<
  ChargerSnapshot,
  'evseId' | 'connection' | 'offlineReason' | 'powerW'
> {
  site?: string;
  statuses: ConnectorState[];
  problems: number;
}

/** What the fleet drew at an instant of real time. */
export interface PowerSample {
  at: number;
  powerW: number;
}

/** The answer of `GET /fleet`. */
export interface FleetOverview {
  totals: LiveTotals;
  csmsUrls: string[];
  powerHistory: PowerSample[];
  stations: StationSummary[];
}

function sum<Item>(items: readonly Item[], valueOf: (item: Item) => number | boolean): number {
  return items.reduce((total, item) => total + Number(valueOf(item)), 0);
}

function summaryOf(charger: Charger, snapshot: ChargerSnapshot): StationSummary {
  const { evseId, location, connection, offlineReason, connectors, powerW } = snapshot;
  return {
    evseId,
    site: location?.name,
    connection,
    offlineReason,
    statuses: connectors.map(({ status }) => status),
    powerW: Math.round(powerW),
    problems: sum(charger.getProblems(), ({ count }) => count),
  };
}

/** Reads a fleet's live figures when asked, and remembers ten minutes of its power. */
export class FleetMonitor {
  readonly #fleet: Fleet;
  readonly #powerHistory: PowerSample[] = [];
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

  overview(): FleetOverview {
    const { chargers, statistics } = this.#fleet;
    const snapshots = chargers.map((charger) => charger.snapshot());
    const stations = chargers.map((charger, index) => summaryOf(charger, snapshots[index]));
    const running = snapshots.flatMap(({ connectors }) =>
      connectors.flatMap(({ transaction }) => transaction ?? []),
    );
    const totals = {
      stations: stations.length,
      connected: sum(snapshots, ({ connected }) => connected),
      activeSessions: running.length,
      faulted: sum(stations, ({ statuses }) => statuses.includes('Faulted')),
      problems: sum(stations, ({ problems }) => problems),
      powerW: sum(snapshots, ({ powerW }) => powerW),
      energyWh: statistics.totals.energyWh + sum(running, ({ energyWh }) => Math.floor(energyWh)),
      queuedMessages: sum(snapshots, ({ queuedMessages }) => queuedMessages),
      p95Ms: statistics.p95Ms(),
    };
    const csmsUrls = new Set(snapshots.flatMap(({ csmsUrl }) => csmsUrl ?? []));
    return {
      totals,
      csmsUrls: [...csmsUrls].slice(0, SHOWN_CSMS_URLS),
      powerHistory: [...this.#powerHistory, { at: Date.now(), powerW: totals.powerW }],
      stations,
    };
  }

  #sample(): void {
    const powerW = Math.round(sum(this.#fleet.chargers, (charger) => charger.getDrawnPowerW()));
    if (this.#powerHistory.push({ at: Date.now(), powerW }) > KEPT_SAMPLES) {
      this.#powerHistory.shift();
    }
  }
}
