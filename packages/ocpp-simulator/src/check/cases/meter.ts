import type { SampledValue } from '../../ocpp16/messages/types.js';
import { forEach, onlyWarn } from '../finding.js';
import type { Probe } from '../probe.js';
import { errata, ocpp } from '../sections.js';
import { ago, meter, now, reading, start, stop } from '../steps.js';
import type { Case } from './case.js';

/** A plausible value and unit for each measurand but the energy register. */
const SAMPLES: Record<string, [value: string, unit?: string]> = {
  'Energy.Active.Export.Register': ['0', 'Wh'],
  'Energy.Reactive.Import.Register': ['12', 'varh'],
  'Energy.Reactive.Export.Register': ['0', 'kvarh'],
  'Energy.Active.Import.Interval': ['10', 'Wh'],
  'Energy.Active.Export.Interval': ['0', 'Wh'],
  'Energy.Reactive.Import.Interval': ['1', 'varh'],
  'Energy.Reactive.Export.Interval': ['0', 'varh'],
  'Power.Active.Import': ['7360', 'W'],
  'Power.Active.Export': ['0', 'W'],
  'Power.Offered': ['11', 'kW'],
  'Power.Reactive.Import': ['120', 'var'],
  'Power.Reactive.Export': ['0', 'kvar'],
  'Power.Factor': ['1'],
  'Current.Import': ['16', 'A'],
  'Current.Export': ['0', 'A'],
  'Current.Offered': ['16', 'A'],
  Voltage: ['230', 'V'],
  Frequency: ['50'],
  // Central systems differ on how degrees Celsius are spelt.
  Temperature: ['298', 'K'],
  SoC: ['55', 'Percent'],
  RPM: ['900'],
};

function sampleOf(measurand: string, phase?: string): SampledValue {
  const [value, unit] = SAMPLES[measurand];
  return { value, measurand, unit, phase };
}

/** Starts a transaction, and gives a way to send its samples. */
async function charging(probe: Probe): Promise<(...samples: SampledValue[]) => Promise<unknown>> {
  const { transactionId } = await start(probe);
  return (...sampledValue) =>
    meter(probe, { transactionId, meterValue: [{ timestamp: now(), sampledValue }] });
}

export const meterCases = [
  {
    id: 'meter.in-transaction',
    title: 'A reading within a transaction is answered',
    section: ocpp('4.7'),
    run: async (probe) => meter(probe, { transactionId: (await start(probe)).transactionId }),
  },
  {
    id: 'meter.outside-transaction',
    title: 'A clock-aligned reading with no transaction is answered',
    section: ocpp('4.7'),
    run: (probe) => meter(probe, { meterValue: [reading(probe, { context: 'Sample.Clock' })] }),
  },
  {
    id: 'meter.bare-value',
    title: 'A sample that is only a value is answered',
    section: ocpp('4.7'),
    run: async (probe) => (await charging(probe))({ value: String(probe.readMeter()) }),
  },
  {
    id: 'meter.main-meter',
    title: 'A reading of connector 0, the main meter, is answered',
    section: ocpp('4.7'),
    run: (probe) =>
      meter(probe, { connectorId: 0, meterValue: [reading(probe, { location: 'Inlet' })] }),
  },
  {
    id: 'meter.phases',
    title: 'Currents and voltages by phase are answered',
    section: ocpp('3.16.3'),
    run: async (probe) => {
      const send = await charging(probe);
      await send(
        ...['L1', 'L2', 'L3', 'N'].map((phase) => sampleOf('Current.Import', phase)),
        ...['L1-N', 'L2-N', 'L3-N'].map((phase) => sampleOf('Voltage', phase)),
        ...['L1-L2', 'L2-L3', 'L3-L1'].map((phase) => ({
          ...sampleOf('Voltage', phase),
          value: '400',
        })),
      );
    },
  },
  {
    id: 'meter.measurands',
    title: 'Each measurand is answered, also with no energy register beside it',
    section: ocpp('4.7'),
    run: async (probe) => {
      const send = await charging(probe);
      await forEach(Object.keys(SAMPLES), (measurand) => send(sampleOf(measurand)));
    },
  },
  {
    id: 'meter.contexts',
    title: 'Each context of a reading is answered',
    section: ocpp('4.7'),
    run: async (probe) => {
      const send = await charging(probe);
      const contexts = `Transaction.Begin Sample.Periodic Sample.Clock Interruption.Begin
        Interruption.End Trigger Other Transaction.End`.split(/\s+/);
      await forEach(contexts, (context) => send(...reading(probe, { context }).sampledValue));
    },
  },
  {
    id: 'meter.decimals',
    title: 'A register in kWh with decimals is answered',
    section: ocpp('4.7'),
    run: async (probe) => {
      const send = await charging(probe);
      await send({ value: (probe.readMeter() / 1000).toFixed(3), unit: 'kWh', format: 'Raw' });
    },
  },
  {
    id: 'meter.signed',
    title: 'A signed reading, whose value is no number, is answered',
    section: ocpp('4.7'),
    run: async (probe) => {
      const send = await charging(probe);
      await send({ value: 'C0FFEE00DEADBEEF', format: 'SignedData' }).catch(
        onlyWarn('the format is experimental, but calibrated meters send it'),
      );
    },
  },
  {
    id: 'meter.several-readings',
    title: 'Several readings in one message are answered',
    section: ocpp('4.7'),
    run: async (probe) => {
      const { transactionId } = await start(probe, { timestamp: ago(3000) });
      const meterValue = [2000, 1000, 0].map((ms) => reading(probe, {}, ago(ms)));
      await meter(probe, { transactionId, meterValue });
    },
  },
  {
    id: 'meter.after-stop',
    title: 'A reading that arrives after the stop of its transaction is answered',
    section: ocpp('4.7'),
    run: async (probe) => {
      const started = await start(probe);
      const meterValue = [reading(probe, { context: 'Transaction.End' })];
      await stop(probe, started);
      await meter(probe, { transactionId: started.transactionId, meterValue }).catch(
        onlyWarn('stations do send this, and their queue waits behind it'),
      );
    },
  },
  {
    id: 'meter.minus-one',
    title: 'A reading with the transaction id -1 is answered',
    section: errata('3.18'),
    run: (probe) => meter(probe, { transactionId: -1 }),
  },
] satisfies Case[];
