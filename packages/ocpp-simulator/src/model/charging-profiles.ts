import { parseDateTime } from '../dates.js';
import type { ChargingProfile, ChargingProfilePurpose, ChargingRateUnit } from '../terms.js';
import type { Rules } from './rules.js';

export const DAY_MS = 86_400_000;

/** What a profile allows at one instant. */
export interface Limit {
  value: number;
  /** The schedule's `minChargingRate`, or 0. */
  minimum: number;
  unit: ChargingRateUnit;
  phases: number;
}

function timeOr(text: string | undefined, absent: number): number {
  return text === undefined ? absent : parseDateTime(text);
}

/** A charging profile on a connector. `startedAt`, throughout, is the start of charging. */
export class InstalledProfile {
  readonly connectorId: number;
  readonly profile: ChargingProfile;
  readonly #validFrom: number;
  readonly #validTo: number;
  readonly #durationMs: number;
  readonly #repeatMs: number;
  readonly #fixedStart: number | undefined;

  constructor(connectorId: number, profile: ChargingProfile) {
    const { chargingProfileKind: kind, recurrencyKind, chargingSchedule } = profile;
    const { duration = Infinity, startSchedule } = chargingSchedule;
    this.connectorId = connectorId;
    this.profile = profile;
    this.#validFrom = timeOr(profile.validFrom, -Infinity);
    this.#validTo = timeOr(profile.validTo, Infinity);
    this.#durationMs = duration * 1000;
    this.#repeatMs =
      kind !== 'Recurring' ? Infinity : recurrencyKind === 'Weekly' ? 7 * DAY_MS : DAY_MS;
    if (kind !== 'Relative' && startSchedule) this.#fixedStart = parseDateTime(startSchedule);
  }

  get purpose(): ChargingProfilePurpose {
    return this.profile.chargingProfilePurpose;
  }

  /** `undefined` where the profile does not count. */
  limitAt(at: number, startedAt: number): Limit | undefined {
    if (at < this.#validFrom || at >= this.#validTo) return undefined;
    const elapsedMs = at - this.#timeZero(at, startedAt);
    if (elapsedMs < 0 || elapsedMs >= this.#durationMs) return undefined;
    const {
      chargingSchedulePeriod: periods,
      chargingRateUnit,
      minChargingRate = 0,
    } = this.profile.chargingSchedule;
    const period = periods.findLast(({ startPeriod }) => startPeriod * 1000 <= elapsedMs)!;
    return {
      value: period.limit,
      minimum: minChargingRate,
      unit: chargingRateUnit,
      phases: period.numberPhases ?? 3,
    };
  }

  /** The first instant after `at` at which the limit may differ. */
  nextChange(at: number, startedAt: number): number {
    if (at >= this.#validTo) return Infinity;
    if (at < this.#validFrom) return this.#validFrom;
    const zero = this.#timeZero(at, startedAt);
    const period = this.profile.chargingSchedule.chargingSchedulePeriod.find(
      ({ startPeriod }) => zero + startPeriod * 1000 > at,
    );
    const end = zero + this.#durationMs;
    return Math.min(
      period ? zero + period.startPeriod * 1000 : Infinity,
      end > at ? end : Infinity,
      zero + this.#repeatMs,
      this.#validTo,
    );
  }

  #timeZero(at: number, startedAt: number): number {
    const first = this.#fixedStart ?? startedAt;
    return at < first ? first : at - ((at - first) % this.#repeatMs);
  }
}

/** The limit of the highest stack level that counts. `profiles` has the highest level first. */
export function stackedLimit(
  profiles: readonly InstalledProfile[],
  purpose: ChargingProfilePurpose,
  connectorId: number,
  at: number,
  startedAt: number,
): Limit | undefined {
  for (const installed of profiles) {
    if (installed.purpose !== purpose || installed.connectorId !== connectorId) continue;
    const limit = installed.limitAt(at, startedAt);
    if (limit) return limit;
  }
  return undefined;
}

/** The profiles with one more, in place of those that it replaces. */
export function withProfile(
  profiles: readonly InstalledProfile[],
  connectorId: number,
  profile: ChargingProfile,
): InstalledProfile[] {
  const isReplaced = (old: InstalledProfile): boolean =>
    old.profile.chargingProfileId === profile.chargingProfileId ||
    (old.connectorId === connectorId &&
      old.purpose === profile.chargingProfilePurpose &&
      old.profile.stackLevel === profile.stackLevel);
  return [
    ...profiles.filter((old) => !isReplaced(old)),
    new InstalledProfile(connectorId, profile),
  ].sort((a, b) => b.profile.stackLevel - a.profile.stackLevel);
}

/** Whether a profile makes sense, and keeps to the limits that the station advertises. */
export function isUsable(profile: ChargingProfile, rules: Rules): boolean {
  const {
    chargingSchedulePeriod: periods,
    chargingRateUnit,
    duration = 0,
    minChargingRate = 0,
  } = profile.chargingSchedule;
  return (
    profile.stackLevel >= 0 &&
    profile.stackLevel <= rules.ChargeProfileMaxStackLevel &&
    (profile.chargingProfileKind !== 'Recurring' || profile.recurrencyKind !== undefined) &&
    rules.ChargingScheduleAllowedChargingRateUnit.includes(
      chargingRateUnit === 'A' ? 'Current' : 'Power',
    ) &&
    duration >= 0 &&
    minChargingRate >= 0 &&
    periods[0]?.startPeriod === 0 &&
    periods.length <= rules.ChargingScheduleMaxPeriods &&
    periods.every(
      ({ startPeriod, limit, numberPhases = 3 }, index) =>
        limit >= 0 &&
        numberPhases >= 1 &&
        numberPhases <= 3 &&
        (index === 0 || startPeriod > periods[index - 1].startPeriod),
    )
  );
}
