import { measurands, type Measurand } from '../../terms.js';

const featureProfiles = [
  'Core',
  'FirmwareManagement',
  'LocalAuthListManagement',
  'Reservation',
  'SmartCharging',
  'RemoteTrigger',
] as const;

export type FeatureProfile = (typeof featureProfiles)[number];

type List<T extends string = string> = readonly T[];

const energyOnly: List<Measurand> = ['Energy.Active.Import.Register'];
const nothing: List<Measurand> = [];

const writable = {
  AllowOfflineTxForUnknownId: false,
  AuthorizationCacheEnabled: true,
  AuthorizationKey: '',
  AuthorizeRemoteTxRequests: false,
  ClockAlignedDataInterval: 0,
  ConnectionTimeOut: 60,
  ConnectorPhaseRotation: ['NotApplicable'] as List,
  CpoName: '',
  HeartbeatInterval: 300,
  LocalAuthListEnabled: true,
  LocalAuthorizeOffline: true,
  LocalPreAuthorize: false,
  MaxEnergyOnInvalidId: 0,
  MessageTimeout: 30,
  MeterValuesAlignedData: energyOnly,
  MeterValuesSampledData: energyOnly,
  MeterValueSampleInterval: 60,
  MinimumStatusDuration: 0,
  ResetRetries: 1,
  SecurityProfile: 0,
  StopTransactionMaxMeterValues: 500,
  StopTransactionOnEVSideDisconnect: true,
  StopTransactionOnInvalidId: true,
  StopTxnAlignedData: nothing,
  StopTxnSampledData: nothing,
  TransactionMessageAttempts: 3,
  TransactionMessageRetryInterval: 60,
  UnlockConnectorOnEVSideDisconnect: true,
  WebSocketPingInterval: 30,
};

const readOnly = {
  AdditionalRootCertificateCheck: false,
  CertificateSignedMaxChainSize: 10_000,
  CertificateStoreMaxLength: 20,
  ChargeProfileMaxStackLevel: 10,
  ChargingScheduleAllowedChargingRateUnit: ['Current', 'Power'] as List,
  ChargingScheduleMaxPeriods: 100,
  ConnectorSwitch3to1PhaseSupported: true,
  GetConfigurationMaxKeys: 100,
  LocalAuthListMaxLength: 100_000,
  MaxChargingProfilesInstalled: 100,
  MeterValuesAlignedDataMaxLength: measurands.length as number,
  MeterValuesSampledDataMaxLength: measurands.length as number,
  NumberOfConnectors: 1,
  ReserveConnectorZeroSupported: true,
  SendLocalListMaxLength: 10_000,
  StopTxnAlignedDataMaxLength: measurands.length as number,
  StopTxnSampledDataMaxLength: measurands.length as number,
  SupportedFeatureProfiles: featureProfiles as List<FeatureProfile>,
  SupportedFileTransferProtocols: ['FTP', 'FTPS', 'HTTP', 'HTTPS'] as List,
};

/** The standard keys. The type of a default is the type of its key. */
export const defaultValues = { ...writable, ...readOnly };

export type Values = typeof defaultValues;
export type Key = keyof Values;

export const keys = (Object.keys(defaultValues) as Key[]).sort();

const keysByLowerCase = new Map(keys.map((key) => [key.toLowerCase(), key]));

export function findKey(name: string): Key | undefined {
  return keysByLowerCase.get(name.toLowerCase());
}

export function isReadOnly(key: Key): boolean {
  return key in readOnly;
}

const MAX_INTEGER = 2 ** 31 - 1;
const ranges: Partial<Record<Key, [min: number, max: number]>> = {
  MessageTimeout: [1, MAX_INTEGER],
  SecurityProfile: [0, 3],
  StopTransactionMaxMeterValues: [2, MAX_INTEGER],
};

const listItems: Partial<Record<Key, List>> = {
  ChargingScheduleAllowedChargingRateUnit: readOnly.ChargingScheduleAllowedChargingRateUnit,
  MeterValuesAlignedData: measurands,
  MeterValuesSampledData: measurands,
  StopTxnAlignedData: measurands,
  StopTxnSampledData: measurands,
  SupportedFeatureProfiles: featureProfiles,
  SupportedFileTransferProtocols: readOnly.SupportedFileTransferProtocols,
};

const PHASE_ROTATION = /^(?:(\d+)\.)?(?:NotApplicable|Unknown|RST|RTS|SRT|STR|TRS|TSR)$/i;

function parseList(key: Key, text: string, values: Values): List | undefined {
  const given = text.trim() === '' ? [] : text.split(',').map((item) => item.trim());
  const allowed = listItems[key];
  if (!allowed) {
    const fits = (item: string): boolean => {
      const match = PHASE_ROTATION.exec(item);
      return match !== null && Number(match[1] ?? 0) <= values.NumberOfConnectors;
    };
    return given.length > 0 && given.every(fits) ? given : undefined;
  }
  const items = given.map((item) =>
    allowed.find((name) => name.toLowerCase() === item.toLowerCase()),
  );
  const maxLength = (values[`${key}MaxLength` as Key] as number | undefined) ?? Infinity;
  if (items.includes(undefined) || items.length > maxLength) return undefined;
  return [...new Set(items as string[])];
}

/** The value that a text stands for, or `undefined` if the key cannot have it. */
export function parseValue(key: Key, text: string, values: Values): Values[Key] | undefined {
  switch (typeof defaultValues[key]) {
    case 'boolean':
      return /^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : undefined;
    case 'number': {
      const [min, max] = ranges[key] ?? [0, MAX_INTEGER];
      const value = Number(text);
      return /^\d+$/.test(text) && value >= min && value <= max ? value : undefined;
    }
    case 'string':
      return key !== 'AuthorizationKey' || /^(?:[\da-f]{2}){16,20}$/i.test(text) ? text : undefined;
    default:
      return parseList(key, text, values);
  }
}

/** What a key takes, for an error message. */
export function describeValue(key: Key): string {
  if (key === 'AuthorizationKey') return '32 to 40 hexadecimal digits, in pairs';
  if (key === 'ConnectorPhaseRotation') return 'a list such as 0.RST,1.RTS';
  if (key in listItems) return `a comma-separated list of ${listItems[key]!.join(', ')}`;
  if (typeof defaultValues[key] === 'boolean') return 'true or false';
  const [min, max] = ranges[key] ?? [0, MAX_INTEGER];
  return `a whole number from ${min} to ${max}`;
}
