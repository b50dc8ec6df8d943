import type { ConnectionState } from '../ocpp16/link/link.js';
import type {
  BootOptions,
  DiagnosticsStatus,
  SignedFirmwareStatus,
} from '../ocpp16/messages/types.js';
import type { Supply } from '../model/connector.js';
import { connectorSnapshot, type ConnectorSnapshot } from '../model/snapshot.js';
import type { ConnectorState } from '../terms.js';
import type { Controller } from './controller.js';
import { csmsUrlOf } from '../ocpp16/link/endpoint.js';

/** A copy of a station's state at one instant. It holds no password or key. */
export interface ChargerSnapshot {
  evseId: string;
  connected: boolean;
  connection: ConnectionState;
  /** The status of connector 1. */
  state: ConnectorState;
  /** The status of connector 0. */
  stationState: ConnectorState;
  power: Supply;
  firmwareVersion: string;
  /** The last that was reported. */
  firmwareStatus: SignedFirmwareStatus;
  diagnosticsStatus: DiagnosticsStatus;
  boot: BootOptions;
  location?: { id?: string; name?: string };
  brand?: string;
  csmsUrl?: string;
  /** How often the station has started, the first time included. */
  boots: number;
  uptimeMs: number;
  /** Transaction messages that are not delivered yet. */
  queuedMessages: number;
  currentLimitAmps?: number;
  /** The sum of all connectors, as is `energyWh`. */
  powerW: number;
  energyWh: number;
  connectors: ConnectorSnapshot[];
}

/** An address without the credentials and the query that may be in it. */
function publicAddress(address: string | undefined): string | undefined {
  if (address === undefined || !/[@?]/.test(address)) return address;
  if (!URL.canParse(address)) return undefined;
  const { protocol, host, pathname } = new URL(address);
  return `${protocol}//${host}${pathname}`;
}

export function snapshotOf(controller: Controller): ChargerSnapshot {
  const { station, link, boot, settings } = controller;
  const now = station.catchUp();
  const connectors = station.connectors.map((connector) => connectorSnapshot(station, connector));
  return {
    evseId: controller.evseId,
    connected: link.state === 'Connected',
    connection: link.state,
    state: connectors[0].status,
    stationState: station.main.status,
    power: { ...station.supply },
    firmwareVersion: boot.firmwareVersion ?? '',
    firmwareStatus: controller.firmwareStatus,
    diagnosticsStatus: controller.diagnosticsStatus,
    boot: { ...boot },
    location: settings.location && { ...settings.location },
    brand: settings.brandProfile?.name,
    csmsUrl: publicAddress(csmsUrlOf(settings)),
    boots: controller.boots,
    uptimeMs: now - controller.bootedAt,
    queuedMessages: controller.reporter.queue.messages.length,
    currentLimitAmps: station.main.currentLimitAmps,
    powerW: connectors.reduce((sum, { powerW }) => sum + powerW, 0),
    energyWh: connectors.reduce((sum, { energyWh }) => sum + energyWh, 0),
    connectors,
  };
}
