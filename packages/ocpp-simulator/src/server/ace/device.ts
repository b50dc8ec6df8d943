import { messageOf } from '@skein/core';
import type { Charger } from '../../charger/charger.js';
import type { TransactionSnapshot } from '../../model/snapshot.js';
import { energyRegisterOf } from '../../csms/energy-register.js';
import { formatDateTime, parseDateTime } from '../../dates.js';
import type { Request } from '../../ocpp16/messages/types.js';
import { CALL } from '../../ocpp16/rpc/frames.js';
import { Journal } from './journal.js';
import { Login } from './login.js';

const PLUG_AND_CHARGE_TAG = 'PLUGANDCHARGE';

function reading(connectorId: number, time: string, energyWh: number): string {
  const [date, clock] = formatDateTime(parseDateTime(time)).split(/[T.]/);
  return `socket ${connectorId}, ${date} ${clock} ${(energyWh / 1000).toFixed(3)}`;
}

/** What the ACE layer keeps beside a station. */
export class AceDevice {
  readonly charger: Charger;
  readonly login: Login;
  readonly log = new Journal();
  readonly transactions = new Journal();
  /** A cable alone starts a transaction. */
  plugAndCharge = false;
  /** The version of the last uploaded image. */
  uploadedVersion?: string;

  constructor(charger: Charger) {
    this.charger = charger;
    this.login = new Login(charger);
    this.#keepLog();
    this.#keepTransactions();
    charger.on('plug', ({ connectorId, plugged }) => {
      if (!plugged || !this.plugAndCharge) return;
      charger
        .localStart(connectorId, PLUG_AND_CHARGE_TAG)
        .catch((error: unknown) => this.note('WARNING', messageOf(error)));
    });
  }

  note(level: 'INFO' | 'WARNING', message: string): void {
    // Clients count colons: the two fields before the message are a source file and a line.
    this.log.add(`${formatDateTime(this.charger.now())}:${level}:station:0:${message}`);
  }

  #keepLog(): void {
    const info = (message: string): void => this.note('INFO', message);
    this.charger
      .on('connection', (state) => info(`Central system ${state}`))
      .on('boot', ({ status }) => info(`Boot ${status}`))
      .on('firmware', (status) => info(`Firmware ${status}`))
      .on('status', ({ connectorId, status, errorCode }) =>
        info(`Socket #${connectorId}: ${status}, ${errorCode}`),
      )
      .on('transactionStarted', ({ connectorId, idTag }) =>
        info(`Socket #${connectorId}: CHARGING_POWER_ON, tag: ${idTag}`),
      )
      .on('transactionStopped', ({ connectorId, idTag }) =>
        info(`Socket #${connectorId}: CHARGING_POWER_OFF, tag: ${idTag}`),
      )
      .on('warning', ({ message }) => this.note('WARNING', message));
  }

  #keepTransactions(): void {
    const { transactions } = this;
    // The station's own count, as the central system's id may come much later.
    const idByConnector: number[] = [];
    let count = 0;
    function record(
      mark: string,
      { connectorId, idTag }: TransactionSnapshot,
      time: string,
      energyWh: number,
    ): void {
      const id = (idByConnector[connectorId] ?? 0).toString(16).padStart(16, '0');
      transactions.add(`${mark}: id 0x${id}, ${reading(connectorId, time, energyWh)}kWh ${idTag}`);
    }
    this.charger
      .on('transactionStarted', (started) => {
        idByConnector[started.connectorId] = ++count;
        record('txstart', started, started.startedAt, started.meterStartWh);
      })
      .on('transactionStopped', (stopped) =>
        record('txstop', stopped, stopped.stoppedAt, stopped.meterStopWh),
      )
      .on('frame', ({ dir, msgType, action, payload }) => {
        if (dir !== 'send' || msgType !== CALL || action !== 'MeterValues') return;
        const { connectorId, meterValue } = payload as Request<'MeterValues'>;
        for (const each of meterValue) {
          const energyWh = energyRegisterOf(each);
          if (energyWh === undefined) continue;
          transactions.add(`mv: ${reading(connectorId, each.timestamp, energyWh)}`);
        }
      });
  }
}
