import type { EventEmitter } from 'node:events';
import type { Clock } from '../clock.js';
import { formatDateTime } from '../dates.js';
import { OcppError } from '../errors.js';
import type { FaultPlan, FaultTarget } from '../ocpp16/link/faults.js';
import { Link, type ConnectionState, type LinkHost } from '../ocpp16/link/link.js';
import { Reporter, type ReporterHost } from '../ocpp16/reporting/reporter.js';
import type {
  QueuedMessage,
  TransactionAction,
  TransactionAnswer,
} from '../ocpp16/reporting/transaction-queue.js';
import type {
  Action,
  BootOptions,
  DiagnosticsStatus,
  Response,
  SignedFirmwareStatus,
} from '../ocpp16/messages/types.js';
import type { ChargePoint, DataTransferHandler } from '../ocpp16/handlers/handlers.js';
import { offers, runCommand } from '../ocpp16/handlers/dispatcher.js';
import { allKeys, withoutSecret } from '../ocpp16/handlers/configuration.js';
import { FirmwareUpdater } from '../ocpp16/maintenance/firmware-updater.js';
import { LogUploader } from '../ocpp16/maintenance/log-uploader.js';
import { SecurityLog } from '../ocpp16/reporting/security-log.js';
import type { Endpoint, TlsOptions } from '../ocpp16/rpc/dial.js';
import type { Frame } from '../ocpp16/rpc/frames.js';
import type { CallReport, RpcPeer } from '../ocpp16/rpc/peer.js';
import { CertificateStore, type SavedCertificates } from '../ocpp16/security/certificate-store.js';
import type { Connector } from '../model/connector.js';
import type { Values } from '../ocpp16/keys/keys.js';
import { transactionSnapshot } from '../model/snapshot.js';
import { Station } from '../model/model.js';
import { judgeTag } from '../model/transactions.js';
import type { TransferRules } from '../transfer/location.js';
import { endpointOf, transferRulesOf } from '../ocpp16/link/endpoint.js';
import { trafficBus, type ChargerEvents } from '../ocpp16/reporting/events.js';
import { Port, type PortHost } from './port.js';
import { PowerCycle } from '../ocpp16/maintenance/power-cycle.js';
import type { Blueprint, Settings } from './settings.js';
import { snapshotOf } from './snapshot.js';
import { StateFile } from './state-file.js';

/** Joins the parts of one station. Those that most stations never use are made at first use. */
export class Controller implements ChargePoint, LinkHost, ReporterHost, PortHost, FaultTarget {
  readonly evseId: string;
  readonly settings: Settings;
  readonly clock: Clock;
  readonly values: Values;
  readonly port = new Port(this);
  readonly reporter = new Reporter(this);
  readonly link = new Link(this);
  readonly station: Station;
  readonly securityLog: SecurityLog | undefined;
  boot: BootOptions;
  boots = 1;
  bootedAt: number;
  installedVersion: string | undefined;
  chargerPassword: string | undefined;
  faults: FaultPlan | undefined;
  dataTransferHandlers: Map<string, DataTransferHandler> | undefined;
  readonly #events: EventEmitter;
  readonly #createdAt: number;
  readonly #stateFile: StateFile | undefined;
  #firmware: FirmwareUpdater | undefined;
  #uploader: LogUploader | undefined;
  #certificates: CertificateStore | undefined;
  #powerCycle: PowerCycle | undefined;
  #afterAnswer: (() => void) | undefined;

  constructor({ evseId, boot, settings, design }: Blueprint, events: EventEmitter) {
    this.evseId = evseId;
    this.boot = boot;
    this.settings = settings;
    this.clock = design.clock;
    this.values = design.config.values;
    this.chargerPassword = settings.chargerPassword;
    this.#events = events;
    this.station = new Station(design, this.port);
    if (settings.securityExtensions) this.securityLog = new SecurityLog(this);
    if (settings.stateDir) this.#stateFile = new StateFile(this, settings.stateDir);
    this.#createdAt = this.bootedAt = this.station.now;
    this.securityLog?.record('StartupOfTheDevice');
    this.save();
  }

  get firmware(): FirmwareUpdater {
    return (this.#firmware ??= new FirmwareUpdater(this));
  }

  get firmwareStatus(): SignedFirmwareStatus {
    return this.#firmware?.status ?? 'Idle';
  }

  get uploader(): LogUploader {
    return (this.#uploader ??= new LogUploader(this));
  }

  get diagnosticsStatus(): DiagnosticsStatus {
    return this.#uploader?.status ?? 'Idle';
  }

  get certificates(): CertificateStore {
    return (this.#certificates ??= new CertificateStore(this.values, this.settings.tls));
  }

  get savedCertificates(): SavedCertificates | undefined {
    return this.#certificates?.save();
  }

  get powerCycle(): PowerCycle {
    return (this.#powerCycle ??= new PowerCycle(this, this.settings.rebootMs, () => {
      this.boots++;
      this.bootedAt = this.station.now;
    }));
  }

  get #tls(): TlsOptions | undefined {
    return this.#certificates?.tls ?? this.settings.tls;
  }

  /** Connector 0 too. */
  connector(id: number): Connector {
    const connector = typeof id === 'number' ? this.station.connector(id) : undefined;
    if (connector) return connector;
    const message = `${this.evseId} has no connector ${JSON.stringify(id)}; it has 1 to ${this.station.connectors.length}`;
    throw new OcppError('OCPP_UNKNOWN_CONNECTOR', message, { field: 'connectorId' });
  }

  /** A connector that a car can use. */
  outlet(id: number): Connector {
    if (id !== 0) return this.connector(id);
    throw new OcppError(
      'OCPP_UNKNOWN_CONNECTOR',
      'Connector 0 is the station itself; sockets count from 1',
      { field: 'connectorId' },
    );
  }

  async shutdown(reason: OcppError): Promise<void> {
    this.station.catchUp();
    this.station.halt();
    this.#powerCycle?.halt();
    const closed = this.link.close(reason);
    this.#firmware?.cancel();
    this.#uploader?.cancel();
    await Promise.all([closed, this.#stateFile?.close()]);
  }

  listens(event: keyof ChargerEvents): boolean {
    return this.#events.listenerCount(event) > 0;
  }

  /** A listener never runs in the middle of a change, so it may call the station. */
  announce<E extends keyof ChargerEvents>(event: E, ...values: ChargerEvents[E]): void {
    if (this.listens(event)) queueMicrotask(() => this.#events.emit(event, ...values));
  }

  warn(error: OcppError): void {
    this.announce('warning', error);
  }

  save(): void {
    void this.#stateFile?.save();
  }

  // What the handlers of commands need.

  afterAnswer(task: () => void): void {
    this.#afterAnswer = task;
  }

  reboot(type: 'Hard' | 'Soft'): Promise<void> {
    return this.powerCycle.reboot(type);
  }

  whenPowered(): Promise<void> {
    return this.powerCycle.whenPowered();
  }

  setFirmwareVersion(version: string): void {
    this.installedVersion = version;
    this.boot = { ...this.boot, firmwareVersion: version };
    this.save();
  }

  onFirmwareStatus(status: string): void {
    this.announce('firmware', status);
  }

  transferRules(signal: AbortSignal): TransferRules {
    return transferRulesOf(this.settings, this.values, this.#tls, signal);
  }

  diagnostics(from: number, to: number): string | undefined {
    const { now, profiles, reservations } = this.station;
    if (Math.max(from, this.#createdAt) > Math.min(to, now)) return undefined;
    const report = {
      at: formatDateTime(now),
      ...snapshotOf(this),
      profiles,
      reservations,
      configuration: allKeys(this),
    };
    return `${JSON.stringify(report, undefined, 2)}\n`;
  }

  // What the link and the queue tell and ask.

  endpoint(): Endpoint {
    return endpointOf(this.evseId, this.settings, this.values, this.#tls);
  }

  onBoot(response: Response<'BootNotification'>): void {
    this.announce('boot', response);
  }

  onOnline(peer: RpcPeer, booted: boolean): void {
    this.station.update(() => this.reporter.attach(peer, booted));
  }

  onOffline(): void {
    this.reporter.detach();
    this.station.catchUp();
    this.station.refresh();
  }

  onConnectionState(state: ConnectionState): void {
    this.announce('connection', state);
  }

  onDelivered(
    { idTag, transaction }: QueuedMessage,
    { idTagInfo, transactionId }: TransactionAnswer,
  ): void {
    if (!idTagInfo) return;
    const { station } = this;
    station.update(() => {
      if (transaction) {
        transaction.id = transactionId;
        if (this.listens('transactionConfirmed'))
          this.announce('transactionConfirmed', transactionSnapshot(station, transaction));
      }
      judgeTag(station, idTag, idTagInfo, transaction);
    });
  }

  onDropped(action: TransactionAction, payload: object): void {
    this.announce('messageDropped', { action, payload });
  }

  // What the RPC peer tells and asks.

  get callTimeoutMs(): number {
    return this.values.MessageTimeout * 1000;
  }

  get silent(): boolean {
    return this.link.registration.status === 'Rejected';
  }

  get watchesFrames(): boolean {
    return this.listens('frame') || trafficBus.listenerCount('message') > 0;
  }

  offers(action: Action): boolean {
    return offers(this, action);
  }

  handleCall(action: Action, payload: unknown): object | Promise<object> {
    this.save();
    return runCommand(this, action, payload);
  }

  onAnswered(): void {
    const task = this.#afterAnswer;
    this.#afterAnswer = undefined;
    task?.();
  }

  /** No frame tells of a state that a crash could still lose. */
  beforeWrite(): Promise<void> | undefined {
    return this.#stateFile?.save();
  }

  onFrame(frame: Frame): void {
    const payload =
      frame.action === 'ChangeConfiguration' ? withoutSecret(frame.payload) : frame.payload;
    const traffic = {
      ts: formatDateTime(this.station.clockTime),
      evseId: this.evseId,
      ...frame,
      payload,
    };
    queueMicrotask(() => {
      this.#events.emit('frame', traffic);
      trafficBus.emit('message', traffic);
    });
  }

  onCallEnd(report: CallReport): void {
    this.announce('call', report);
  }

  onClose(code: number): void {
    this.link.onClose(code);
  }
}
