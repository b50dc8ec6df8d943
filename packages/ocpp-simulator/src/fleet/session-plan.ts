import { warnOfUnknownOptions } from '@skein/core';
import { check } from '../checks.js';
import type { Vehicle } from '../model/vehicle.js';
import { MAX_TAG_LENGTH } from '../terms.js';
import { seededRandom } from './seeded-random.js';

/** One value, or the bounds between which values are drawn evenly. */
export type Range = number | readonly [min: number, max: number];

/** The drivers who visit a fleet. Times are simulated, so `timeScale` shortens them. */
export interface SessionOptions {
  /** Poisson arrivals an hour at each free connector; 0 for none. Default: 120. */
  arrivalsPerHour?: number;
  /** How long a driver stays. Default: 30 to 300. */
  lengthSeconds?: Range;
  /** The tags that drivers present. Default: one of its own for each session. */
  idTags?: readonly string[];
  /** The size of a vehicle's battery. Default: 40 to 100. */
  batteryKwh?: Range;
  /** Its charge on arrival. Default: 10 to 60. */
  socPercent?: Range;
}

export interface PlannedSession {
  /** From when the connector became free. */
  waitMs: number;
  lengthMs: number;
  idTag: string;
  vehicle: Vehicle;
}

function boundsOf(range: Range): readonly [number, number] {
  return typeof range === 'number' ? [range, range] : range;
}

function checkRange(name: string, range: Range, lowest: number, highest: number): void {
  const [min, max] = boundsOf(range);
  if (lowest <= min && min <= max && max <= highest) return;
  throw check.invalid(
    `sessions.${name}`,
    `from ${lowest} to ${highest}, the lower bound first`,
    String(range),
  );
}

/** Generates sessions that depend on the seed, the station and the connector, and on nothing else. */
export class SessionPlan {
  readonly options: Required<SessionOptions>;
  readonly #seed: number;

  constructor(seed: number, options: SessionOptions = {}) {
    const {
      arrivalsPerHour = 120,
      lengthSeconds = [30, 300],
      idTags = [],
      batteryKwh = [40, 100],
      socPercent = [10, 60],
    } = options;
    checkRange('arrivalsPerHour', arrivalsPerHour, 0, 3_600_000);
    checkRange('lengthSeconds', lengthSeconds, 0, 30 * 86_400);
    checkRange('batteryKwh', batteryKwh, 0.001, 10_000);
    checkRange('socPercent', socPercent, 0, 100);
    for (const tag of idTags) check.text('each of sessions.idTags', tag, MAX_TAG_LENGTH);
    warnOfUnknownOptions('sessions', options, [
      'arrivalsPerHour',
      'lengthSeconds',
      'idTags',
      'batteryKwh',
      'socPercent',
    ]);
    check.integer('seed', seed, { max: Number.MAX_SAFE_INTEGER });
    this.options = { arrivalsPerHour, lengthSeconds, idTags, batteryKwh, socPercent };
    this.#seed = seed;
  }

  /** A function that gives the connector's next session each time it is called. */
  forConnector(evseId: string, connectorId: number): () => PlannedSession {
    const { arrivalsPerHour, lengthSeconds, idTags, batteryKwh, socPercent } = this.options;
    const random = seededRandom(`${this.#seed}/${connectorId}/${evseId}`);
    const within = (range: Range): number => {
      const [min, max] = boundsOf(range);
      return min + random() * (max - min);
    };
    const hex = (): string =>
      Math.floor(random() * 16 ** 7)
        .toString(16)
        .padStart(7, '0');
    return () => ({
      waitMs: (-Math.log(1 - random()) * 3_600_000) / arrivalsPerHour,
      lengthMs: within(lengthSeconds) * 1000,
      idTag: idTags[Math.floor(random() * idTags.length)] ?? (hex() + hex()).toUpperCase(),
      vehicle: {
        capacityWh: Math.round(within(batteryKwh) * 1000),
        socPercent: Math.round(within(socPercent)),
      },
    });
  }
}
