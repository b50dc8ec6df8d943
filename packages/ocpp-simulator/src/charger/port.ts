import { formatDateTime } from '../dates.js';
import type { Reporter } from '../ocpp16/reporting/reporter.js';
import type { Settle } from '../ocpp16/rpc/peer.js';
import type { Connector, Reading, Transaction } from '../model/connector.js';
import { transactionSnapshot } from '../model/snapshot.js';
import type { Station, StationPort } from '../model/model.js';
import type { ChargePointErrorCode, ConnectorState, IdTagInfo, StopReason } from '../terms.js';
import type { ChargerEvents } from '../ocpp16/reporting/events.js';

export interface PortHost {
  readonly station: Station;
  readonly reporter: Reporter;
  listens(event: keyof ChargerEvents): boolean;
  announce<E extends keyof ChargerEvents>(event: E, ...values: ChargerEvents[E]): void;
  save(): void;
}

/** Passes what happens in the model on to the central system and to the user's listeners. */
export class Port implements StationPort {
  /** Hears the answer to the next status, for `setStatus`. */
  settleNextStatus: Settle<'StatusNotification'> | undefined;
  readonly #host: PortHost;

  constructor(host: PortHost) {
    this.#host = host;
  }

  get online(): boolean {
    return this.#host.reporter.peer !== undefined;
  }

  authorize(idTag: string, done: (info: IdTagInfo | undefined) => void): void {
    this.#host.reporter.peer!.send('Authorize', { idTag }, (_error, response) => {
      done(response?.idTagInfo);
      this.#host.save();
    });
  }

  statusChanged(connector: Connector, previous: ConnectorState): void {
    const { id: connectorId, status, errorCode } = connector;
    this.#host.announce('status', { connectorId, status, previous, errorCode });
    this.#host.reporter.reportStatus(connector, this.settleNextStatus);
    this.settleNextStatus = undefined;
  }

  plugChanged({ id, cable }: Connector): void {
    this.#host.announce('plug', { connectorId: id, plugged: cable !== 'none' });
  }

  noticeError(connector: Connector, errorCode: ChargePointErrorCode): void {
    this.#host.reporter.reportError(connector, errorCode);
  }

  transactionStarted(transaction: Transaction): void {
    const host = this.#host;
    if (host.listens('transactionStarted'))
      host.announce('transactionStarted', transactionSnapshot(host.station, transaction));
    host.reporter.reportStart(transaction);
  }

  metered(connector: Connector, reading: Reading): void {
    this.#host.reporter.reportReading(connector, reading);
  }

  transactionStopped(transaction: Transaction, reason: StopReason, idTag?: string): void {
    const host = this.#host;
    if (host.listens('transactionStopped')) {
      host.announce('transactionStopped', {
        ...transactionSnapshot(host.station, transaction),
        stoppedAt: formatDateTime(host.station.now),
        meterStopWh: transaction.meterStopWh!,
        reason,
      });
    }
    host.reporter.reportStop(transaction, reason, idTag);
  }
}
