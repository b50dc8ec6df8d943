import { formatDateTime } from '../../dates.js';
import type { MeterValue, SampledValue } from '../messages/types.js';
import type { Reading, Transaction } from '../../model/connector.js';
import type { Measurand, Values } from '../keys/keys.js';
import { frequencyHz, temperatureCelsius } from '../../model/metering.js';

type Gauge = [unit: string | undefined, read: (reading: Reading) => number | undefined];

// OCPP 1.6 has no unit for hertz, and spells Celsius in its own way.
const gauges: Record<Measurand, Gauge> = {
  'Energy.Active.Import.Register': ['Wh', ({ energyWh }) => energyWh],
  'Power.Active.Import': ['W', ({ powerW }) => powerW],
  'Power.Offered': ['W', ({ offeredW }) => offeredW],
  'Current.Import': ['A', ({ powerW, supply, phases }) => powerW / supply.volts / phases],
  'Current.Offered': ['A', ({ offeredW, supply, phases }) => offeredW / supply.volts / phases],
  Voltage: ['V', ({ supply }) => supply.volts],
  Frequency: [undefined, ({ supply }) => frequencyHz(supply)],
  Temperature: [
    'Celcius',
    ({ powerW, supply: { amps, volts, phases } }) =>
      temperatureCelsius(powerW / (amps * volts * phases)),
  ],
  SoC: ['Percent', ({ socPercent }) => socPercent],
};

/** A list of one meter value, or of none where the measurands have nothing to show. */
export function meterValueOf(reading: Reading, measurands: readonly Measurand[]): MeterValue[] {
  const sampledValue: SampledValue[] = [];
  for (const measurand of measurands) {
    const [unit, read] = gauges[measurand];
    const value = read(reading);
    if (value === undefined) continue;
    sampledValue.push({
      value: String(Math.round(value * 100) / 100),
      context: reading.context,
      measurand,
      unit,
    });
  }
  return sampledValue.length === 0 ? [] : [{ timestamp: formatDateTime(reading.at), sampledValue }];
}

export function transactionDataOf(
  { readings }: Transaction,
  values: Values,
): MeterValue[] | undefined {
  const { StopTxnSampledData: sampled, StopTxnAlignedData: aligned } = values;
  if (sampled.length === 0 && aligned.length === 0) return undefined;
  const both = [...new Set([...sampled, ...aligned])];
  return readings.flatMap((reading) => {
    if (reading.context === 'Sample.Periodic') return meterValueOf(reading, sampled);
    return meterValueOf(reading, reading.context === 'Sample.Clock' ? aligned : both);
  });
}
