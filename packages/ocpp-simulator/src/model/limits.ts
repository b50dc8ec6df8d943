// What the rating, the installer's caps and the charging profiles allow.

import { stackedLimit, type InstalledProfile, type Limit } from './charging-profiles.js';
import type { Connector, Supply } from './connector.js';
import type { Rules } from './rules.js';

/** What decides how much power flows. */
export interface Circuit {
  readonly rules: Rules;
  readonly supply: Supply;
  readonly profiles: readonly InstalledProfile[];
  readonly main: Connector;
  readonly connectors: readonly Connector[];
}

export interface Allowance {
  watts: number;
  phases: number;
  /** Below this the car does not charge at all. */
  minimumW: number;
}

/** The bounds on the sum of all connectors. */
export interface StationAllowance {
  watts: number;
  /** On each line. */
  amps: number;
  phases: number;
}

/** The watts in one of a limit's unit. */
function wattsPerUnit({ unit }: Limit, volts: number, phases: number): number {
  return unit === 'W' ? 1 : volts * phases;
}

/** A station's own relative profiles count from its oldest transaction, or else from `now`. */
function chargingSince({ connectors }: Circuit, now: number): number {
  let since = now;
  for (const { transaction } of connectors) since = Math.min(since, transaction?.startedAt ?? now);
  return since;
}

function stationLimit(circuit: Circuit, at: number, now: number): Limit | undefined {
  if (circuit.profiles.length === 0) return undefined;
  return stackedLimit(
    circuit.profiles,
    'ChargePointMaxProfile',
    0,
    at,
    chargingSince(circuit, now),
  );
}

/** At the instant `at`, as seen from `now`. */
export function stationAllowance(circuit: Circuit, at: number, now: number): StationAllowance {
  const limit = stationLimit(circuit, at, now);
  return {
    watts: limit?.unit === 'W' ? limit.value : Infinity,
    amps: Math.min(
      limit?.unit === 'A' ? limit.value : Infinity,
      circuit.main.currentLimitAmps ?? Infinity,
    ),
    phases: Math.min(circuit.supply.phases, limit?.phases ?? 3),
  };
}

/** The most that a connector may draw if it is alone. An idle one is taken to start `now`. */
export function connectorAllowance(
  circuit: Circuit,
  connector: Connector,
  at: number,
  now: number,
): Allowance {
  const { profiles, supply, main } = circuit;
  const startedAt = connector.transaction?.startedAt ?? now;
  const own =
    stackedLimit(profiles, 'TxProfile', connector.id, at, startedAt) ??
    stackedLimit(profiles, 'TxDefaultProfile', connector.id, at, startedAt) ??
    stackedLimit(profiles, 'TxDefaultProfile', 0, at, startedAt);
  const shared = stationLimit(circuit, at, now);
  const askedPhases = Math.min(own?.phases ?? 3, shared?.phases ?? 3);
  const phases = Math.min(supply.phases, connector.transaction?.fixedPhases ?? askedPhases);
  const amps = Math.min(
    supply.amps,
    connector.currentLimitAmps ?? Infinity,
    main.currentLimitAmps ?? Infinity,
  );
  const allowance = { watts: amps * supply.volts * phases, phases, minimumW: 0 };
  for (const limit of [own, shared]) {
    if (!limit) continue;
    const scale = wattsPerUnit(limit, supply.volts, phases);
    allowance.watts = Math.min(allowance.watts, limit.value * scale);
    allowance.minimumW = Math.max(allowance.minimumW, limit.minimum * scale);
  }
  return allowance;
}

/** The first instant after `at` at which a profile may change a connector's allowance. */
export function nextLimitChange(
  circuit: Circuit,
  connector: Connector,
  at: number,
  now: number,
): number {
  let next = Infinity;
  for (const installed of circuit.profiles) {
    if (installed.connectorId !== 0 && installed.connectorId !== connector.id) continue;
    const startedAt =
      installed.purpose === 'ChargePointMaxProfile'
        ? chargingSince(circuit, now)
        : (connector.transaction?.startedAt ?? now);
    next = Math.min(next, installed.nextChange(at, startedAt));
  }
  return next;
}
