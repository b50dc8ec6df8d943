import type { MeterValue } from '../ocpp16/messages/types.js';

const ENERGY_REGISTER = 'Energy.Active.Import.Register';

/** The reading of the energy register among a meter value's samples, in Wh. */
export function energyRegisterOf({ sampledValue }: MeterValue): number | undefined {
  const sample = sampledValue.find(
    ({ phase, measurand = ENERGY_REGISTER }) => !phase && measurand === ENERGY_REGISTER,
  );
  const energyWh = Number(sample?.value) * (sample?.unit === 'kWh' ? 1000 : 1);
  return Number.isFinite(energyWh) ? energyWh : undefined;
}
