import { messageOf, sleep } from '@skein/core';
import { OcppError } from '../errors.js';
import type { Request, Response } from '../ocpp16/messages/types.js';
import { endpointOf } from '../ocpp16/rpc/dial.js';
import { Connection, type ConnectionParts } from './connection.js';
import { fail, skip } from './finding.js';
import type { CheckSettings } from './options.js';
import { ocppJ } from './sections.js';

/** How a handshake differs from the station's own. */
export interface Handshake {
  subprotocols?: string[];
  /** `undefined`, as opposed to absent, sends none. */
  password?: string;
}

/** Lets the central system notice that a connection has ended, before the next begins. */
export const REDIAL_PAUSE_MS = 25;
export const RETRY_MS = 250;
const TOO_MANY_REQUESTS = 429;
/** How long a boot may stay Pending. */
export const MAX_PENDING_MS = 60_000;

/** Boots, and boots again while the answer is Pending and the wait is short. */
export async function register(
  connection: Connection,
  boot: Request<'BootNotification'>,
  { callTimeoutMs, signal }: CheckSettings,
): Promise<Response<'BootNotification'>> {
  const deadline = performance.now() + MAX_PENDING_MS;
  for (;;) {
    const answer = await connection.call('BootNotification', boot);
    const leftMs = deadline - performance.now();
    if (answer.status !== 'Pending' || leftMs <= 0) return answer;
    const intervalMs = Math.max(1, answer.interval) * 1000;
    const canWait = intervalMs < leftMs;
    const isAsked = await connection.awaitBootTrigger(canWait ? intervalMs : callTimeoutMs, signal);
    if (!isAsked && !canWait) return answer;
  }
}

/** Opens the connections of a check, and knows when the central system has gone for good. */
export class Dialler {
  readonly #settings: CheckSettings;
  readonly #parts: ConnectionParts;
  #hasConnected = false;
  #whyGone: string | undefined;

  constructor(settings: CheckSettings, parts: ConnectionParts) {
    this.#settings = settings;
    this.#parts = parts;
  }

  /** Makes all further cases skip. */
  giveUp(why: string): void {
    this.#whyGone ??= why;
  }

  skipIfGone(): void {
    if (this.#whyGone) skip(this.#whyGone);
  }

  /** Dials once. */
  open(handshake: Handshake = {}): Promise<Connection> {
    this.skipIfGone();
    const { callTimeoutMs: timeoutMs } = this.#settings;
    const endpoint = endpointOf({ ...this.#settings, ...handshake, timeoutMs });
    return Connection.open({ ...endpoint, subprotocols: handshake.subprotocols }, this.#parts);
  }

  /**
   * Dials and prepares a connection. The first dial of a check must succeed. Later ones are tried
   * for a while, since a central system may be restarting, or not yet know that the last has ended.
   */
  async insist(prepare: (connection: Connection) => Promise<void>): Promise<Connection> {
    const deadline = performance.now() + this.#settings.callTimeoutMs;
    const isFirst = !this.#hasConnected;
    for (;;) {
      let connection: Connection | undefined;
      try {
        connection = await this.open();
        this.#hasConnected = true;
        await prepare(connection);
        return connection;
      } catch (error) {
        await connection?.close();
        if (isFirst || !(error instanceof OcppError)) throw error;
        if (performance.now() > deadline) this.#lose(error);
      }
      await sleep(RETRY_MS);
    }
  }

  #lose(error: OcppError): never {
    this.giveUp(`The central system no longer takes the station: ${messageOf(error)}`);
    if (error.httpStatus === TOO_MANY_REQUESTS) this.skipIfGone();
    fail(`${this.#whyGone}; an earlier case may have brought it down`, {
      section: ocppJ('3.2'),
      evidence: this.#parts.transcript.latest(({ dir }) => dir === 'send'),
    });
  }
}
