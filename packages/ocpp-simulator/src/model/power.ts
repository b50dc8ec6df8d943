// How much power flows to each car, and the energy that comes of it.

import { wholeWh, type Connector } from './connector.js';
import { connectorAllowance, stationAllowance, type Allowance, type Circuit } from './limits.js';

const HOUR_MS = 3_600_000;
const TOLERANCE_W = 1e-6;

/** A running transaction that may be given power. */
interface Load extends Allowance {
  connector: Connector;
  demandW: number;
}

/**
 * Shares a budget equally, and gives what one cannot use to the others. `wattsPerUnit` says how
 * many watts a unit of the budget is on a connector.
 */
function share(
  loads: readonly Load[],
  budget: number,
  wattsPerUnit: (connector: Connector) => number,
): void {
  if (budget === Infinity) return;
  const use = (connector: Connector): number => connector.powerW / wattsPerUnit(connector);
  const connectors = loads.map(({ connector }) => connector).sort((a, b) => use(a) - use(b));
  let left = budget;
  for (const [index, connector] of connectors.entries()) {
    const shareW = (left / (connectors.length - index)) * wattsPerUnit(connector);
    connector.offeredW = Math.min(connector.offeredW, shareW);
    connector.powerW = Math.min(connector.powerW, shareW);
    left -= use(connector);
  }
}

function offer(circuit: Circuit, loads: readonly Load[], now: number): void {
  for (const { connector, watts, demandW } of loads) {
    connector.offeredW = watts;
    connector.powerW = Math.min(watts, demandW);
  }
  if (loads.length < 2) return;
  const { amps, watts } = stationAllowance(circuit, now, now);
  // Every connector draws from L1, however many phases it uses, so that line is the fullest.
  share(loads, amps, ({ phases }) => circuit.supply.volts * phases);
  share(loads, watts, () => 1);
}

function loadsOf(circuit: Circuit, now: number): Load[] {
  const { supply, main, connectors, rules } = circuit;
  const loads = [];
  for (const connector of connectors) {
    const { transaction, battery, cable } = connector;
    connector.offeredW = connector.powerW = 0;
    connector.phases = supply.phases;
    if (!transaction || connector.fault || main.fault) continue;
    if (wholeWh(connector.energyWh) >= (transaction.cutOffWh ?? Infinity)) continue;
    const { watts, phases, minimumW } = connectorAllowance(circuit, connector, now, now);
    connector.phases = phases;
    if (!rules.ConnectorSwitch3to1PhaseSupported) transaction.fixedPhases ??= phases;
    if (watts + TOLERANCE_W < minimumW) continue;
    const ratingW = supply.amps * supply.volts * supply.phases;
    const demandW = cable === 'none' ? 0 : (battery?.demandW(ratingW) ?? Infinity);
    loads.push({ connector, watts, phases, minimumW, demandW });
  }
  return loads;
}

/**
 * Sets what each connector is offered and draws. Where a share would be under a `minChargingRate`,
 * the transaction that began last waits, and the others have more.
 */
export function distributePower(circuit: Circuit, now: number): void {
  const loads = loadsOf(circuit, now).sort(
    (a, b) => a.connector.transaction!.startedAt - b.connector.transaction!.startedAt,
  );
  for (;;) {
    offer(circuit, loads, now);
    const starved = loads.findLastIndex(
      ({ connector, minimumW, demandW }) =>
        demandW > 0 && connector.offeredW + TOLERANCE_W < minimumW,
    );
    if (starved < 0) return;
    const [{ connector }] = loads.splice(starved, 1);
    connector.offeredW = connector.powerW = 0;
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
