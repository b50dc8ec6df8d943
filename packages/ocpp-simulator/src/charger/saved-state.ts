import { check } from '../checks.js';
import { InstalledProfile } from '../model/charging-profiles.js';
import { wholeWh, type Transaction } from '../model/connector.js';
import type { Model } from '../model/model.js';
import { interruptAll } from '../model/transactions.js';
import type { Configuration } from '../ocpp16/keys/configuration.js';
import type { Nameplate } from '../ocpp16/nameplate.js';
import type { Notice, Reporter } from '../ocpp16/reporting/reporter.js';
import type { SecurityEvent, SecurityLog } from '../ocpp16/reporting/security-log.js';
import type { QueuedMessage } from '../ocpp16/reporting/transaction-queue.js';
import { checkRequest } from '../ocpp16/rpc/frames.js';
import type { CertificateStore, SavedCertificates } from '../ocpp16/security/certificate-store.js';
import type { AuthorizationData, ChargingProfile, IdTagInfo } from '../terms.js';

export const STATE_VERSION = 2;

/** The parts of a station that have something to keep. */
export interface StatefulParts {
  readonly model: Model;
  readonly config: Configuration;
  readonly nameplate: Nameplate;
  readonly certificates: CertificateStore;
  readonly reporter: Reporter;
  readonly securityLog: SecurityLog | undefined;
  readonly powerCycle: { boots: number };
}

/** The fields that are rewritten whole when they change. */
interface SavedFields {
  boots: number;
  firmwareVersion: string | null;
  chargerPassword: string | null;
  configuration: [key: string, value: string][];
  /** Connector 0 first. */
  connectors: { operative: boolean; energyWh: number; transaction?: Transaction }[];
  profiles: { connectorId: number; profile: ChargingProfile }[];
  cache: [idTag: string, info: IdTagInfo][];
  transactionIds: [connectorId: number, transactionId: number][];
  notices: readonly Notice[];
  certificates: SavedCertificates | null;
  securityLog: SecurityEvent[];
}

/** A station's file in `stateDir`. One that was never written to has only the first three. */
export interface SavedState extends Partial<SavedFields> {
  version: number;
  evseId: string;
  /** By the number of each message. */
  queue: Record<string, Omit<QueuedMessage, 'transaction'>>;
  savedAt?: number;
  /** Its entries are keyed by the tag in upper case. In version 1 they are a list. */
  localList?: { version: number; entries: Record<string, Required<AuthorizationData>> };
}

export function fieldsOf(parts: StatefulParts): SavedFields {
  const { model, reporter, config } = parts;
  return {
    boots: parts.powerCycle.boots,
    firmwareVersion: parts.nameplate.installedVersion ?? null,
    chargerPassword: config.changedPassword ?? null,
    configuration: config.changes,
    connectors: [model.main, ...model.connectors].map(({ operative, energyWh, transaction }) => ({
      operative,
      energyWh,
      transaction,
    })),
    profiles: model.profiles
      .filter(({ purpose }) => purpose !== 'TxProfile')
      .map(({ connectorId, profile }) => ({ connectorId, profile })),
    cache: [...(model.tags.cache ?? [])],
    transactionIds: Object.entries(reporter.queue.transactionIds).map(([connectorId, id]) => [
      Number(connectorId),
      id,
    ]),
    notices: reporter.notices,
    certificates: parts.certificates.save(),
    securityLog: parts.securityLog?.entries ?? [],
  };
}

function restoreConnectors({ model }: StatefulParts, saved: SavedFields['connectors']): void {
  if (saved.length > model.connectors.length + 1) {
    throw new Error(
      `it holds ${saved.length - 1} connectors, and the station has ${model.connectors.length}`,
    );
  }
  for (const [id, { operative, energyWh, transaction }] of saved.entries()) {
    check.number(`connectors.${id}.energyWh`, energyWh, { max: Number.MAX_SAFE_INTEGER });
    check.oneOf(`connectors.${id}.operative`, operative, [true, false]);
    Object.assign(model.connector(id)!, {
      operative,
      energyWh,
      transaction,
      sampledWh: wholeWh(energyWh),
      alignedWh: wholeWh(energyWh),
    });
  }
}

function restoreQueue({ reporter: { queue } }: StatefulParts, saved: SavedState): void {
  const numbers = Object.keys(saved.queue).map(Number);
  queue.head = numbers[0] ?? 0;
  queue.transactionIds = Object.fromEntries(saved.transactionIds ?? []);
  for (const number of numbers) {
    const message = saved.queue[number];
    check.integer('the number of a queued message', number, { min: queue.tail, max: queue.tail });
    check.oneOf(`queue.${number}.action`, message.action, [
      'StartTransaction',
      'MeterValues',
      'StopTransaction',
    ]);
    const id = message.action === 'StartTransaction' ? {} : { transactionId: 0 };
    checkRequest(message.action, { ...id, ...message.payload });
    queue.messages.push(message);
  }
}

/** Puts a new station in the saved state. */
export function restore(parts: StatefulParts, saved: SavedState): void {
  const { model, config, reporter, securityLog } = parts;
  if (saved.version !== 1 && saved.version !== STATE_VERSION) {
    const version = JSON.stringify(saved.version) ?? 'missing';
    throw new Error(`its version is ${version}, and this release reads 1 to ${STATE_VERSION}`);
  }
  if (saved.evseId !== model.evseId) throw new Error(`it belongs to ${saved.evseId}`);
  parts.powerCycle.boots += saved.boots ?? 0;
  config.changedPassword = saved.chargerPassword ?? undefined;
  if (saved.firmwareVersion) parts.nameplate.install(saved.firmwareVersion);
  if (saved.certificates) parts.certificates.restore(saved.certificates);
  if (securityLog) securityLog.entries = saved.securityLog ?? [];
  for (const [key, value] of saved.configuration ?? []) config.change(key, value);
  model.profiles = (saved.profiles ?? []).map(({ connectorId, profile }) => {
    checkRequest('SetChargingProfile', { connectorId, csChargingProfiles: profile });
    return new InstalledProfile(connectorId, profile);
  });
  model.tags.cache = new Map(saved.cache);
  model.tags.listVersion = saved.localList?.version ?? 0;
  model.tags.list = new Map(
    Object.values(saved.localList?.entries ?? {}).map((entry) => [
      entry.idTag.toUpperCase(),
      entry,
    ]),
  );
  reporter.notices = saved.notices ?? [];
  restoreConnectors(parts, saved.connectors ?? []);
  restoreQueue(parts, saved);
}

/** Closes what was running when the process ended, at the last instant that is known of it. */
export function closeCutTransactions(
  { model, reporter }: StatefulParts,
  savedAt = model.now,
): void {
  const now = model.now;
  model.now = savedAt;
  interruptAll(model, 'PowerLoss');
  model.running = true;
  model.now = now;
  // After a run in scaled time the file is ahead of the clock, and the queue must not go back.
  if (reporter.queue.messages.length > 0) model.resumeFrom(savedAt);
  model.refresh();
}
