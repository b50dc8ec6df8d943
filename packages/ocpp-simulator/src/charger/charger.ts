import { EventEmitter } from 'node:events';
import { onAbort, secretMatches } from '@skein/core';
import { check } from '../checks.js';
import { formatDateTime } from '../dates.js';
import { OcppError } from '../errors.js';
import type { Supply } from '../model/connector.js';
import { plugIn, setFault, unplug, type TagOutcome } from '../model/driver.js';
import type { Model } from '../model/model.js';
import type { Vehicle } from '../model/vehicle.js';
import type { ConfigurationStatus } from '../ocpp16/handlers/configuration.js';
import type { DataTransferHandler } from '../ocpp16/handlers/core.js';
import type { CommandHandler, CommandMatch, WaitOptions } from '../ocpp16/handlers/hooks.js';
import type { ConfigurationEntry } from '../ocpp16/keys/configuration.js';
import { checkCsmsUrl } from '../ocpp16/link/csms-address.js';
import type { Faults } from '../ocpp16/link/faults.js';
import { commands, stationActions } from '../ocpp16/messages/schemas.js';
import type {
  BootOptions,
  Command,
  Request,
  Response,
  StationAction,
} from '../ocpp16/messages/types.js';
import type { ChargerEvents } from '../ocpp16/reporting/events.js';
import type { CountedProblem } from '../problems.js';
import {
  chargePointErrorCodes,
  type AuthorizationData,
  type ChargePointErrorCode,
  type ChargingProfile,
  type ConnectorState,
  type StopReason,
} from '../terms.js';
import { forceStatus, showTag, startLocally, stopLocally, update } from './actions.js';
import { checkSupply, checkVehicle } from './check-options.js';
import type { ChargerOptions, ChargerProperties } from './options.js';
import { buildParts, shutDown, type Parts } from './parts.js';
import { settingsOf, supplyWith } from './settings.js';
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
  /** The station's identity. */
  readonly evseId: string;
  readonly #parts: Parts;
  #shutdown: { error: OcppError; done: Promise<void> } | undefined;

  constructor(properties: ChargerProperties, options: ChargerOptions = {}) {
    super();
    this.#parts = buildParts(settingsOf(properties, options), this as EventEmitter);
    this.evseId = properties.evseId;
  }

  /** The address of its central system, without any password or query in it. */
  get csmsUrl(): string | undefined {
    return this.#parts.address.publicUrl;
  }

  /** How many connectors it has. */
  get connectors(): number {
    return this.#parts.model.connectors.length;
  }

  /** A copy of what its BootNotification says. */
  get bootOptions(): BootOptions {
    return { ...this.#parts.nameplate.boot };
  }

  /** Things that go wrong on demand. */
  get faults(): Faults {
    return this.#parts.faults;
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

  /**
   * Gives the calls under way `drainMs` (default: 1,000) to be answered, closes the connection, and
   * does not reconnect. Transactions run on offline.
   */
  async disconnect({ drainMs = 1000 }: { drainMs?: number } = {}): Promise<void> {
    const reason = new OcppError('OCPP_NOT_CONNECTED', `${this.evseId} was told to disconnect`);
    await this.#parts.link.disconnect(reason, check.ms('drainMs', drainMs));
  }

  /** Disconnects and connects again, with no new boot. */
  async reconnect({ signal }: { signal?: AbortSignal } = {}): Promise<void> {
    await this.disconnect();
    await this.connect({ signal });
  }

  /** Rejects what is pending, and leaves no timer, socket, transfer or file open. It is final. */
  shutdown(): Promise<void> {
    if (!this.#shutdown) {
      const error = new OcppError('OCPP_SHUT_DOWN', `shutdown() has ended ${this.evseId}`);
      this.#shutdown = { error, done: shutDown(this.#parts, error) };
    }
    return this.#shutdown.done;
  }

  /** True while the socket is open and the boot is accepted. */
  isConnected(): boolean {
    return this.#parts.link.state === 'Connected';
  }

  /** The key `HeartbeatInterval`, in milliseconds of simulated time. */
  getHeartbeatPeriodMs(): number {
    return this.#parts.config.values.HeartbeatInterval * 1000;
  }

  /** The station's time, in milliseconds since 1970. */
  now(): number {
    return this.#parts.model.catchUp();
  }

  /** The status of a connector, or with 0 that of the station itself. */
  getState(connectorId = 1): ConnectorState {
    this.#parts.model.catchUp();
    return this.#parts.model.namedConnector(connectorId).status;
  }

  /** A copy of the station's state at this instant. */
  snapshot(): ChargerSnapshot {
    return snapshotOf(this.#parts);
  }

  /**
   * Reports a status as given, and online resolves once it is answered. The status stands until
   * the connector's real one changes; it starts and stops nothing.
   */
  setStatus(status: ConnectorState, connectorId = 1): Promise<void> {
    return this.#whileLive((parts) => forceStatus(parts, status, connectorId));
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
    return this.#whileLive((parts) => startLocally(parts, connectorId, idTag, vehicle));
  }

  /** Ends the transaction on a connector. Gives false if none runs. */
  stopConnector(connectorId = 1, reason: StopReason = 'Local'): Promise<boolean> {
    return this.#whileLive((parts) => stopLocally(parts, connectorId, reason));
  }

  /** Starts on a free connector, and stops a transaction of this tag or of its parent. */
  presentTag(idTag: string, connectorId = 1): Promise<TagOutcome> {
    return this.#whileLive((parts) => showTag(parts, idTag, connectorId));
  }

  /** Connects a car, which stays until `unplug`. */
  plugIn(connectorId = 1, vehicle?: Vehicle): void {
    if (vehicle !== undefined) checkVehicle('vehicle', vehicle);
    this.#update((model) => plugIn(model, model.namedOutlet(connectorId), vehicle));
  }

  /** Pulls the cable out of the car. */
  unplug(connectorId = 1): void {
    this.#update((model) => unplug(model, model.namedOutlet(connectorId)));
  }

  /** Makes a connector, or with 0 all of them, Faulted. A transaction stays open with no power. */
  fault(errorCode: ChargePointErrorCode = 'OtherError', connectorId = 1, info?: string): void {
    check.oneOf('errorCode', errorCode, chargePointErrorCodes);
    if (info !== undefined) check.text('info', info, 50);
    this.#update((model) =>
      setFault(model, model.namedConnector(connectorId), { errorCode, info }),
    );
  }

  /** Ends a `fault`. */
  recover(connectorId = 1): void {
    this.#update((model) => setFault(model, model.namedConnector(connectorId), undefined));
  }

  /** Cuts the socket and ends each transaction with `PowerLoss`, to be told after `restorePower`. */
  losePower(): void {
    const { powerCycle, firmware, uploader } = this.#live();
    powerCycle.losePower();
    firmware.interrupt();
    uploader.interrupt();
  }

  /** Starts the station again after `losePower`. It boots anew. */
  restorePower(): void {
    this.#live().powerCycle.restorePower();
  }

  /** The rating of each connector. `watts` counts all phases. */
  getPower(): { amps: number; volts: number; watts: number } {
    const { amps, volts, phases } = this.#parts.model.supply;
    return { amps, volts, watts: amps * volts * phases };
  }

  /** What all connectors draw at this moment. It costs less than a snapshot. */
  getDrawnPowerW(): number {
    const { model } = this.#parts;
    model.catchUp();
    return model.connectors.reduce((sum, { powerW }) => sum + powerW, 0);
  }

  /** Changes the rating of every connector. What is left out stays. */
  setPower(power: Partial<Supply>): void;
  /** The same, for the current and the voltage alone. */
  setPower(amps?: number, volts?: number): void;
  setPower(given?: Partial<Supply> | number, volts?: number): void {
    const power = typeof given === 'object' ? given : { amps: given, volts };
    checkSupply('power', power);
    this.#update((model) => (model.supply = supplyWith(model.supply, power)));
  }

  /** An installer's cap on one connector or, with 0, on their sum. `undefined` lifts it. */
  setCurrentLimit(amps: number | undefined, connectorId = 0): void {
    if (amps !== undefined) check.number('amps', amps, { max: 1_000_000 });
    this.#update((model) => (model.namedConnector(connectorId).currentLimitAmps = amps));
  }

  /**
   * Holds from the next dial on, which boots anew. The credentials carry over, unless `credentials`
   * is given: then another origin gets none of the old ones, and a `password` replaces the old.
   * With no `csmsUrl` the address stays.
   */
  setCsmsUrl(csmsUrl: string | undefined, credentials?: { password?: string }): void {
    const { address, link, saver } = this.#live();
    const next = csmsUrl ?? (credentials && address.url);
    checkCsmsUrl('csmsUrl', next);
    if (typeof (credentials?.password ?? '') !== 'string') throw check.invalid('password', 'text');
    if (address.moveTo(next, credentials)) link.bootsAtNextDial = true;
    saver.save();
  }

  /** Every key, whatever the brand shows to a central system. */
  getConfiguration(): ConfigurationEntry[] {
    return this.#parts.config.entries();
  }

  /** Changes a key as ChangeConfiguration does, whatever the brand allows. */
  setConfiguration(key: string, value: string | number | boolean): ConfigurationStatus {
    check.text('key', key, 50);
    const { dispatcher } = this.#live();
    const text = String(value);
    return text.length > 500 ? 'Rejected' : dispatcher.changeKey(key, text);
  }

  /** A copy of the local authorization list. */
  getLocalList(): { version: number; entries: AuthorizationData[] } {
    const { list, listVersion } = this.#parts.model.tags;
    return { version: listVersion, entries: structuredClone([...(list?.values() ?? [])]) };
  }

  /** Copies of the installed charging profiles, the highest stack level first. */
  getChargingProfiles(): { connectorId: number; profile: ChargingProfile }[] {
    return this.#parts.model.profiles.map(({ connectorId, profile }) => ({
      connectorId,
      profile: structuredClone(profile),
    }));
  }

  /** The reservations that have not ended. */
  getReservations(): Request<'ReserveNow'>[] {
    const { model } = this.#parts;
    model.catchUp();
    return model.reservations.map(({ id, expiresAt, ...rest }) => ({
      reservationId: id,
      ...rest,
      expiryDate: formatDateTime(expiresAt),
    }));
  }

  /** What the central system has sent wrong so far, with a count and a sample of each. */
  getProblems(): CountedProblem[] {
    return this.#parts.traffic.problems;
  }

  /** Whether there is a password for the ACE API. */
  hasPassword(): boolean {
    return this.#parts.config.chargerPassword !== undefined;
  }

  /** Whether this is the password of the ACE API. */
  checkPassword(given: string): boolean {
    const expected = this.#parts.config.chargerPassword;
    return expected !== undefined && typeof given === 'string' && secretMatches(given, expected);
  }

  /** Changes the password of the ACE API. */
  setPassword(password: string): void {
    if (typeof password !== 'string' || password === '')
      throw check.invalid('password', 'text that is not empty');
    this.#update(() => (this.#parts.config.changedPassword = password));
  }

  /** Installs an image that came some other way than by UpdateFirmware. */
  installFirmware(version: string): void {
    check.text('version', version, 50);
    this.#live().firmware.install(version);
  }

  /** Gives up every transaction message that is not delivered yet. */
  eraseTransactionQueue(): void {
    this.#update(() => this.#parts.reporter.queue.erase());
  }

  /** Sends any message of a station as given, and changes no state. */
  async call<A extends StationAction>(action: A, payload: Request<A>): Promise<Response<A>> {
    const { peer } = this.#live().reporter;
    check.oneOf('action', action, stationActions);
    if (!peer) throw new OcppError('OCPP_NOT_CONNECTED', `${this.evseId} is not connected`);
    return peer.call(action, payload).finally(() => this.#live());
  }

  /** Carries out a command as if the central system had sent it, whatever the brand allows. */
  async execute<A extends Command>(action: A, payload: Request<A>): Promise<Response<A>> {
    const { dispatcher } = this.#live();
    check.oneOf('action', action, commands);
    return dispatcher.execute(action, payload) as Promise<Response<A>>;
  }

  /**
   * Resolves with the payload of the next valid command that matches, once the station has answered
   * it. The error of a time-out lists the commands that came instead.
   *
   * @example
   * const command = charger.waitFor('RemoteStartTransaction', { connectorId: 1 });
   * await fetch(`${myApi}/sessions`, { method: 'POST' });
   * const { idTag } = await command;
   */
  async waitFor<A extends Command>(
    action: A,
    match?: CommandMatch<A>,
    options: WaitOptions = {},
  ): Promise<Request<A>> {
    return this.#live().dispatcher.hooks.waitFor(action, match, options);
  }

  /**
   * Replaces or changes the answer to a command, until the function that it gives is called. Of
   * several handlers for one action, the last counts.
   *
   * @example
   * charger.onCommand('Reset', () => ({ status: 'Rejected' }));
   */
  onCommand<A extends Command>(action: A, handler: CommandHandler<A>): () => void {
    return this.#live().dispatcher.hooks.add(action, handler);
  }

  /** Answers the DataTransfer calls of one vendor. */
  onDataTransfer(vendorId: string, handler: DataTransferHandler): void {
    check.text('vendorId', vendorId, 255);
    check.callback('handler', handler);
    (this.#parts.vendors.handlers ??= new Map()).set(vendorId.toLowerCase(), handler);
  }

  /** Logs an event such as `TamperDetectionActivated`, and sends it if it is a critical one. */
  reportSecurityEvent(type: string, techInfo?: string): void {
    const { securityLog } = this.#live();
    check.text('type', type, 50);
    if (techInfo !== undefined) check.text('techInfo', techInfo, 255);
    if (!securityLog) throw check.invalid('securityExtensions', 'true for security events');
    this.#update(() => securityLog.record(type, techInfo));
  }

  #live(): Parts {
    if (this.#shutdown) throw this.#shutdown.error;
    return this.#parts;
  }

  #update<T>(change: (model: Model) => T): T {
    return update(this.#live(), change);
  }

  /** Runs an action that may wait for the central system. A shutdown meanwhile rejects it. */
  async #whileLive<T>(action: (parts: Parts) => Promise<T>): Promise<T> {
    return action(this.#live()).finally(() => this.#live());
  }
}
