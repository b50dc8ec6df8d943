import type { ChargingRateUnit, ChargingSchedule, ChargingSchedulePeriod } from '../terms.js';
import type { Connector } from './connector.js';
import { connectorAllowance, nextLimitChange, stationAllowance, type Circuit } from './limits.js';

/** A schedule with more boundaries ends early, and its `duration` says where. */
const MAX_BOUNDARIES = 2000;

/** A limit in both units. */
interface Bound {
  W: number;
  A: number;
  phases: number;
}

function boundOf(circuit: Circuit, connector: Connector, at: number, now: number): Bound {
  const { volts } = circuit.supply;
  if (connector.id !== 0) {
    const { watts, phases } = connectorAllowance(circuit, connector, at, now);
    return { W: watts, A: watts / volts / phases, phases };
  }
  const { watts, amps, phases } = stationAllowance(circuit, at, now);
  const bounds = circuit.connectors.map((each) => boundOf(circuit, each, at, now));
  const sum = (unit: ChargingRateUnit): number =>
    bounds.reduce((total, bound) => total + bound[unit], 0);
  const used = Math.max(...bounds.map((bound) => bound.phases));
  return {
    W: Math.min(sum('W'), watts, amps * volts * used),
    A: Math.min(sum('A'), amps, watts / volts / used),
    phases,
  };
}

/** The `minChargingRate` that holds for a connector now, in a unit. */
function minimumOf(
  circuit: Circuit,
  connector: Connector,
  now: number,
  unit: ChargingRateUnit,
): number {
  const { minimumW, phases } = connectorAllowance(circuit, connector, now, now);
  return unit === 'W' ? minimumW : minimumW / circuit.supply.volts / phases;
}

function inTenths(value: number): number {
  return Math.round(value * 10) / 10;
}

/** All profiles and ratings of a connector, or of the station, as one schedule from `now`. */
export function compositeSchedule(
  circuit: Circuit,
  connector: Connector,
  now: number,
  duration: number,
  unit: ChargingRateUnit,
): ChargingSchedule {
  const { supply } = circuit;
  const involved = connector.id === 0 ? circuit.connectors : [connector];
  const periods: ChargingSchedulePeriod[] = [];
  let at = now;
  let startPeriod = 0;
  let boundaries = 0;
  do {
    const { phases, [unit]: exact } = boundOf(circuit, connector, at, now);
    const limit = inTenths(exact);
    // Of two boundaries within one second, the later one stands.
    if (periods.at(-1)?.startPeriod === startPeriod) periods.pop();
    const last = periods.at(-1);
    if (last?.limit !== limit || (last.numberPhases ?? supply.phases) !== phases) {
      periods.push(
        phases === supply.phases
          ? { startPeriod, limit }
          : { startPeriod, limit, numberPhases: phases },
      );
    }
    at = Math.min(...involved.map((each) => nextLimitChange(circuit, each, at, now)));
    startPeriod = Math.round((at - now) / 1000);
  } while (startPeriod < duration && ++boundaries < MAX_BOUNDARIES);
  const minChargingRate = inTenths(minimumOf(circuit, connector, now, unit));
  return {
    duration: Math.min(duration, startPeriod),
    chargingRateUnit: unit,
    chargingSchedulePeriod: periods,
    ...(minChargingRate > 0 && { minChargingRate }),
  };
}
