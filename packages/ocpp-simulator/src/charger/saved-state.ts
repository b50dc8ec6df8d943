import { checkInteger, checkNumber, checkOneOf } from '../checks.js';
import type { Notice } from '../ocpp16/reporting/reporter.js';
import type { QueuedMessage } from '../ocpp16/reporting/transaction-queue.js';
import type { SecurityEvent } from '../ocpp16/reporting/security-log.js';
import { checkRequest } from '../ocpp16/rpc/frames.js';
import type { SavedCertificates } from '../ocpp16/security/certificate-store.js';
import { InstalledProfile } from '../model/charging-profiles.js';
import type { Transaction } from '../model/connector.js';
import { interruptAll } from '../model/transactions.js';
import type { AuthorizationData, ChargingProfile, IdTagInfo } from '../terms.js';
import type { Controller } from './controller.js';

export const STATE_VERSION = 1;

/** The parts that are rewritten whole when they change. */
interface SavedParts {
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
export interface SavedState extends Partial<SavedParts> {
  version: number;
  evseId: string;
  /** By the number of each message. */
  queue: Record<string, Omit<QueuedMessage, 'transaction'>>;
  savedAt?: number;
  localList?: { version: number; entries: Required<AuthorizationData>[] };
}

export function partsOf(controller: Controller): SavedParts {
  const { station, reporter, settings, chargerPassword } = controller;
  return {
    boots: controller.boots,
    firmwareVersion: controller.installedVersion ?? null,
    chargerPassword:
      chargerPassword === settings.chargerPassword ? null : (chargerPassword ?? null),
    configuration: station.config.changes,
    connectors: [station.main, ...station.connectors].map(
      ({ operative, energyWh, transaction }) => ({ operative, energyWh, transaction }),
    ),
    profiles: station.profiles
      .filter(({ purpose }) => purpose !== 'TxProfile')
      .map(({ connectorId, profile }) => ({ connectorId, profile })),
    cache: [...(station.tags.cache ?? [])],
    transactionIds: Object.entries(reporter.queue.transactionIds).map(([connectorId, id]) => [
      Number(connectorId),
      id,
    ]),
    notices: reporter.notices,
    certificates: controller.savedCertificates ?? null,
    securityLog: controller.securityLog?.entries ?? [],
  };
}

function restoreConnectors({ station }: Controller, saved: SavedParts['connectors']): void {
  if (saved.length > station.connectors.length + 1) {
    throw new Error(
      `it holds ${saved.length - 1} connectors, and the station has ${station.connectors.length}`,
    );
  }
  for (const [id, { operative, energyWh, transaction }] of saved.entries()) {
    checkNumber(`connectors.${id}.energyWh`, energyWh, 0, Number.MAX_SAFE_INTEGER);
    checkOneOf(`connectors.${id}.operative`, operative, [true, false]);
    Object.assign(station.connector(id)!, { operative, energyWh, transaction });
  }
}

function restoreQueue({ reporter: { queue } }: Controller, saved: SavedState): void {
  const numbers = Object.keys(saved.queue).map(Number);
  queue.head = numbers[0] ?? 0;
  queue.transactionIds = Object.fromEntries(saved.transactionIds ?? []);
  for (const number of numbers) {
    const message = saved.queue[number];
    checkInteger('the number of a queued message', number, queue.tail, queue.tail);
    checkOneOf(`queue.${number}.action`, message.action, [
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
export function restore(controller: Controller, saved: SavedState): void {
  const { station, reporter, securityLog } = controller;
  if (saved.version !== STATE_VERSION) {
    const version = JSON.stringify(saved.version) ?? 'missing';
    throw new Error(`its version is ${version}, and this release reads ${STATE_VERSION}`);
  }
  if (saved.evseId !== controller.evseId) throw new Error(`it belongs to ${saved.evseId}`);
  controller.boots += saved.boots ?? 0;
  controller.chargerPassword = saved.chargerPassword ?? controller.chargerPassword;
  if (saved.firmwareVersion) controller.setFirmwareVersion(saved.firmwareVersion);
  if (saved.certificates) controller.certificates.restore(saved.certificates);
  if (securityLog) securityLog.entries = saved.securityLog ?? [];
  for (const [key, value] of saved.configuration ?? []) station.config.change(key, value);
  station.profiles = (saved.profiles ?? []).map(({ connectorId, profile }) => {
    checkRequest('SetChargingProfile', { connectorId, csChargingProfiles: profile });
    return new InstalledProfile(connectorId, profile);
  });
  station.tags.cache = new Map(saved.cache);
  station.tags.listVersion = saved.localList?.version ?? 0;
  station.tags.list = new Map(
    saved.localList?.entries.map((entry) => [entry.idTag.toUpperCase(), entry]),
  );
  reporter.notices = saved.notices ?? [];
  restoreConnectors(controller, saved.connectors ?? []);
  restoreQueue(controller, saved);
}

/** Closes what was running when the process ended, at the last instant that is known of it. */
export function closeCutTransactions(
  { station, reporter }: Controller,
  savedAt = station.now,
): void {
  const now = station.now;
  station.now = savedAt;
  interruptAll(station, 'PowerLoss');
  station.running = true;
  station.now = now;
  // After a run in scaled time the file is ahead of the clock, and the queue must not go back.
  if (reporter.queue.messages.length > 0) station.resumeFrom(savedAt);
  station.refresh();
}
