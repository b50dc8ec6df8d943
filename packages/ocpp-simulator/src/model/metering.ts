import { DAY_MS } from './charging-profiles.js';
import {
  wholeWh,
  type Connector,
  type Reading,
  type ReadingContext,
  type Supply,
  type Transaction,
} from './connector.js';
import type { Circuit } from './power.js';
import type { Rules } from './rules.js';
import { DEFAULT_SOC_PERCENT } from './vehicle.js';

/** With no vehicle given, SoC is reported as for a battery of 60 kWh, which limits nothing. */
const NOMINAL_WH_PER_PERCENT = 600;

const MAINS_HZ = 50;
const AMBIENT_CELSIUS = 20;
const FULL_LOAD_RISE_CELSIUS = 25;

export function frequencyHz({ current }: Supply): number {
  return current === 'AC' ? MAINS_HZ : 0;
}

/** `load` is the share of the rating that is in use. */
export function temperatureCelsius(load: number): number {
  return AMBIENT_CELSIUS + FULL_LOAD_RISE_CELSIUS * Math.min(load, 1);
}

function socOf({ battery, transaction, energyWh }: Connector): number | undefined {
  if (battery || !transaction) return battery?.socPercent;
  const chargedPercent = (energyWh - transaction.meterStartWh) / NOMINAL_WH_PER_PERCENT;
  return Math.min(DEFAULT_SOC_PERCENT + chargedPercent, 100);
}

/** Reads a connector's meter. That of connector 0 is the sum of the others. */
export function readMeter(
  circuit: Circuit,
  connector: Connector,
  at: number,
  context: ReadingContext,
): Reading {
  const { supply } = circuit;
  const reading: Reading = {
    at,
    context,
    energyWh: 0,
    powerW: 0,
    offeredW: 0,
    phases: connector.id === 0 ? supply.phases : connector.phases,
    supply,
    socPercent: socOf(connector),
  };
  for (const each of connector.id === 0 ? circuit.connectors : [connector]) {
    reading.energyWh += wholeWh(each.energyWh);
    reading.powerW += each.powerW;
    reading.offeredW += each.offeredW;
  }
  return reading;
}

/** The first periodic sample of a transaction after `at`. */
export function nextSampleAt({ startedAt }: Transaction, at: number, rules: Rules): number {
  const intervalMs = rules.MeterValueSampleInterval * 1000;
  return intervalMs === 0 ? Infinity : at + intervalMs - ((at - startedAt) % intervalMs);
}

/** The first clock-aligned boundary after `at`. The count begins again at midnight UTC. */
export function nextAlignedAt(at: number, rules: Rules): number {
  const intervalMs = rules.ClockAlignedDataInterval * 1000;
  if (intervalMs === 0) return Infinity;
  const sinceMidnightMs = at % DAY_MS;
  return at + Math.min(intervalMs - (sinceMidnightMs % intervalMs), DAY_MS - sinceMidnightMs);
}

/** Keeps a reading for the stop, leaving room for the first and the last. */
export function keepReading({ readings }: Transaction, reading: Reading, rules: Rules): void {
  readings.push(reading);
  readings.splice(1, readings.length + 1 - rules.StopTransactionMaxMeterValues);
}
