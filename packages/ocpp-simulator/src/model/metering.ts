import { DAY_MS } from './charging-profiles.js';
import {
  wholeWh,
  type Connector,
  type LinePower,
  type Reading,
  type ReadingContext,
  type Supply,
  type Transaction,
} from './connector.js';
import type { Circuit } from './limits.js';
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
    intervalWh: 0,
    powerW: 0,
    offeredW: 0,
    phases: connector.id === 0 ? supply.phases : connector.phases,
    supply,
    socPercent: socOf(connector),
  };
  for (const each of connector.id === 0 ? circuit.connectors : [connector]) {
    reading.intervalWh! +=
      wholeWh(each.energyWh) - (context === 'Sample.Clock' ? each.alignedWh : each.sampledWh);
    reading.energyWh += wholeWh(each.energyWh);
    reading.powerW += each.powerW;
    reading.offeredW += each.offeredW;
  }
  if (connector.id === 0)
    reading.lines = Array.from({ length: supply.phases }, (_, line) => sumOfLine(circuit, line));
  return reading;
}

/** What a connector or a reading puts on one line. Line 0 is L1. */
export function powerOnLine(
  { powerW, offeredW, phases }: LinePower & { phases: number },
  line: number,
): LinePower {
  return line < phases
    ? { powerW: powerW / phases, offeredW: offeredW / phases }
    : { powerW: 0, offeredW: 0 };
}

function sumOfLine({ connectors }: Circuit, line: number): LinePower {
  const sum = { powerW: 0, offeredW: 0 };
  for (const connector of connectors) {
    const { powerW, offeredW } = powerOnLine(connector, line);
    sum.powerW += powerW;
    sum.offeredW += offeredW;
  }
  return sum;
}

/** The first periodic sample of a transaction after `at`. */
export function nextSampleAt({ startedAt }: Transaction, at: number, intervalMs: number): number {
  return intervalMs === 0 ? Infinity : at + intervalMs - ((at - startedAt) % intervalMs);
}

/** The first clock-aligned boundary after `at`. The count begins again at midnight UTC. */
export function nextAlignedAt(at: number, intervalMs: number): number {
  if (intervalMs === 0) return Infinity;
  const sinceMidnightMs = at % DAY_MS;
  return at + Math.min(intervalMs - (sinceMidnightMs % intervalMs), DAY_MS - sinceMidnightMs);
}

/**
 * Keeps a reading for the stop. Where there are too many, the one goes whose neighbours are closest
 * in time, so that the first and the last stay and the rest cover the whole transaction.
 */
export function keepReading({ readings }: Transaction, reading: Reading, rules: Rules): void {
  const gapAround = (index: number): number => readings[index + 1].at - readings[index - 1].at;
  readings.push(reading);
  while (readings.length > rules.StopTransactionMaxMeterValues) {
    let closest = 1;
    for (let index = 2; index < readings.length - 1; index++)
      if (gapAround(index) < gapAround(closest)) closest = index;
    readings.splice(closest, 1);
  }
}
