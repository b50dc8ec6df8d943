import { existsSync } from 'node:fs';
import { checkRecord, checkText, invalid } from '../checks.js';
import { checkBrand } from '../charger/check-options.js';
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
  const content = readConfigFile(file);
  return inPlace(file, () => {
    checkRecord('the file', content);
    checkRecord('brands', content.brands);
    for (const [name, given] of Object.entries(content.brands)) {
      checkRecord(`brands.${name}`, given);
      const profile = { name, ...given };
      checkBrand(`brands.${name}`, profile);
      brands.set(name.toLowerCase(), profile);
    }
    if (content.default == null) return { brands };
    checkText('default', content.default, 100);
    const catalog = { brands, defaultName: content.default as string };
    findBrand(catalog, catalog.defaultName, 'default');
    return catalog;
  });
}

export function findBrand({ brands }: BrandCatalog, name: string, field = 'brand'): BrandProfile {
  const brand = brands.get(String(name).trim().toLowerCase());
  if (!brand) throw invalid(field, `one of ${[...brands.keys()].join(', ')}`, name);
  return brand;
}
