import { spanOn, type Clock, type Timer } from '../clock.js';
import { OcppError } from '../errors.js';
import type { ChargePointErrorCode, ConnectorState, IdTagInfo, StopReason } from '../terms.js';
import { KnownTags } from './authorization.js';
import type { InstalledProfile } from './charging-profiles.js';
import {
  Connector,
  type Reading,
  type ReadingContext,
  type Supply,
  type Transaction,
} from './connector.js';
import { nextLimitChange, type Circuit } from './limits.js';
import { keepReading, nextAlignedAt, nextSampleAt, readMeter } from './metering.js';
import { deliverEnergy, distributePower, msToNextStep } from './power.js';
import type { Rules } from './rules.js';
import { deriveStatus, stepBetween } from './status.js';
import type { Vehicle } from './vehicle.js';

export interface Reservation {
  readonly id: number;
  /** 0 keeps any one connector free. */
  readonly connectorId: number;
  readonly idTag: string;
  readonly parentIdTag?: string;
  readonly expiresAt: number;
}

/** All that the model asks of a protocol. Nothing here may call back into the model at once. */
export interface ModelListener {
  readonly online: boolean;
  /** `failed` is an answer that is of no use, and `unanswered` a link that died or a time-out. */
  authorize(idTag: string, done: (answer: IdTagInfo | 'failed' | 'unanswered') => void): void;
  statusChanged(connector: Connector, previous: ConnectorState): void;
  plugChanged(connector: Connector): void;
  /** Something is wrong that does not change the status. */
  noticeError(connector: Connector, errorCode: ChargePointErrorCode): void;
  transactionStarted(transaction: Transaction): void;
  metered(connector: Connector, reading: Reading): void;
  transactionStopped(transaction: Transaction, reason: StopReason, idTag?: string): void;
}

export interface ModelDesign {
  evseId: string;
  clock: Clock;
  supply: Supply;
  /** The car that arrives where no other is named. */
  vehicle?: Vehicle;
  autoPlug: boolean;
  hasLock: boolean;
}

const NONE: readonly never[] = [];

/**
 * What a station is and does: its connectors, meters, tags and limits. It knows no socket and no
 * message.
 *
 * Power is constant between two events, so nothing ticks: one timer waits for the next event, and
 * the meters are brought up to date when somebody looks. Every change goes between `catchUp()`,
 * which runs what has fallen due at its own time, and `refresh()`, which draws the consequences.
 */
export class Model implements Circuit {
  readonly evseId: string;
  readonly main = new Connector(0);
  readonly connectors: readonly Connector[];
  readonly clock: Clock;
  readonly rules: Rules;
  readonly tags: KnownTags;
  readonly vehicle: Vehicle | undefined;
  readonly autoPlug: boolean;
  readonly hasLock: boolean;
  /** Set once, before the first change. */
  listener!: ModelListener;
  supply: Supply;
  profiles: readonly InstalledProfile[] = NONE;
  reservations: readonly Reservation[] = NONE;
  /** False during a reset and without power. */
  running = true;
  /** Firmware waits to be installed, so idle connectors are Unavailable. */
  installing = false;
  /** Told once, when the last transaction has ended. */
  onIdle: (() => void) | undefined;
  /** The time up to which the model has run. It never goes back. */
  now: number;
  #aheadMs = 0;
  #dueAt = Infinity;
  #timer: Timer | undefined;
  #timerDueAt = Infinity;
  #halted = false;

  constructor({ evseId, clock, supply, vehicle, autoPlug, hasLock }: ModelDesign, rules: Rules) {
    this.evseId = evseId;
    this.connectors = Array.from(
      { length: rules.NumberOfConnectors },
      (_, index) => new Connector(index + 1),
    );
    this.clock = clock;
    this.rules = rules;
    this.tags = new KnownTags(rules);
    this.vehicle = vehicle;
    this.autoPlug = autoPlug;
    this.hasLock = hasLock;
    this.supply = supply;
    this.now = Math.floor(clock.now());
  }

  get charging(): boolean {
    return this.connectors.some(({ transaction }) => transaction);
  }

  get clockTime(): number {
    return Math.floor(this.clock.now()) + this.#aheadMs;
  }

  /** How far the station runs ahead of its clock, since it took up a state from a faster one. */
  get aheadMs(): number {
    return this.#aheadMs;
  }

  get #pace(): number {
    return this.clock.pace ?? 1;
  }

  get #sampleMs(): number {
    return spanOn(this.clock, this.rules.MeterValueSampleInterval);
  }

  get #alignedMs(): number {
    return spanOn(this.clock, this.rules.ClockAlignedDataInterval);
  }

  connector(id: number): Connector | undefined {
    return id === 0 ? this.main : this.connectors[id - 1];
  }

  /** The connector that a user named, which may be 0. */
  namedConnector(id: number): Connector {
    const connector = typeof id === 'number' ? this.connector(id) : undefined;
    if (connector) return connector;
    const message = `${this.evseId} has no connector ${JSON.stringify(id)}; it has 1 to ${this.connectors.length}`;
    throw new OcppError('OCPP_UNKNOWN_CONNECTOR', message, { field: 'connectorId' });
  }

  /** The connector that a user named for a car. */
  namedOutlet(id: number): Connector {
    if (id !== 0) return this.namedConnector(id);
    const message = 'Connector 0 is the station itself; sockets count from 1';
    throw new OcppError('OCPP_UNKNOWN_CONNECTOR', message, { field: 'connectorId' });
  }

  reservationOn({ id }: Connector): Reservation | undefined {
    return id === 0 ? undefined : this.reservations.find(({ connectorId }) => connectorId === id);
  }

  readMeter(connector: Connector, context: ReadingContext): Reading {
    return readMeter(this, connector, this.now, context);
  }

  /** Runs ahead of the clock from here on, if `time` is still to come. */
  resumeFrom(time: number): void {
    this.#aheadMs = Math.max(time - this.now, 0);
    this.now += this.#aheadMs;
  }

  /** Runs the model up to the clock's time, and gives that time. */
  catchUp(): number {
    if (this.#halted) return this.now;
    const target = this.clockTime;
    while (this.#dueAt <= target) {
      this.#passTime(this.#dueAt);
      this.#runDueEvents();
    }
    this.#passTime(target);
    this.#armTimer();
    return this.now;
  }

  refresh(): void {
    this.#recompute();
    this.#armTimer();
  }

  /** Makes one change to the model. */
  update<T>(change: () => T): T {
    this.catchUp();
    const result = change();
    this.refresh();
    return result;
  }

  /** Moves to a status by way of the standard's table. */
  moveTo(connector: Connector, status: ConnectorState): void {
    const step = stepBetween(connector.status, status);
    connector.actualStatus = status;
    if (step) this.#show(connector, step, 'NoError');
    const errorCode =
      status === 'Faulted' ? (connector.fault ?? this.main.fault)!.errorCode : 'NoError';
    if (connector.status !== status || connector.errorCode !== errorCode)
      this.#show(connector, status, errorCode);
  }

  /** Reports a status as given. It stands until the actual one changes. */
  force(connector: Connector, status: ConnectorState): void {
    this.#show(
      connector,
      status,
      status === 'Faulted' ? (connector.fault?.errorCode ?? 'OtherError') : 'NoError',
    );
  }

  /** Ends a forced status. */
  showActual(connector: Connector): void {
    this.#recompute();
    this.moveTo(connector, connector.actualStatus);
  }

  halt(): void {
    this.#halted = true;
    this.running = false;
    this.#timer?.cancel();
  }

  #show(connector: Connector, status: ConnectorState, errorCode: ChargePointErrorCode): void {
    const previous = connector.status;
    connector.status = status;
    connector.errorCode = errorCode;
    if (status === 'Faulted' || status === 'Unavailable') {
      connector.claim = undefined;
      this.reservations = this.reservations.filter(
        ({ connectorId }) => connectorId !== connector.id,
      );
    }
    this.listener.statusChanged(connector, previous);
  }

  #passTime(until: number): void {
    if (until <= this.now) return;
    for (const connector of this.connectors)
      deliverEnergy(connector, (until - this.now) * this.#pace);
    this.now = until;
  }

  #runDueEvents(): void {
    const { now, rules } = this;
    if (this.reservations.length > 0)
      this.reservations = this.reservations.filter(({ expiresAt }) => expiresAt > now);
    for (const connector of this.connectors) {
      if ((connector.claim?.cableDueAt ?? Infinity) <= now) connector.claim = undefined;
    }
    this.#recompute();
    const aligned = nextAlignedAt(now - 1, this.#alignedMs) === now;
    for (const connector of this.connectors) {
      const { transaction } = connector;
      if (transaction && nextSampleAt(transaction, now - 1, this.#sampleMs) === now) {
        this.#sample(connector, 'Sample.Periodic', rules.StopTxnSampledData.length > 0);
      }
      if (aligned) this.#sample(connector, 'Sample.Clock', rules.StopTxnAlignedData.length > 0);
    }
  }

  #sample(connector: Connector, context: ReadingContext, keep: boolean): void {
    const reading = this.readMeter(connector, context);
    connector[context === 'Sample.Clock' ? 'alignedWh' : 'sampledWh'] = reading.energyWh;
    if (keep && connector.transaction) keepReading(connector.transaction, reading, this.rules);
    this.listener.metered(connector, reading);
  }

  #recompute(): void {
    distributePower(this, this.now);
    this.#updateStatus(this.main);
    for (const connector of this.connectors) this.#updateStatus(connector);
    this.#dueAt = this.#nextEventAt();
    if (this.onIdle && !this.charging) {
      this.onIdle();
      this.onIdle = undefined;
    }
  }

  #updateStatus(connector: Connector): void {
    const status = deriveStatus(connector, {
      faulted: (connector.fault ?? this.main.fault) !== undefined,
      installing: this.installing && connector.id !== 0,
      reserved: this.reservationOn(connector) !== undefined,
    });
    if (status !== connector.actualStatus) this.moveTo(connector, status);
  }

  #nextEventAt(): number {
    const { now } = this;
    let next =
      this.listener.online || this.charging ? nextAlignedAt(now, this.#alignedMs) : Infinity;
    for (const { expiresAt } of this.reservations) next = Math.min(next, expiresAt);
    for (const connector of this.connectors) {
      const { claim, transaction } = connector;
      next = Math.min(next, claim?.cableDueAt ?? Infinity);
      if (!transaction) continue;
      next = Math.min(
        next,
        nextSampleAt(transaction, now, this.#sampleMs),
        nextLimitChange(this, connector, now, now),
        now + Math.ceil(msToNextStep(connector) / this.#pace),
      );
    }
    return next;
  }

  #armTimer(): void {
    if (this.#timerDueAt === this.#dueAt || this.#halted) return;
    this.#timer?.cancel();
    this.#timer = undefined;
    this.#timerDueAt = this.#dueAt;
    if (this.#dueAt === Infinity) return;
    this.#timer = this.clock.setTimer(() => {
      this.#timerDueAt = Infinity;
      this.catchUp();
    }, this.#dueAt - this.clockTime);
  }
}
