import { spanOn, type Clock, type Timer } from '../../clock.js';
import { Fifo } from '../../fifo.js';
import type { Transaction } from '../../model/connector.js';
import type { Values } from '../keys/keys.js';
import type { Response, TransactionAction } from '../messages/types.js';
import type { OutgoingCall, RpcPeer } from '../rpc/peer.js';
import type { Saver } from '../saver.js';
import type { Announcer } from './events.js';

/** Past this, meter values are dropped. Starts and stops never are. */
const MAX_QUEUED_MESSAGES = 100_000;
const UNKNOWN_TRANSACTION = -1;
/** After so many closes on one message, it may be the message and not the link. */
const SUSPICIOUS_CLOSES = 2;

export interface QueuedMessage {
  readonly action: TransactionAction;
  readonly connectorId: number;
  readonly idTag: string;
  /** Without `transactionId`, which is added on sending. */
  readonly payload: object;
  failedSends: number;
  /** That of a start or a stop which was queued by this process. */
  readonly transaction?: Transaction;
}

export type TransactionAnswer = Partial<Response<'StartTransaction'>>;

export interface QueueParts {
  readonly clock: Clock;
  readonly values: Values;
  readonly events: Announcer;
  readonly saver: Saver;
}

type OnDelivered = (message: QueuedMessage, answer: TransactionAnswer) => void;

/** The messages of all transactions, delivered in order however long that takes. */
export class TransactionQueue {
  /**
   * The id from each connector's last StartTransaction. As messages leave in order, it is that of
   * every later message of the connector, up to the next start.
   */
  transactionIds: Record<number, number> = {};
  /** The number of the first message, counted over all that were ever queued. */
  head = 0;
  readonly messages = new Fifo<QueuedMessage>();
  readonly #parts: QueueParts;
  readonly #onDelivered: OnDelivered;
  #peer: RpcPeer | undefined;
  #turns = 0;
  /** How often the central system has closed the connection on the first message. */
  #closes = 0;
  /** The connection on which a heartbeat has shown that the central system works. */
  #probed: RpcPeer | undefined;
  #retryAt = -Infinity;
  #retryTimer: Timer | undefined;

  constructor(parts: QueueParts, onDelivered: OnDelivered) {
    this.#parts = parts;
    this.#onDelivered = onDelivered;
  }

  get tail(): number {
    return this.head + this.messages.length;
  }

  push(message: QueuedMessage): void {
    if (message.action === 'MeterValues' && this.messages.length >= MAX_QUEUED_MESSAGES) {
      return this.#announceDrop(message.action, message.payload);
    }
    this.messages.push(message);
    this.#parts.saver.save();
    this.#takeTurn();
  }

  attach(peer: RpcPeer): void {
    this.#peer = peer;
    this.#resume();
  }

  detach(): void {
    this.#retryTimer?.cancel();
    this.#peer = this.#retryTimer = undefined;
  }

  /** Calls back when all that is queued now has gone, or cannot go for the time being. */
  whenDelivered(done: () => void, until = this.tail): void {
    if (!this.#peer) return done();
    this.#peer.enqueue((open) => {
      if (open && this.head < until && !this.#retryTimer) this.whenDelivered(done, until);
      else done();
      return undefined;
    });
  }

  erase(): void {
    while (this.messages.length > 0) this.#drop();
    this.#resume();
    this.#parts.saver.save();
  }

  /** Each message takes a place in the line, so that online it keeps its order among other calls. */
  #takeTurn(): void {
    if (!this.#peer || this.#retryTimer || this.messages.length === 0) return;
    this.#turns++;
    this.#peer.enqueue((open) => {
      this.#turns--;
      const message = this.messages.at(0);
      return open && message && this.#peer && !this.#retryTimer
        ? this.#callFor(message, this.#peer)
        : undefined;
    });
  }

  #callFor(message: QueuedMessage, peer: RpcPeer): OutgoingCall {
    if (this.#closes >= SUSPICIOUS_CLOSES && this.#probed !== peer) return this.#probe(peer);
    return {
      action: message.action,
      payload: this.#payloadOf(message),
      settle: (error, response) => {
        if (error?.code !== 'OCPP_CONNECTION_LOST') this.#settle(message, response);
        else if (peer.closure?.byOtherEnd && message === this.messages.at(0)) this.#countClose();
      },
    };
  }

  /** A central system that closes on everything is down, which must cost no message. */
  #probe(peer: RpcPeer): OutgoingCall {
    return {
      action: 'Heartbeat',
      payload: {},
      settle: () => {
        this.#probed = peer;
        this.#resume();
      },
    };
  }

  /** The first close is free, as links do fail. Each further one costs an attempt. */
  #countClose(): void {
    const { values, saver } = this.#parts;
    if (++this.#closes <= Math.max(values.TransactionMessageAttempts, SUSPICIOUS_CLOSES)) return;
    this.#drop();
    saver.save();
  }

  #payloadOf({ action, connectorId, payload }: QueuedMessage): object {
    if (action === 'StartTransaction') return payload;
    return { transactionId: this.transactionIds[connectorId] ?? UNKNOWN_TRANSACTION, ...payload };
  }

  #settle(message: QueuedMessage, response?: TransactionAnswer): void {
    const { clock, values } = this.#parts;
    const erased = message !== this.messages.at(0);
    if (response) {
      if (!erased) this.#shift();
      if (response.transactionId !== undefined)
        this.transactionIds[message.connectorId] = response.transactionId;
      this.#onDelivered(message, response);
    } else if (!erased) {
      if (++message.failedSends >= values.TransactionMessageAttempts) this.#drop();
      else
        this.#retryAt =
          clock.now() + spanOn(clock, values.TransactionMessageRetryInterval * message.failedSends);
    }
    this.#parts.saver.save();
    this.#resume();
  }

  #resume(): void {
    const { clock } = this.#parts;
    this.#retryTimer?.cancel();
    this.#retryTimer = undefined;
    const waitMs = this.#retryAt - clock.now();
    if (this.#peer && waitMs > 0) this.#retryTimer = clock.setTimer(() => this.#resume(), waitMs);
    else if (this.#turns === 0) this.#takeTurn();
  }

  #shift(): QueuedMessage {
    this.head++;
    this.#closes = 0;
    this.#retryAt = -Infinity;
    return this.messages.shift()!;
  }

  #drop(): void {
    const message = this.#shift();
    if (message.action === 'StartTransaction') delete this.transactionIds[message.connectorId];
    this.#announceDrop(message.action, this.#payloadOf(message));
  }

  #announceDrop(action: TransactionAction, payload: object): void {
    this.#parts.events.announce('messageDropped', { action, payload });
  }
}
