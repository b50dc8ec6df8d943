import type { BootOptions, Request } from '../ocpp16/messages/types.js';
import type { StopReason } from '../terms.js';
import { energyRegisterOf } from './energy-register.js';

/** What the central system knows of a station. */
export interface StationRecord {
  evseId: string;
  connected: boolean;
  boots: number;
  /** The last BootNotification. */
  boot?: BootOptions;
  /** The last status of each connector, by its id. */
  statuses: Record<number, string>;
}

/** A transaction as the station reported it. Meter readings are in Wh. */
export interface TransactionRecord {
  transactionId: number;
  evseId: string;
  connectorId: number;
  idTag: string;
  startedAt: string;
  meterStart: number;
  meterLast: number;
  stoppedAt?: string;
  meterStop?: number;
  reason?: StopReason;
}

const MAX_FINISHED_TRANSACTIONS = 100_000;

/** The central system's records of stations and transactions. */
export class Ledger {
  readonly stations = new Map<string, StationRecord>();
  readonly transactions = new Map<number, TransactionRecord>();
  readonly #lastStarted = new WeakMap<StationRecord, TransactionRecord>();
  /** A ring of the ids of finished transactions, whose oldest makes way for the newest. */
  readonly #finishedIds: number[] = [];
  #finishedCount = 0;
  #nextId = 1;

  stationOf(evseId: string): StationRecord {
    let station = this.stations.get(evseId);
    if (!station) {
      station = { evseId, connected: false, boots: 0, statuses: {} };
      this.stations.set(evseId, station);
    }
    return station;
  }

  /** A station that missed the answer sends the same start again, and must get the same id. */
  findResent(
    station: StationRecord,
    { connectorId, idTag, meterStart, timestamp }: Request<'StartTransaction'>,
  ): TransactionRecord | undefined {
    const last = this.#lastStarted.get(station);
    if (!last || last.stoppedAt || last.connectorId !== connectorId) return undefined;
    const isSame =
      last.startedAt === timestamp && last.meterStart === meterStart && last.idTag === idTag;
    return isSame ? last : undefined;
  }

  start(
    station: StationRecord,
    { connectorId, idTag, meterStart, timestamp }: Request<'StartTransaction'>,
  ): TransactionRecord {
    const transaction = {
      transactionId: this.#nextId++,
      evseId: station.evseId,
      connectorId,
      idTag,
      startedAt: timestamp,
      meterStart,
      meterLast: meterStart,
    };
    this.transactions.set(transaction.transactionId, transaction);
    this.#lastStarted.set(station, transaction);
    return transaction;
  }

  meter(station: StationRecord, { transactionId, meterValue }: Request<'MeterValues'>): void {
    const transaction = this.#running(station, transactionId);
    if (!transaction) return;
    for (const each of meterValue) {
      transaction.meterLast = energyRegisterOf(each) ?? transaction.meterLast;
    }
  }

  /** Gives the transaction, unless it is unknown or was stopped before. */
  stop(
    station: StationRecord,
    { transactionId, meterStop, timestamp, reason = 'Local' }: Request<'StopTransaction'>,
  ): TransactionRecord | undefined {
    const transaction = this.#running(station, transactionId);
    if (!transaction) return undefined;
    const slot = this.#finishedCount++ % MAX_FINISHED_TRANSACTIONS;
    this.transactions.delete(this.#finishedIds[slot]);
    this.#finishedIds[slot] = transactionId;
    const ending = { meterLast: meterStop, meterStop, stoppedAt: timestamp, reason };
    return Object.assign(transaction, ending);
  }

  #running(station: StationRecord, transactionId = -1): TransactionRecord | undefined {
    const transaction = this.transactions.get(transactionId);
    return transaction?.evseId === station.evseId && !transaction.stoppedAt
      ? transaction
      : undefined;
  }
}
