import { formatDateTime } from '../dates.js';
import type { Supply } from '../model/connector.js';
import type { Model } from '../model/model.js';
import { connectorSnapshot, type ConnectorSnapshot } from '../model/snapshot.js';
import type { BrandProfile } from '../ocpp16/handlers/brand.js';
import type { Configuration } from '../ocpp16/keys/configuration.js';
import type { CsmsAddress } from '../ocpp16/link/csms-address.js';
import type { Link } from '../ocpp16/link/link.js';
import type { FirmwareUpdater } from '../ocpp16/maintenance/firmware-updater.js';
import type { LogUploader } from '../ocpp16/maintenance/log-uploader.js';
import type { PowerCycle } from '../ocpp16/maintenance/power-cycle.js';
import type {
  BootOptions,
  DiagnosticsStatus,
  SignedFirmwareStatus,
} from '../ocpp16/messages/types.js';
import type { Nameplate } from '../ocpp16/nameplate.js';
import type { ConnectionState } from '../ocpp16/reporting/events.js';
import type { Reporter } from '../ocpp16/reporting/reporter.js';
import type { ConnectorState } from '../terms.js';

/** A copy of a station's state at one instant. It holds no password or key. */
export interface ChargerSnapshot {
  evseId: string;
  connected: boolean;
  connection: ConnectionState;
  /** While not connected: the last cause, such as a refused dial with its HTTP status. */
  offlineReason?: string;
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

export interface SnapshotParts {
  readonly model: Model;
  readonly config: Configuration;
  readonly nameplate: Nameplate;
  readonly location: ChargerSnapshot['location'];
  readonly brandProfile: BrandProfile | undefined;
  readonly address: CsmsAddress;
  readonly link: Link;
  readonly reporter: Reporter;
  readonly powerCycle: PowerCycle;
  readonly firmware: FirmwareUpdater;
  readonly uploader: LogUploader;
}

export function snapshotOf(parts: SnapshotParts): ChargerSnapshot {
  const { model, link, location, powerCycle } = parts;
  const { boot } = parts.nameplate;
  const now = model.catchUp();
  const connectors = model.connectors.map((connector) => connectorSnapshot(model, connector));
  return {
    evseId: model.evseId,
    connected: link.state === 'Connected',
    connection: link.state,
    offlineReason: link.offlineReason,
    state: connectors[0].status,
    stationState: model.main.status,
    power: { ...model.supply },
    firmwareVersion: boot.firmwareVersion ?? '',
    firmwareStatus: parts.firmware.status,
    diagnosticsStatus: parts.uploader.status,
    boot: { ...boot },
    location: location && { ...location },
    brand: parts.brandProfile?.name,
    csmsUrl: parts.address.publicUrl,
    boots: powerCycle.boots,
    uptimeMs: now - powerCycle.bootedAt,
    queuedMessages: parts.reporter.queue.messages.length,
    currentLimitAmps: model.main.currentLimitAmps,
    powerW: connectors.reduce((sum, { powerW }) => sum + powerW, 0),
    energyWh: connectors.reduce((sum, { energyWh }) => sum + energyWh, 0),
    connectors,
  };
}

/** The text of a diagnostics file. */
export function diagnosticsOf(parts: SnapshotParts): string {
  const { now, profiles, reservations } = parts.model;
  const configuration = parts.config.entries();
  const report = {
    at: formatDateTime(now),
    ...snapshotOf(parts),
    profiles,
    reservations,
    configuration,
  };
  return `${JSON.stringify(report, undefined, 2)}\n`;
}
