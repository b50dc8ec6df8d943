// Turns the readings of a meter into sampled values.

import { formatDateTime } from '../../dates.js';
import type { Reading, Supply, Transaction } from '../../model/connector.js';
import { frequencyHz, powerOnLine, temperatureCelsius } from '../../model/metering.js';
import type { Measurand } from '../../terms.js';
import type { Values } from '../keys/keys.js';
import type { MeterValue, SampledValue } from '../messages/types.js';

interface Gauge {
  unit?: string;
  read(reading: Reading): number | undefined;
  /** The names of its phases, if it has a value for each. */
  phases?: readonly string[];
}

const LINES = ['L1', 'L2', 'L3'];
const FULL_LOAD_RPM = 3000;

const zero = (): number => 0;

function loadOf({ powerW, supply: { amps, volts, phases } }: Reading): number {
  return Math.min(powerW / (amps * volts * phases), 1);
}

// A car is a purely resistive load here, and feeds nothing back. OCPP 1.6 has no unit for hertz,
// a factor or revolutions, and spells Celsius in its own way.
const gauges: Record<Measurand, Gauge> = {
  'Energy.Active.Import.Register': { unit: 'Wh', read: ({ energyWh }) => energyWh },
  'Energy.Active.Import.Interval': { unit: 'Wh', read: ({ intervalWh }) => intervalWh },
  'Energy.Active.Export.Register': { unit: 'Wh', read: zero },
  'Energy.Active.Export.Interval': { unit: 'Wh', read: zero },
  'Energy.Reactive.Import.Register': { unit: 'varh', read: zero },
  'Energy.Reactive.Import.Interval': { unit: 'varh', read: zero },
  'Energy.Reactive.Export.Register': { unit: 'varh', read: zero },
  'Energy.Reactive.Export.Interval': { unit: 'varh', read: zero },
  'Power.Active.Import': { unit: 'W', read: ({ powerW }) => powerW, phases: LINES },
  'Power.Active.Export': { unit: 'W', read: zero, phases: LINES },
  'Power.Reactive.Import': { unit: 'var', read: zero, phases: LINES },
  'Power.Reactive.Export': { unit: 'var', read: zero, phases: LINES },
  'Power.Offered': { unit: 'W', read: ({ offeredW }) => offeredW },
  'Power.Factor': { read: () => 1 },
  'Current.Import': {
    unit: 'A',
    read: ({ powerW, supply, phases }) => powerW / supply.volts / phases,
    phases: LINES,
  },
  'Current.Export': { unit: 'A', read: zero, phases: LINES },
  'Current.Offered': {
    unit: 'A',
    read: ({ offeredW, supply, phases }) => offeredW / supply.volts / phases,
    phases: LINES,
  },
  Voltage: { unit: 'V', read: ({ supply }) => supply.volts, phases: ['L1-N', 'L2-N', 'L3-N'] },
  Frequency: { read: ({ supply }) => frequencyHz(supply) },
  Temperature: { unit: 'Celcius', read: (reading) => temperatureCelsius(loadOf(reading)) },
  SoC: { unit: 'Percent', read: ({ socPercent }) => socPercent },
  RPM: { read: (reading) => Math.round(loadOf(reading) * FULL_LOAD_RPM) },
};

/** What a meter on one line alone would show. */
function lineOf(reading: Reading, line: number): Reading {
  return { ...reading, ...(reading.lines?.[line] ?? powerOnLine(reading, line)), phases: 1 };
}

function textOf(value: number): string {
  return String(Math.round(value * 100) / 100);
}

/** A single-phase station names its line only if it has been told how it is wired. */
function reportedLines({ phases, current }: Supply, { ConnectorPhaseRotation }: Values): number {
  if (phases === 3) return 3;
  const isWired = ConnectorPhaseRotation.some((each) => /\b[RST]{3}$/i.test(each));
  return current === 'AC' && isWired ? 1 : 0;
}

/** A list of one meter value, or of none where the measurands have nothing to show. */
export function meterValueOf(
  reading: Reading,
  wanted: readonly Measurand[],
  values: Values,
): MeterValue[] {
  const { context } = reading;
  const lines = reportedLines(reading.supply, values);
  const sampledValue: SampledValue[] = [];
  for (const measurand of wanted) {
    const { unit, read, phases } = gauges[measurand];
    const value = read(reading);
    if (value === undefined) continue;
    sampledValue.push({ value: textOf(value), context, measurand, unit });
    if (!phases) continue;
    for (const [line, phase] of phases.slice(0, lines).entries())
      sampledValue.push({
        value: textOf(read(lineOf(reading, line))!),
        context,
        measurand,
        phase,
        unit,
      });
  }
  return sampledValue.length === 0 ? [] : [{ timestamp: formatDateTime(reading.at), sampledValue }];
}

export function transactionDataOf(
  { readings, meterStartWh }: Transaction,
  values: Values,
): MeterValue[] | undefined {
  const { StopTxnSampledData: sampled, StopTxnAlignedData: aligned } = values;
  if (sampled.length === 0 && aligned.length === 0) return undefined;
  const both = [...new Set([...sampled, ...aligned])];
  let previousWh = meterStartWh;
  return readings.flatMap((reading) => {
    const { context, energyWh } = reading;
    const wanted =
      context === 'Sample.Periodic' ? sampled : context === 'Sample.Clock' ? aligned : both;
    // Counted from the last one that shows it, so that the intervals add up however many were dropped.
    const intervalWh = energyWh - previousWh;
    if (wanted.includes('Energy.Active.Import.Interval')) previousWh = energyWh;
    return meterValueOf({ ...reading, intervalWh }, wanted, values);
  });
}
