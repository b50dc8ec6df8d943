import { formatDateTime } from '../../dates.js';
import type { Connector, Reading, Transaction } from '../../model/connector.js';
import type { Model, ModelListener } from '../../model/model.js';
import { transactionSnapshot } from '../../model/snapshot.js';
import type { ChargePointErrorCode, ConnectorState, IdTagInfo, StopReason } from '../../terms.js';
import type { Settle } from '../rpc/peer.js';
import type { Saver } from '../saver.js';
import type { Announcer } from './events.js';
import type { Reporter } from './reporter.js';

interface RelayParts {
  readonly model: Model;
  readonly reporter: Reporter;
  readonly events: Announcer;
  readonly saver: Saver;
}

/** Passes what happens in the model on to the central system and to the user's listeners. */
export class Relay implements ModelListener {
  /** Hears the answer to the next status, for `setStatus`. */
  settleNextStatus: Settle<'StatusNotification'> | undefined;
  readonly #parts: RelayParts;

  constructor(parts: RelayParts) {
    this.#parts = parts;
  }

  get online(): boolean {
    return this.#parts.reporter.peer !== undefined;
  }

  authorize(idTag: string, done: (answer: IdTagInfo | 'failed' | 'unanswered') => void): void {
    this.#parts.reporter.peer!.send('Authorize', { idTag }, (error, response) => {
      done(response?.idTagInfo ?? (error?.problem ? 'failed' : 'unanswered'));
      this.#parts.saver.save();
    });
  }

  statusChanged(connector: Connector, previous: ConnectorState): void {
    const { id: connectorId, status, errorCode } = connector;
    this.#parts.events.announce('status', { connectorId, status, previous, errorCode });
    if (this.settleNextStatus) this.#parts.reporter.reportStatus(connector, this.settleNextStatus);
    else this.#parts.reporter.reportChange(connector);
    this.settleNextStatus = undefined;
  }

  plugChanged({ id, cable }: Connector): void {
    this.#parts.events.announce('plug', { connectorId: id, plugged: cable !== 'none' });
  }

  noticeError(connector: Connector, errorCode: ChargePointErrorCode): void {
    this.#parts.reporter.reportError(connector, errorCode);
  }

  transactionStarted(transaction: Transaction): void {
    const { model, reporter, events } = this.#parts;
    if (events.listens('transactionStarted'))
      events.announce('transactionStarted', transactionSnapshot(model, transaction));
    reporter.reportStart(transaction);
  }

  metered(connector: Connector, reading: Reading): void {
    this.#parts.reporter.reportReading(connector, reading);
  }

  transactionStopped(transaction: Transaction, reason: StopReason, idTag?: string): void {
    const { model, reporter, events } = this.#parts;
    if (events.listens('transactionStopped')) {
      events.announce('transactionStopped', {
        ...transactionSnapshot(model, transaction),
        stoppedAt: formatDateTime(model.now),
        meterStopWh: transaction.meterStopWh!,
        reason,
      });
    }
    reporter.reportStop(transaction, reason, idTag);
  }
}
