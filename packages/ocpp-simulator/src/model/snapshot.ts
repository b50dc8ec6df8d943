import { formatDateTime } from '../dates.js';
import type { ChargePointErrorCode, ConnectorState } from '../terms.js';
import { wholeWh, type Connector, type Transaction } from './connector.js';
import type { Model } from './model.js';

/** A copy of the state of a transaction at one instant. */
export interface TransactionSnapshot {
  connectorId: number;
  /** Absent until the central system has answered StartTransaction. */
  transactionId?: number;
  idTag: string;
  startedAt: string;
  meterStartWh: number;
  /** Delivered in this transaction. */
  energyWh: number;
  /** Present once the answer to StartTransaction has refused the tag. */
  refused?: true;
}

/** A copy of the state of a connector at one instant. */
export interface ConnectorSnapshot {
  connectorId: number;
  status: ConnectorState;
  errorCode: ChargePointErrorCode;
  /** False from ChangeAvailability on, also while the change is only scheduled. */
  operative: boolean;
  plugged: boolean;
  /** The meter's register. */
  energyWh: number;
  powerW: number;
  /** What the running transaction is offered; 0 without one. */
  limitW: number;
  /** For each phase in use. */
  currentA: number;
  currentLimitAmps?: number;
  /** Present while a vehicle with a battery is plugged in. */
  socPercent?: number;
  reservationId?: number;
  transaction?: TransactionSnapshot;
}

export function transactionSnapshot(model: Model, transaction: Transaction): TransactionSnapshot {
  const { connectorId, id, idTag, startedAt, meterStartWh, meterStopWh } = transaction;
  const registerWh = meterStopWh ?? wholeWh(model.connector(connectorId)!.energyWh);
  return {
    connectorId,
    transactionId: id,
    idTag,
    startedAt: formatDateTime(startedAt),
    meterStartWh,
    energyWh: registerWh - meterStartWh,
    ...(transaction.refused && { refused: true }),
  };
}

export function connectorSnapshot(model: Model, connector: Connector): ConnectorSnapshot {
  const { id, status, errorCode, operative, powerW, transaction } = connector;
  return {
    connectorId: id,
    status,
    errorCode,
    operative,
    plugged: connector.cable !== 'none',
    energyWh: wholeWh(connector.energyWh),
    powerW,
    limitW: connector.offeredW,
    currentA: powerW / model.supply.volts / connector.phases,
    currentLimitAmps: connector.currentLimitAmps,
    socPercent: connector.battery?.socPercent,
    reservationId: model.reservationOn(connector)?.id,
    transaction: transaction && transactionSnapshot(model, transaction),
  };
}
