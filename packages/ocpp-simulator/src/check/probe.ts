import { messageOf, sleep } from '@skein/core';
import type { Charger } from '../charger/charger.js';
import { formatDateTime } from '../dates.js';
import { OcppError } from '../errors.js';
import type { Request, Response } from '../ocpp16/messages/types.js';
import { CALLERROR } from '../ocpp16/rpc/frames.js';
import type { Connection, Form } from './connection.js';
import { Dialler, REDIAL_PAUSE_MS, register, type Handshake } from './dialler.js';
import { fail, Finding, isFailure, needsWorking, skip } from './finding.js';
import type { CheckSettings } from './options.js';
import { Patience } from './patience.js';
import type { CoreAction } from './sections.js';
import { BOOT, createStation, declineToAct } from './station.js';
import { Transcript } from './transcript.js';

/** An action that fails this often before it has ever worked is not tried again. */
const MAX_FIRST_FAILURES = 2;
/** After this many time-outs in a row, nothing more is tried. */
const MAX_SILENCES = 3;
const SLOW_ANSWER_MS = 300;
/** A central system that still counts the last connection as open may close the next this soon. */
const REFUSAL_WAIT_MS = 100;

function closedEarly({ hangUp }: Connection, when: string): OcppError {
  const message = `The central system closed the connection (${hangUp}) ${when}`;
  return new OcppError('OCPP_CONNECT_REFUSED', message);
}

/**
 * The station that cases act through. It connects and boots whenever that is needed, and it keeps
 * one flaw of the central system from failing every case.
 */
export class Probe {
  readonly options: CheckSettings;
  readonly transcript: Transcript;
  readonly slowAnswerMs: number;
  /** Set once a whole simulated station has failed to come online, which the commands need. */
  whyNoBench: string | undefined;
  readonly #station: Charger;
  readonly #dialler: Dialler;
  readonly #working = new Set<CoreAction>();
  readonly #failures = new Map<CoreAction, number>();
  /** Transactions whose stop has failed once. */
  readonly #unstoppable = new Set<number>();
  #connection: Connection | undefined;
  #bootAnswer: Response<'BootNotification'> | undefined;
  #firstFailure: Finding | undefined;
  #skippedBoot = false;
  #silences = 0;
  #registerWh = 1000;

  constructor(options: CheckSettings) {
    const timeoutMs = options.callTimeoutMs;
    this.options = options;
    this.transcript = new Transcript(options.evseId, options.onFrame);
    this.slowAnswerMs = Math.min(SLOW_ANSWER_MS, timeoutMs / 4);
    this.#station = declineToAct(createStation(options));
    const { transcript, slowAnswerMs } = this;
    const patience = new Patience(timeoutMs);
    const parts = { transcript, station: this.#station, patience, slowAnswerMs };
    this.#dialler = new Dialler(options, parts);
  }

  /** The address without credentials. */
  get csmsUrl(): string {
    return this.#station.snapshot().csmsUrl!;
  }

  /** The energy register, which is a little higher at each reading. */
  readMeter(): number {
    return this.#registerWh++;
  }

  /** Skips the case if one of these actions has never worked. */
  needs(...actions: CoreAction[]): void {
    this.#dialler.skipIfGone();
    const broken = actions.find((action) => this.#isBroken(action));
    if (broken) skip(needsWorking(broken));
  }

  /**
   * Rejects unless the station is let in. A boot that breaks a rule is left for the cases to find,
   * and its failure is that of the first.
   */
  async reach(): Promise<void> {
    await this.connected().catch((thrown) => {
      if (!isFailure(thrown)) throw thrown;
      thrown.grounds.evidence = this.transcript.lastExchange();
      this.#firstFailure = thrown;
    });
  }

  /** A connection on which the boot was accepted, or was given up. */
  async connected(): Promise<Connection> {
    const failure = this.#firstFailure;
    this.#firstFailure = undefined;
    if (failure) throw failure;
    if (!this.#connection?.isOpen) {
      this.#skippedBoot = false;
      this.#connection = await this.#dialler.insist((connection) => this.#bootOn(connection));
    }
    return this.#connection;
  }

  async disconnect(): Promise<void> {
    const connection = this.#connection;
    this.#connection = undefined;
    if (!connection) return;
    await connection.close();
    await sleep(REDIAL_PAUSE_MS);
  }

  async reconnectWithoutBoot(): Promise<void> {
    await this.disconnect();
    this.#connection = await this.#dialler.insist(async (connection) => {
      if (await connection.closesWithin(REFUSAL_WAIT_MS)) throw closedEarly(connection, 'at once');
    });
    this.#skippedBoot = true;
  }

  /** Dials once more, beside the connection that may be open. Both are closed afterwards. */
  async withOtherConnection<Result>(
    handshake: Handshake,
    use: (other: Connection) => Promise<Result>,
  ): Promise<Result> {
    const other = await this.#dialler.open(handshake).catch((error) => fail(messageOf(error)));
    try {
      return await use(other);
    } finally {
      await this.disconnect();
      this.#connection = other;
      await this.disconnect();
    }
  }

  /** Sends a valid call, and fails the case unless a result comes. */
  async call<A extends CoreAction>(action: A, payload: Request<A>): Promise<Response<A>> {
    this.needs(action);
    const connection = await this.connected();
    return this.#tally(connection, action, connection.call(action, payload));
  }

  /** The answer that let the station in. */
  async bootAnswer(): Promise<Response<'BootNotification'>> {
    await this.connected();
    return this.#bootAnswer ?? skip(needsWorking('BootNotification'));
  }

  /** Boots in another way, on a connection that lasts for this case only. */
  async reboot(boot: Request<'BootNotification'>): Promise<Response<'BootNotification'>> {
    this.needs('BootNotification');
    await this.reconnectWithoutBoot();
    return this.#register(await this.connected(), boot);
  }

  /** Sends any call, and fails the case unless it is answered. Gives the code of a CALLERROR. */
  async ask(action: string, payload: unknown, form?: Form): Promise<{ errorCode?: string }> {
    const { frame } = await (await this.connected()).ask(action, payload, form);
    if (frame[0] !== CALLERROR) return {};
    return { errorCode: typeof frame[2] === 'string' ? frame[2].slice(0, 50) : 'no code' };
  }

  /** Sends a heartbeat in an unusual but lawful form. */
  async askHeartbeat(
    what: string,
    form: Form,
    payload: Request<'Heartbeat'> | null = {},
  ): Promise<void> {
    this.needs('Heartbeat');
    await (await this.connected()).call('Heartbeat', payload, { ...form, what });
  }

  /** Stops the transactions that are open, and reports the connectors as Available again. */
  async tidyUp(): Promise<void> {
    const { openTransactions, busyConnectors } = this.transcript;
    if (this.#skippedBoot) await this.disconnect();
    for (const transactionId of [...openTransactions.keys()]) {
      if (!this.#unstoppable.has(transactionId)) await this.#stop(transactionId);
    }
    for (const connectorId of [...busyConnectors]) {
      busyConnectors.delete(connectorId);
      await this.call('StatusNotification', {
        connectorId,
        status: 'Available',
        errorCode: 'NoError',
      });
    }
  }

  /** Tries once more to stop what is still open, and leaves nothing running. */
  async close(): Promise<void> {
    try {
      for (const transactionId of [...this.transcript.openTransactions.keys()]) {
        await this.#stop(transactionId).catch((thrown) => {
          if (!(thrown instanceof Finding)) throw thrown;
        });
      }
    } finally {
      await this.#connection?.close();
      await this.#station.shutdown();
    }
  }

  async #stop(transactionId: number): Promise<void> {
    this.#unstoppable.add(transactionId);
    await this.call('StopTransaction', {
      transactionId,
      idTag: this.transcript.openTransactions.get(transactionId),
      meterStop: this.readMeter(),
      timestamp: formatDateTime(Date.now()),
      reason: 'Local',
    });
    this.#unstoppable.delete(transactionId);
  }

  #isBroken(action: CoreAction): boolean {
    return !this.#working.has(action) && (this.#failures.get(action) ?? 0) >= MAX_FIRST_FAILURES;
  }

  /** Throws an `OcppError` where the station is turned away, and fails where a rule is broken. */
  async #bootOn(connection: Connection): Promise<void> {
    if (this.#isBroken('BootNotification')) return;
    const answer = await this.#register(connection, BOOT).catch((thrown) => {
      const isTurnedAway = this.#bootAnswer !== undefined || !this.transcript.hasReceived;
      if (!connection.hangUp || !isTurnedAway) throw thrown;
      throw closedEarly(connection, 'before it answered the boot');
    });
    const { status } = answer;
    if (status === 'Accepted') return void (this.#bootAnswer = answer);
    const message = `The boot of ${this.options.evseId} is ${status}; name a station that the central system accepts`;
    throw new OcppError('OCPP_NOT_CONNECTED', message);
  }

  #register(
    connection: Connection,
    boot: Request<'BootNotification'>,
  ): Promise<Response<'BootNotification'>> {
    return this.#tally(connection, 'BootNotification', register(connection, boot, this.options));
  }

  /** Remembers whether an action works. */
  async #tally<Answer>(
    connection: Connection,
    action: CoreAction,
    call: Promise<Answer>,
  ): Promise<Answer> {
    try {
      const answer = await call;
      this.#working.add(action);
      this.#silences = 0;
      return answer;
    } catch (thrown) {
      if (!isFailure(thrown)) throw thrown;
      if (!this.#working.has(action)) thrown.grounds.neverWorked = action;
      const isUnregistered = this.#isBroken('BootNotification');
      this.#failures.set(action, (this.#failures.get(action) ?? 0) + 1);
      this.#silences = connection.timedOut ? this.#silences + 1 : 0;
      if (this.#silences >= MAX_SILENCES)
        this.#dialler.giveUp('The central system answers nothing');
      // A central system may refuse all else until it has accepted a boot.
      if (isUnregistered && !connection.timedOut) this.needs('BootNotification');
      throw thrown;
    }
  }
}
