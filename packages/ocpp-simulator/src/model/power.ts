import { stackedLimit, type InstalledProfile, type Limit } from './charging-profiles.js';
import { wholeWh, type Connector, type Supply } from './connector.js';

const HOUR_MS = 3_600_000;

/** What decides how much power flows. */
export interface Circuit {
  readonly supply: Supply;
  readonly profiles: readonly InstalledProfile[];
  readonly main: Connector;
  readonly connectors: readonly Connector[];
}

export interface Allowance {
  watts: number;
  phases: number;
}

function wattsOf(limit: Limit | undefined, volts: number, phases: number): number {
  if (!limit) return Infinity;
  return limit.unit === 'W' ? limit.value : limit.value * volts * phases;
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

/** The bound on the sum of all connectors at the instant `at`, as seen from `now`. */
export function stationAllowance(circuit: Circuit, at: number, now: number): Allowance {
  const { volts } = circuit.supply;
  const limit = stationLimit(circuit, at, now);
  const phases = Math.min(circuit.supply.phases, limit?.phases ?? 3);
  const installedW = (circuit.main.currentLimitAmps ?? Infinity) * volts * phases;
  return { watts: Math.min(wattsOf(limit, volts, phases), installedW), phases };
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
  const phases = Math.min(supply.phases, own?.phases ?? 3, shared?.phases ?? 3);
  const amps = Math.min(
    supply.amps,
    connector.currentLimitAmps ?? Infinity,
    main.currentLimitAmps ?? Infinity,
  );
  const watts = Math.min(
    amps * supply.volts * phases,
    wattsOf(own, supply.volts, phases),
    wattsOf(shared, supply.volts, phases),
  );
  return { watts, phases };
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

/** Sets what each connector is offered and draws. What one cannot use goes to the others. */
export function distributePower(circuit: Circuit, now: number): void {
  const { supply, main, connectors } = circuit;
  const active = [];
  for (const connector of connectors) {
    const { transaction, battery } = connector;
    connector.offeredW = connector.powerW = 0;
    connector.phases = supply.phases;
    if (!transaction || connector.fault || main.fault) continue;
    if (wholeWh(connector.energyWh) >= (transaction.cutOffWh ?? Infinity)) continue;
    const { watts, phases } = connectorAllowance(circuit, connector, now, now);
    const demandW = battery?.demandW(supply.amps * supply.volts * supply.phases) ?? Infinity;
    connector.phases = phases;
    connector.offeredW = watts;
    connector.powerW = connector.cable === 'none' ? 0 : Math.min(watts, demandW);
    active.push(connector);
  }
  if (active.length < 2) return;
  let leftW = stationAllowance(circuit, now, now).watts;
  active.sort((a, b) => a.powerW - b.powerW);
  for (const [index, connector] of active.entries()) {
    const shareW = leftW / (active.length - index);
    connector.offeredW = Math.min(connector.offeredW, shareW);
    connector.powerW = Math.min(connector.powerW, shareW);
    leftW -= connector.powerW;
  }
}

/** Lets a connector's present power flow for a while. */
export function deliverEnergy(connector: Connector, elapsedMs: number): void {
  if (connector.powerW === 0) return;
  const energyWh = (connector.powerW * elapsedMs) / HOUR_MS;
  connector.energyWh += energyWh;
  connector.battery?.charge(energyWh);
}

/** The time until the energy that has flowed changes the power: a taper, a full car, a cut-off. */
export function msToNextStep({ powerW, battery, transaction, energyWh }: Connector): number {
  const leftWh = Math.min(
    battery?.whToNextStep ?? Infinity,
    (transaction?.cutOffWh ?? Infinity) - energyWh,
  );
  return powerW === 0 ? Infinity : Math.max(Math.ceil((leftWh / powerW) * HOUR_MS), 1);
}
