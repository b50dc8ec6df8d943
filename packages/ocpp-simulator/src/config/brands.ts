import { existsSync } from 'node:fs';
import { checkBrand } from '../charger/check-options.js';
import { check } from '../checks.js';
import type { BrandProfile } from '../ocpp16/handlers/brand.js';
import { inPlace, readConfigFile } from './config-file.js';

const DEFAULT_FILE = 'brand-profiles.json';

/** Examples of how makes differ. They are not measurements of the real products. */
export const brandProfiles: Readonly<
  Record<'generic' | 'etrel' | 'alfen' | 'peblar', BrandProfile>
> = {
  generic: { name: 'generic', config: { mode: 'lenient' }, firmware: { rebootAfterInstall: true } },
  etrel: { name: 'etrel', config: { mode: 'lenient' }, firmware: { rebootAfterInstall: true } },
  alfen: {
    name: 'alfen',
    config: {
      mode: 'strict',
      allowedKeys: [
        'HeartbeatInterval',
        'MeterValueSampleInterval',
        'NumberOfConnectors',
        'PW-SetChargerPassword',
      ],
    },
    firmware: { rebootAfterInstall: true },
  },
  peblar: {
    name: 'peblar',
    allowedActions: [
      'ChangeAvailability',
      'ClearChargingProfile',
      'DataTransfer',
      'GetCompositeSchedule',
      'GetConfiguration',
      'GetDiagnostics',
      'RemoteStartTransaction',
      'RemoteStopTransaction',
      'Reset',
      'SetChargingProfile',
      'TriggerMessage',
      'UpdateFirmware',
    ],
    config: { mode: 'strict', allowedKeys: ['HeartbeatInterval', 'MeterValueSampleInterval'] },
    firmware: { rebootAfterInstall: false },
    supportedProfiles: ['Core', 'FirmwareManagement', 'SmartCharging', 'RemoteTrigger'],
  },
};

interface BrandCatalog {
  /** By name, in lower case. */
  brands: Map<string, BrandProfile>;
  defaultName?: string;
}

/** The shipped brands, and over them those of a file of the form `{ default, brands }`. */
export function readBrands(
  file = existsSync(DEFAULT_FILE) ? DEFAULT_FILE : undefined,
): BrandCatalog {
  const brands = new Map(Object.entries(brandProfiles));
  if (file === undefined) return { brands };
  const parsed = readConfigFile(file);
  return inPlace(file, () => {
    const content = check.record('the file', parsed);
    for (const [name, given] of Object.entries(check.record('brands', content.brands))) {
      const profile = { name, ...check.record(`brands.${name}`, given) };
      checkBrand(`brands.${name}`, profile);
      brands.set(name.toLowerCase(), profile);
    }
    if (content.default == null) return { brands };
    const catalog = { brands, defaultName: check.text('default', content.default, 100) };
    findBrand(catalog, catalog.defaultName, 'default');
    return catalog;
  });
}

export function findBrand({ brands }: BrandCatalog, name: string, field = 'brand'): BrandProfile {
  const brand = brands.get(String(name).trim().toLowerCase());
  if (!brand) throw check.invalid(field, `one of ${[...brands.keys()].join(', ')}`, name);
  return brand;
}
