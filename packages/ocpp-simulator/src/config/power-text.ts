import { checkSupply } from '../charger/check-options.js';
import { check } from '../checks.js';
import type { Supply } from '../model/connector.js';

const FORM = /^(?:([13])[x×*])?(\d+(?:\.\d+)?)(a|kw|w)(?:[@/]?(\d+(?:\.\d+)?)v)?(ac|dc)?$/;
const MAX_SINGLE_PHASE_W = 7400;
const MAX_AC_W = 44_000;
const VOLTS = { AC: 230, DC: 400 };

/** A rating from text such as `16A`, `3x32A`, `22kW`, `32A@120V` or `50kW DC`. */
export function parsePower(field: string, text: string): Partial<Supply> {
  const parts = FORM.exec(text.toLowerCase().replace(/\s/g, '').replace(',', '.'));
  if (!parts)
    throw check.invalid(field, 'written like 16A, 3x32A, 22kW, 32A@120V or 50kW DC', text);
  const [, givenPhases, amount, unit, givenVolts, kind] = parts;
  const watts = unit === 'a' ? 0 : Number(amount) * (unit === 'kw' ? 1000 : 1);
  const current = kind === 'dc' || (!kind && !givenPhases && watts > MAX_AC_W) ? 'DC' : 'AC';
  const usualPhases = current === 'AC' && watts > MAX_SINGLE_PHASE_W ? 3 : 1;
  const phases = Number(givenPhases ?? usualPhases) as Supply['phases'];
  const volts = Number(givenVolts ?? VOLTS[current]);
  const power = {
    amps: unit === 'a' ? Number(amount) : watts / volts / phases,
    volts,
    phases,
    current,
  } as const;
  checkSupply(field, power);
  return power;
}
