import { spanOn, type Timer } from '../../clock.js';
import { formatDateTime } from '../../dates.js';
import type { Connector, Reading, Transaction } from '../../model/connector.js';
import type { Model } from '../../model/model.js';
import { transactionSnapshot } from '../../model/snapshot.js';
import { judgeTag } from '../../model/transactions.js';
import type { ChargePointErrorCode, StopReason } from '../../terms.js';
import type { Request, StationAction } from '../messages/types.js';
import type { RpcPeer, Settle } from '../rpc/peer.js';
import type { ClockWatch } from './clock-watch.js';
import { meterValueOf, transactionDataOf } from './meter-values.js';
import {
  TransactionQueue,
  type QueuedMessage,
  type QueueParts,
  type TransactionAnswer,
} from './transaction-queue.js';

/** Past these, the oldest notice goes, and an idle connector's aligned values are skipped. */
const MAX_NOTICES = 1000;
const MAX_BACKLOG = 10_000;

export interface Notice {
  action: StationAction;
  payload: object;
}

interface ReporterParts extends QueueParts {
  readonly model: Model;
  readonly clockWatch: ClockWatch;
}

type Status = Request<'StatusNotification'>;

function isSameStatus(
  sent: Status | undefined,
  now: Pick<Status, 'status' | 'errorCode'>,
): boolean {
  return sent?.status === now.status && sent.errorCode === now.errorCode;
}

/** Tells the central system what happens in the model, in the messages of OCPP 1.6. */
export class Reporter {
  readonly queue: TransactionQueue;
  /** Firmware, upload and security notifications that have no answer yet. */
  notices: readonly Notice[] = [];
  /** Set while the station is online. */
  peer: RpcPeer | undefined;
  readonly #parts: ReporterParts;
  /** For each connector, the last status that was sent, unless that failed. */
  readonly #sent: (Status | undefined)[] = [];
  #statusTimers: Timer[] | undefined;

  constructor(parts: ReporterParts) {
    this.#parts = parts;
    this.queue = new TransactionQueue(parts, (message, answer) =>
      this.#takeAnswer(message, answer),
    );
  }

  /** `booted` tells a new registration from a mere reconnect. */
  attach(peer: RpcPeer, booted: boolean): void {
    const { model } = this.#parts;
    model.catchUp();
    this.#parts.clockWatch.check();
    this.peer = peer;
    // After a reconnect, what happened offline comes before the status that it led to.
    if (!booted) this.queue.attach(peer);
    for (const connector of [model.main, ...model.connectors]) {
      if (booted || !isSameStatus(this.#sent[connector.id], connector))
        this.reportStatus(connector);
    }
    if (booted) this.queue.attach(peer);
    for (const notice of this.notices) this.#sendNotice(notice);
    model.refresh();
  }

  detach(): void {
    this.peer = undefined;
    this.#statusTimers?.forEach((timer) => timer.cancel());
    this.queue.detach();
    this.#parts.model.catchUp();
    this.#parts.model.refresh();
  }

  statusOf({ id, status, errorCode, fault }: Connector): Status {
    const { main, now } = this.#parts.model;
    const info = status === 'Faulted' ? (fault ?? main.fault)?.info : undefined;
    return { connectorId: id, errorCode, status, info, timestamp: formatDateTime(now) };
  }

  /** Reports a new status once it has stood for `MinimumStatusDuration`. */
  reportChange(connector: Connector): void {
    const { clock, values } = this.#parts;
    if (!this.peer || values.MinimumStatusDuration === 0) return this.reportStatus(connector);
    const timers = (this.#statusTimers ??= []);
    const request = this.statusOf(connector);
    timers[connector.id]?.cancel();
    timers[connector.id] = clock.setTimer(
      () => {
        if (!isSameStatus(this.#sent[connector.id], request)) this.#sendStatus(request);
      },
      spanOn(clock, values.MinimumStatusDuration),
    );
  }

  /** Reports a status at once. */
  reportStatus(connector: Connector, settle?: Settle<'StatusNotification'>): void {
    this.#statusTimers?.[connector.id]?.cancel();
    if (this.peer) this.#sendStatus(this.statusOf(connector), settle);
  }

  reportError(connector: Connector, errorCode: ChargePointErrorCode): void {
    this.peer?.send('StatusNotification', { ...this.statusOf(connector), errorCode });
  }

  reportStart(transaction: Transaction): void {
    const { connectorId, idTag, meterStartWh, reservationId, startedAt } = transaction;
    const payload: Request<'StartTransaction'> = {
      connectorId,
      idTag,
      meterStart: meterStartWh,
      reservationId,
      timestamp: formatDateTime(startedAt),
    };
    this.#push({
      action: 'StartTransaction',
      connectorId,
      idTag,
      payload,
      failedSends: 0,
      transaction,
    });
  }

  reportReading({ id: connectorId, transaction }: Connector, reading: Reading): void {
    const { values } = this.#parts;
    const aligned = reading.context === 'Sample.Clock';
    const meterValue = meterValueOf(
      reading,
      aligned ? values.MeterValuesAlignedData : values.MeterValuesSampledData,
      values,
    );
    if (meterValue.length === 0) return;
    const payload = { connectorId, meterValue };
    if (transaction) {
      this.#push({
        action: 'MeterValues',
        connectorId,
        idTag: transaction.idTag,
        payload,
        failedSends: 0,
      });
    } else if (this.peer && this.peer.backlog < MAX_BACKLOG) this.peer.send('MeterValues', payload);
  }

  reportStop(transaction: Transaction, reason: StopReason, stoppedBy: string | undefined): void {
    const { connectorId, idTag, meterStopWh } = transaction;
    const payload: Omit<Request<'StopTransaction'>, 'transactionId'> = {
      idTag: stoppedBy,
      meterStop: meterStopWh!,
      timestamp: formatDateTime(this.#parts.model.now),
      reason,
      transactionData: transactionDataOf(transaction, this.#parts.values),
    };
    this.#push({
      action: 'StopTransaction',
      connectorId,
      idTag: stoppedBy ?? idTag,
      payload,
      failedSends: 0,
      transaction,
    });
  }

  /** Sends now, or as soon as the station is online. */
  notify<A extends StationAction>(action: A, payload: Request<A>): void {
    const notice = { action, payload };
    this.notices = [...this.notices.slice(1 - MAX_NOTICES), notice];
    this.#parts.saver.save();
    this.#sendNotice(notice);
  }

  #push(message: QueuedMessage): void {
    this.#parts.clockWatch.check();
    this.queue.push(message);
  }

  #sendStatus(request: Status, settle?: Settle<'StatusNotification'>): void {
    const { connectorId } = request;
    this.#sent[connectorId] = request;
    this.peer?.send('StatusNotification', request, (error, response) => {
      if (error && this.#sent[connectorId] === request) this.#sent[connectorId] = undefined;
      settle?.(error, response);
    });
  }

  #takeAnswer(
    { action, idTag, transaction }: QueuedMessage,
    { idTagInfo, transactionId }: TransactionAnswer,
  ): void {
    const { model } = this.#parts;
    const started = action === 'StartTransaction' ? transaction : undefined;
    if (transaction && !started) this.#announce('transactionDelivered', transaction);
    if (!idTagInfo) return;
    model.update(() => {
      if (started) {
        started.id = transactionId;
        if (idTagInfo.status !== 'Accepted') started.refused = true;
        this.#announce('transactionConfirmed', started);
      }
      judgeTag(model, idTag, idTagInfo, started);
    });
  }

  #announce(
    event: 'transactionConfirmed' | 'transactionDelivered',
    transaction: Transaction,
  ): void {
    const { model, events } = this.#parts;
    if (events.listens(event)) events.announce(event, transactionSnapshot(model, transaction));
  }

  #sendNotice(notice: Notice): void {
    this.peer?.enqueue({
      ...notice,
      settle: (error) => {
        if (error?.code === 'OCPP_CONNECTION_LOST') return;
        this.notices = this.notices.filter((each) => each !== notice);
        this.#parts.saver.save();
      },
    });
  }
}
