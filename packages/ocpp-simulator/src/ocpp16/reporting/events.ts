import { EventEmitter } from 'node:events';
import type { OcppError } from '../../errors.js';
import type { TransactionSnapshot } from '../../model/snapshot.js';
import type { Problem } from '../../problems.js';
import type { ChargePointErrorCode, ConnectorState, StopReason } from '../../terms.js';
import type { Response, TransactionAction } from '../messages/types.js';
import type { Frame } from '../rpc/frames.js';
import type { CallReport } from '../rpc/roles.js';

/** `Connected` means that the socket is open and the boot is accepted. */
export type ConnectionState = 'Disconnected' | 'Connecting' | 'Connected' | 'Reconnecting';

/** A frame with its station and that station's time. Keys and passwords in it are masked. */
export interface TrafficFrame extends Frame {
  ts: string;
  evseId: string;
}

/** Text that is no frame, up to 2,000 characters of it. */
export interface TrafficText {
  ts: string;
  evseId: string;
  dir: Frame['dir'];
  text: string;
}

/** A new status of a connector, or with 0 of the station itself. */
export interface StatusChange {
  connectorId: number;
  status: ConnectorState;
  previous: ConnectorState;
  errorCode: ChargePointErrorCode;
}

/** A transaction as it ended. */
export interface StoppedTransaction extends TransactionSnapshot {
  stoppedAt: string;
  meterStopWh: number;
  reason: StopReason;
}

/** Events come in order, just after the change that they tell of, so a listener may act at once. */
export interface ChargerEvents {
  connection: [state: ConnectionState];
  /** Every answer to a BootNotification. */
  boot: [response: Response<'BootNotification'>];
  status: [change: StatusChange];
  plug: [change: { connectorId: number; plugged: boolean }];
  transactionStarted: [transaction: TransactionSnapshot];
  /** The central system has given the transaction its id. */
  transactionConfirmed: [transaction: TransactionSnapshot];
  transactionStopped: [transaction: StoppedTransaction];
  /** The central system has answered the stop of a transaction. */
  transactionDelivered: [transaction: TransactionSnapshot];
  /** A transaction message was given up. */
  messageDropped: [message: { action: TransactionAction; payload: object }];
  /** One of the station's own calls has ended. */
  call: [report: CallReport];
  frame: [frame: TrafficFrame];
  firmware: [status: string];
  /** The central system sent something wrong. It comes as a `warning` too. */
  problem: [problem: Problem];
  /** Something went wrong and the station goes on: a problem, a failed dial, a clock that is ahead. */
  warning: [error: OcppError];
}

/** Emits `message` for each frame of every station in the process, and `text` for what is none. */
export const trafficBus = new EventEmitter<{
  message: [frame: TrafficFrame];
  text: [text: TrafficText];
}>().setMaxListeners(0);

/** Emits a station's events. No listener runs in the middle of a change. */
export class Announcer {
  readonly #emitter: EventEmitter;

  constructor(emitter: EventEmitter) {
    this.#emitter = emitter;
  }

  listens(event: keyof ChargerEvents): boolean {
    return this.#emitter.listenerCount(event) > 0;
  }

  announce<E extends keyof ChargerEvents>(event: E, ...values: ChargerEvents[E]): void {
    if (this.listens(event)) queueMicrotask(() => this.#emitter.emit(event, ...values));
  }

  warn(error: OcppError): void {
    this.announce('warning', error);
  }
}
