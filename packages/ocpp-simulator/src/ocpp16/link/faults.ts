import { longestTimerMs } from '@skein/core';
import { check } from '../../checks.js';
import { callErrorCodes, OcppError, type CallErrorCode } from '../../errors.js';
import type { Model } from '../../model/model.js';
import { commands, stationActions } from '../messages/schemas.js';
import type { Action } from '../messages/types.js';
import type { AnswerFault } from '../rpc/roles.js';
import type { Link } from './link.js';

/** Which calls a fault strikes. */
export interface FaultScope {
  /** Default: any. */
  action?: Action;
  /** How many calls; `Infinity` lasts until `clear()`. Default: 1. */
  times?: number;
}

/** Things that go wrong on demand, to see how a central system copes. */
export interface Faults {
  /** Cuts the socket with no closing handshake. The station reconnects. */
  dropLink(): void;
  /** Leaves the socket open but lets nothing pass, until a ping finds it dead. */
  muteLink(): void;
  /** Carries out and answers a command only after `delayMs` of real time. */
  delayAnswer(delayMs: number, scope?: FaultScope): void;
  /** Carries out a command, and does not answer. */
  dropAnswer(scope?: FaultScope): void;
  /** Answers a command with a CALLERROR, and does not carry it out. */
  failAnswer(errorCode: CallErrorCode, scope?: FaultScope): void;
  /** Sends one of the station's calls twice, with the same id. */
  duplicateCall(scope?: FaultScope): void;
  /** Sends any text as a frame. */
  sendRaw(text: string): void;
  /** UnlockConnector gets `UnlockFailed` until `clear()`. */
  jamLock(connectorId?: number): void;
  /** The next reset fails so many times; it is tried 1 + `ResetRetries` times. */
  failReset(times?: number): void;
  /** The next firmware ends in `InstallationFailed`. */
  failInstall(): void;
  /** Ends every fault that has not struck yet. */
  clear(): void;
}

type Planned = { action?: Action; times: number; answer?: AnswerFault };

function checkTimes(times: number): void {
  if (times !== Infinity) check.integer('times', times, { min: 1, max: Number.MAX_SAFE_INTEGER });
}

export class FaultPlan implements Faults {
  resetFailures = 0;
  installFails = false;
  readonly #link: Pick<Link, 'peer'>;
  readonly #model: Model;
  #planned: Planned[] = [];

  constructor(link: Pick<Link, 'peer'>, model: Model) {
    this.#link = link;
    this.#model = model;
  }

  dropLink(): void {
    this.#link.peer?.terminate();
  }

  muteLink(): void {
    this.#link.peer?.mute();
  }

  delayAnswer(delayMs: number, scope?: FaultScope): void {
    check.number('delayMs', delayMs, { max: longestTimerMs });
    this.#plan(scope, { delayMs });
  }

  dropAnswer(scope?: FaultScope): void {
    this.#plan(scope, { drop: true });
  }

  failAnswer(errorCode: CallErrorCode, scope?: FaultScope): void {
    check.oneOf('errorCode', errorCode, callErrorCodes);
    this.#plan(scope, { errorCode });
  }

  duplicateCall(scope?: FaultScope): void {
    this.#plan(scope);
  }

  sendRaw(text: string): void {
    const { peer } = this.#link;
    if (typeof text !== 'string') throw check.invalid('text', 'text', text);
    if (!peer) throw new OcppError('OCPP_NOT_CONNECTED', 'A raw frame needs an open socket');
    peer.sendRaw(text);
  }

  jamLock(connectorId = 1): void {
    this.#model.namedOutlet(connectorId).lockJammed = true;
  }

  failReset(times = 1): void {
    checkTimes(times);
    this.resetFailures = times;
  }

  failInstall(): void {
    this.installFails = true;
  }

  clear(): void {
    this.#planned = [];
    this.resetFailures = 0;
    this.installFails = false;
    for (const connector of this.#model.connectors) connector.lockJammed = false;
  }

  takeAnswerFault(action: Action): AnswerFault | undefined {
    return this.#take(action, true)?.answer;
  }

  takeDuplicate(action: Action): boolean {
    return this.#take(action, false) !== undefined;
  }

  #plan({ action, times = 1 }: FaultScope = {}, answer?: AnswerFault): void {
    if (action !== undefined) check.oneOf('action', action, answer ? commands : stationActions);
    checkTimes(times);
    this.#planned.push({ action, times, answer });
  }

  #take(action: Action, ofAnswer: boolean): Planned | undefined {
    const index = this.#planned.findIndex(
      (each) => Boolean(each.answer) === ofAnswer && (each.action ?? action) === action,
    );
    const planned = this.#planned[index] as Planned | undefined;
    if (planned && --planned.times === 0) this.#planned.splice(index, 1);
    return planned;
  }
}
