import { EventEmitter } from 'node:events';
import { onAbort, secretMatches } from '@skein/core';
import { checkNumber, checkOneOf, checkText, invalid } from '../checks.js';
import { CallError, OcppError } from '../errors.js';
import { FaultPlan, type Faults } from '../ocpp16/link/faults.js';
import { commands, stationActions } from '../ocpp16/messages/schemas.js';
import type { Command, Request, Response, StationAction } from '../ocpp16/messages/types.js';
import type { DataTransferHandler } from '../ocpp16/handlers/handlers.js';
import { canHandle } from '../ocpp16/handlers/dispatcher.js';
import { allKeys, changeKey, type ConfigurationStatus } from '../ocpp16/handlers/configuration.js';
import { checkRequest } from '../ocpp16/rpc/frames.js';
import type { ConfigurationEntry } from '../ocpp16/keys/configuration.js';
import type { Supply } from '../model/connector.js';
import { plugIn, presentTag, setFault, unplug, type TagOutcome } from '../model/driver.js';
import type { Station } from '../model/model.js';
import { requestStart, stopTransaction } from '../model/transactions.js';
import type { Vehicle } from '../model/vehicle.js';
import {
  chargePointErrorCodes,
  connectorStates,
  MAX_TAG_LENGTH,
  stopReasons,
  type AuthorizationData,
  type ChargePointErrorCode,
  type ChargingProfile,
  type ConnectorState,
  type StopReason,
} from '../terms.js';
import { checkCsmsUrl, checkSupply, checkVehicle } from './check-options.js';
import { Controller } from './controller.js';
import { csmsUrlOf, withCredentialsOf } from '../ocpp16/link/endpoint.js';
import type { ChargerEvents } from '../ocpp16/reporting/events.js';
import type { ChargerOptions, ChargerProperties } from './options.js';
import { blueprintOf, supplyWith } from './settings.js';
import { snapshotOf, type ChargerSnapshot } from './snapshot.js';

/**
 * A simulated OCPP 1.6J charge point.
 *
 * @example
 * const charger = new Charger({ evseId: 'CP-1', csmsUrl: 'ws://localhost:9000/ocpp' });
 * await charger.connect();
 * await charger.localStart(1, 'TAG');
 * await charger.stopConnector(1);
 * await charger.shutdown();
 */
export class Charger extends EventEmitter<ChargerEvents> {
  readonly evseId: string;
  readonly #controller: Controller;
  #shutdown: { error: OcppError; done: Promise<void> } | undefined;

  constructor(properties: ChargerProperties, options: ChargerOptions = {}) {
    super();
    this.#controller = new Controller(blueprintOf(properties, options), this as EventEmitter);
    this.evseId = properties.evseId;
  }

  /** Things that go wrong on demand. */
  get faults(): Faults {
    return (this.#controller.faults ??= new FaultPlan(this.#controller));
  }

  /**
   * Resolves once the boot is accepted, however long it stays Pending or Rejected. If the first
   * dial fails or the boot gets no answer, it rejects, and may be called again.
   */
  async connect({ signal }: { signal?: AbortSignal } = {}): Promise<void> {
    const { link } = this.#live();
    signal?.throwIfAborted();
    if (!signal) return link.connect();
    const stopListening = onAbort(signal, () => void link.close(signal.reason));
    await link.connect().finally(stopListening);
  }

  /** Closes the connection, and does not reconnect. Transactions run on offline. */
  disconnect(): Promise<void> {
    return this.#controller.link.disconnect(
      new OcppError('OCPP_NOT_CONNECTED', `${this.evseId} was told to disconnect`),
    );
  }

  /** Rejects what is pending, and leaves no timer, socket, transfer or file open. It is final. */
  shutdown(): Promise<void> {
    if (!this.#shutdown) {
      const error = new OcppError('OCPP_SHUT_DOWN', `shutdown() has ended ${this.evseId}`);
      this.#shutdown = { error, done: this.#controller.shutdown(error) };
    }
    return this.#shutdown.done;
  }

  /** True while the socket is open and the boot is accepted. */
  isConnected(): boolean {
    return this.#controller.link.state === 'Connected';
  }

  getHeartbeatPeriodMs(): number {
    return this.#controller.values.HeartbeatInterval * 1000;
  }

  /** The station's time, in milliseconds since 1970. */
  now(): number {
    return this.#controller.station.catchUp();
  }

  getState(connectorId = 1): ConnectorState {
    this.#controller.station.catchUp();
    return this.#controller.connector(connectorId).status;
  }

  snapshot(): ChargerSnapshot {
    return snapshotOf(this.#controller);
  }

  /**
   * Reports a status as given, and online resolves once it is answered. The status stands until
   * the connector's real one changes; it starts and stops nothing.
   */
  setStatus(status: ConnectorState, connectorId = 1): Promise<void> {
    return this.#perform<void>((station, resolve, reject) => {
      const { port } = this.#controller;
      const connector = this.#controller.connector(connectorId);
      checkOneOf('status', status, connectorStates);
      if (port.online) port.settleNextStatus = (error) => (error ? reject(error) : resolve());
      else resolve();
      station.force(connector, status);
    });
  }

  /**
   * A driver shows a tag and plugs in. Resolves once charging has begun, or with nothing changed if
   * the tag is refused or the connector is busy.
   */
  localStart(
    connectorId = 1,
    idTag = 'LOCALTAG',
    { vehicle }: { vehicle?: Vehicle } = {},
  ): Promise<void> {
    return this.#perform<void>((station, resolve) => {
      const connector = this.#controller.outlet(connectorId);
      checkText('idTag', idTag, MAX_TAG_LENGTH);
      if (vehicle !== undefined) checkVehicle('vehicle', vehicle);
      requestStart(
        station,
        connector,
        { idTag, vehicle, authorize: true, plug: true },
        (outcome) => (outcome === 'refused' ? resolve() : this.#whenReported(resolve)),
      );
    });
  }

  /** Ends the transaction on a connector. Gives false if none runs. */
  stopConnector(connectorId = 1, reason: StopReason = 'Local'): Promise<boolean> {
    return this.#perform<boolean>((station, resolve) => {
      const connector = this.#controller.outlet(connectorId);
      checkOneOf('reason', reason, stopReasons);
      const idTag = reason === 'Local' ? connector.transaction?.idTag : undefined;
      if (stopTransaction(station, connector, reason, idTag))
        this.#whenReported(() => resolve(true));
      else resolve(false);
    });
  }

  /** Starts on a free connector, and stops a transaction of this tag or of its parent. */
  presentTag(idTag: string, connectorId = 1): Promise<TagOutcome> {
    return this.#perform<TagOutcome>((station, resolve) => {
      const connector = this.#controller.outlet(connectorId);
      checkText('idTag', idTag, MAX_TAG_LENGTH);
      presentTag(station, connector, idTag, (outcome) =>
        outcome === 'refused' ? resolve(outcome) : this.#whenReported(() => resolve(outcome)),
      );
    });
  }

  /** Connects a car, which stays until `unplug`. */
  plugIn(connectorId = 1, vehicle?: Vehicle): void {
    if (vehicle !== undefined) checkVehicle('vehicle', vehicle);
    this.#update((station) => plugIn(station, this.#controller.outlet(connectorId), vehicle));
  }

  /** Pulls the cable out of the car. */
  unplug(connectorId = 1): void {
    this.#update((station) => unplug(station, this.#controller.outlet(connectorId)));
  }

  /** Makes a connector, or with 0 all of them, Faulted. A transaction stays open with no power. */
  fault(errorCode: ChargePointErrorCode = 'OtherError', connectorId = 1, info?: string): void {
    checkOneOf('errorCode', errorCode, chargePointErrorCodes);
    if (info !== undefined) checkText('info', info, 50);
    this.#update((station) =>
      setFault(station, this.#controller.connector(connectorId), { errorCode, info }),
    );
  }

  recover(connectorId = 1): void {
    this.#update((station) =>
      setFault(station, this.#controller.connector(connectorId), undefined),
    );
  }

  /** Cuts the socket and ends each transaction with `PowerLoss`, to be told after `restorePower`. */
  losePower(): void {
    this.#live().powerCycle.losePower();
  }

  restorePower(): void {
    this.#live().powerCycle.restorePower();
  }

  /** Changes the rating of every connector. */
  setPower(power: Partial<Supply>): void {
    checkSupply('power', power);
    this.#update((station) => (station.supply = supplyWith(station.supply, power)));
  }

  /** An installer's cap on one connector or, with 0, on their sum. `undefined` lifts it. */
  setCurrentLimit(amps: number | undefined, connectorId = 0): void {
    if (amps !== undefined) checkNumber('amps', amps, 0, 1_000_000);
    this.#update(() => (this.#controller.connector(connectorId).currentLimitAmps = amps));
  }

  /** Holds from the next dial on, which boots anew. Credentials in the old address carry over. */
  setCsmsUrl(csmsUrl: string): void {
    checkCsmsUrl('csmsUrl', csmsUrl);
    const { settings, link } = this.#live();
    const previous = csmsUrlOf(settings);
    settings.csmsUrl = withCredentialsOf(previous, csmsUrl);
    link.bootsAtNextDial ||= settings.csmsUrl !== previous;
  }

  /** Every key, whatever the brand shows to a central system. */
  getConfiguration(): ConfigurationEntry[] {
    return allKeys(this.#controller);
  }

  /** Changes a key as ChangeConfiguration does, whatever the brand allows. */
  setConfiguration(key: string, value: string | number | boolean): ConfigurationStatus {
    checkText('key', key, 50);
    const text = String(value);
    const status = this.#update(() =>
      text.length > 500 ? 'Rejected' : changeKey(this.#controller, key, text),
    );
    this.#controller.onAnswered();
    return status;
  }

  getLocalList(): { version: number; entries: AuthorizationData[] } {
    const { list, listVersion } = this.#controller.station.tags;
    return { version: listVersion, entries: structuredClone([...(list?.values() ?? [])]) };
  }

  getChargingProfiles(): { connectorId: number; profile: ChargingProfile }[] {
    return this.#controller.station.profiles.map(({ connectorId, profile }) => ({
      connectorId,
      profile: structuredClone(profile),
    }));
  }

  /** Whether there is a password for the ACE API. */
  hasPassword(): boolean {
    return this.#controller.chargerPassword !== undefined;
  }

  checkPassword(given: string): boolean {
    const expected = this.#controller.chargerPassword;
    return expected !== undefined && typeof given === 'string' && secretMatches(given, expected);
  }

  setPassword(password: string): void {
    if (typeof password !== 'string' || password === '')
      throw invalid('password', 'text that is not empty');
    this.#update(() => (this.#controller.chargerPassword = password));
  }

  /** Installs an image that came some other way than by UpdateFirmware. */
  installFirmware(version: string): void {
    checkText('version', version, 50);
    this.#live().firmware.install(version);
  }

  /** Gives up every transaction message that is not delivered yet. */
  eraseTransactionQueue(): void {
    this.#update(() => this.#controller.reporter.queue.erase());
  }

  /** Sends any message of a station as given, and changes no state. */
  async call<A extends StationAction>(action: A, payload: Request<A>): Promise<Response<A>> {
    const { peer } = this.#live().reporter;
    checkOneOf('action', action, stationActions);
    if (!peer) throw new OcppError('OCPP_NOT_CONNECTED', `${this.evseId} is not connected`);
    return peer.call(action, payload).finally(() => this.#live());
  }

  /** Carries out a command as if the central system had sent it, whatever the brand allows. */
  async execute<A extends Command>(action: A, payload: Request<A>): Promise<Response<A>> {
    const controller = this.#live();
    checkOneOf('action', action, commands);
    if (!canHandle(controller, action))
      throw new CallError('NotSupported', `${action} is not offered`);
    checkRequest(action, payload);
    const response = controller.handleCall(action, structuredClone(payload));
    controller.onAnswered();
    return response as Response<A>;
  }

  /** Answers the DataTransfer calls of one vendor. */
  onDataTransfer(vendorId: string, handler: DataTransferHandler): void {
    checkText('vendorId', vendorId, 255);
    if (typeof handler !== 'function') throw invalid('handler', 'a function', handler);
    (this.#controller.dataTransferHandlers ??= new Map()).set(vendorId.toLowerCase(), handler);
  }

  /** Logs an event such as `TamperDetectionActivated`, and sends it if it is a critical one. */
  reportSecurityEvent(type: string, techInfo?: string): void {
    const { securityLog } = this.#live();
    checkText('type', type, 50);
    if (techInfo !== undefined) checkText('techInfo', techInfo, 255);
    if (!securityLog) throw invalid('securityExtensions', 'true for security events');
    this.#update(() => securityLog.record(type, techInfo));
  }

  #live(): Controller {
    if (this.#shutdown) throw this.#shutdown.error;
    return this.#controller;
  }

  #update<T>(change: (station: Station) => T): T {
    const { station } = this.#live();
    this.#controller.save();
    return station.update(() => change(station));
  }

  /** Makes a change whose end may wait for the central system. A shutdown meanwhile rejects it. */
  #perform<T>(
    change: (
      station: Station,
      resolve: (value: T) => void,
      reject: (error: unknown) => void,
    ) => void,
  ): Promise<T> {
    const performed = new Promise<T>((resolve, reject) =>
      this.#update((station) => change(station, resolve, reject)),
    );
    return performed.finally(() => this.#live());
  }

  /** Waits until the change at hand is complete, saved and, if online, answered. */
  #whenReported(done: () => void): void {
    const { reporter } = this.#controller;
    void Promise.resolve(this.#controller.beforeWrite()).then(() =>
      reporter.queue.whenDelivered(done),
    );
  }
}
