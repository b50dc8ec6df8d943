import type { ChargingRateUnit, ChargingSchedule, ChargingSchedulePeriod } from '../terms.js';
import type { Connector } from './connector.js';
import {
  connectorAllowance,
  nextLimitChange,
  stationAllowance,
  type Allowance,
  type Circuit,
} from './power.js';

/** A schedule with more boundaries ends early, and its `duration` says where. */
const MAX_BOUNDARIES = 2000;

function totalAllowance(circuit: Circuit, at: number, now: number): Allowance {
  const { watts, phases } = stationAllowance(circuit, at, now);
  let sumW = 0;
  for (const connector of circuit.connectors)
    sumW += connectorAllowance(circuit, connector, at, now).watts;
  return { watts: Math.min(watts, sumW), phases };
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
    const { watts, phases } =
      connector.id === 0
        ? totalAllowance(circuit, at, now)
        : connectorAllowance(circuit, connector, at, now);
    const limit = Math.round((unit === 'W' ? watts : watts / supply.volts / phases) * 10) / 10;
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
  return {
    duration: Math.min(duration, startPeriod),
    chargingRateUnit: unit,
    chargingSchedulePeriod: periods,
  };
}
