import type { ChargerSnapshot } from '../../charger/snapshot.js';
import { frequencyHz, temperatureCelsius } from '../../model/metering.js';
import type { ConnectorSnapshot } from '../../model/snapshot.js';
import type { ConnectorState } from '../../terms.js';
import type { AceDevice } from './device.js';

export const CATEGORIES = [
  'generic',
  'generic2',
  'states',
  'meter1',
  'meter2',
  'meter4',
  'temp',
  'ocpp',
  'comm',
  'display',
  'MbusTCP',
] as const;

type Category = (typeof CATEGORIES)[number];

export interface AceProperty {
  id: string;
  type: number;
  len: number;
  cat: Category;
  value: string | number;
}

const TYPE = { uint8: 5, uint32: 7, float: 8, text: 9, uint64: 27 };

const SOCKETS = [
  { limit: '2129_0', meter: '2221', state: '2501', category: 'meter1' },
  { limit: '3129_0', meter: '3221', state: '2502', category: 'meter2' },
] as const;

const STATUS_NUMBERS: Record<ConnectorState, number> = {
  Available: 4,
  Preparing: 9,
  SuspendedEV: 10,
  Charging: 11,
  Finishing: 17,
  Faulted: 27,
  Reserved: 33,
  Unavailable: 34,
  SuspendedEVSE: 36,
};
const CABLE_CONNECTED = 7;

function number(id: string, cat: Category, type: number, value: number): AceProperty {
  return { id, type, len: 0, cat, value: Number(value.toFixed(3)) };
}

function text(id: string, cat: Category, value = ''): AceProperty {
  return { id, type: TYPE.text, len: value.length, cat, value };
}

function socketProperties({ power }: ChargerSnapshot, connector: ConnectorSnapshot): AceProperty[] {
  const { connectorId, status, plugged, currentA, powerW, energyWh } = connector;
  const { limit, meter, state, category } = SOCKETS[connectorId - 1];
  const measured = (index: string, value: number): AceProperty =>
    number(`${meter}_${index}`, category, TYPE.float, value);
  const perPhase = (indexes: string[], value: number): AceProperty[] =>
    indexes.map((index, phase) => measured(index, phase < power.phases ? value : 0));
  const statusNumber = status === 'Preparing' && plugged ? CABLE_CONNECTED : STATUS_NUMBERS[status];
  return [
    number(limit, 'generic', TYPE.float, connector.currentLimitAmps ?? power.amps),
    ...perPhase(['3', '4', '5'], power.volts),
    ...perPhase(['A', 'B', 'C'], currentA),
    measured('12', frequencyHz(power)),
    measured('16', powerW),
    measured('22', energyWh),
    number(`${state}_1`, 'states', TYPE.uint8, status === 'Charging' ? 3 : 2),
    number(`${state}_2`, 'states', TYPE.uint8, statusNumber),
  ];
}

/** Every property, read from the station as it is now. */
export function readProperties({ charger, plugAndCharge }: AceDevice): AceProperty[] {
  const station = charger.snapshot();
  const { evseId, boot, connectors, power, csmsUrl } = station;
  const csms = csmsUrl ? new URL(csmsUrl) : undefined;
  const ratedAmps = power.amps * connectors.length;
  const load = connectors.reduce((amps, { currentA }) => amps + currentA, 0) / ratedAmps || 0;
  return [
    text('2050_0', 'generic', boot.chargePointModel),
    text('2051_0', 'generic', boot.chargePointSerialNumber ?? evseId),
    text('2053_0', 'generic', evseId),
    text('2054_0', 'generic', station.firmwareVersion),
    text('2055_0', 'generic', boot.chargePointVendor),
    number('2056_0', 'generic', TYPE.uint32, station.boots),
    number('205E_0', 'generic', TYPE.uint8, connectors.length),
    number('205F_0', 'generic', TYPE.uint8, connectors.some(({ operative }) => operative) ? 0 : 2),
    number('2060_0', 'generic', TYPE.uint64, Math.round(station.uptimeMs)),
    number('2062_0', 'generic', TYPE.float, station.currentLimitAmps ?? ratedAmps),
    number('2126_0', 'generic', TYPE.uint8, plugAndCharge ? 0 : 2),
    number('2201_0', 'temp', TYPE.float, temperatureCelsius(load)),
    number('2086_0', 'ocpp', TYPE.uint32, charger.getHeartbeatPeriodMs() / 1000),
    text('2071_1', 'comm', csms?.origin),
    text('2071_2', 'comm', csms?.pathname),
    text('20F0_3', 'comm', csmsUrl),
    ...connectors
      .slice(0, SOCKETS.length)
      .flatMap((connector) => socketProperties(station, connector)),
  ];
}
