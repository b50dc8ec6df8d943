import type { Socket } from 'node:net';
import { backoffMs, codeOf, longestTimerMs, messageOf, type BackoffOptions } from '@skein/core';
import type { WebSocket } from 'ws';
import { OcppError } from '../../errors.js';
import type { Request, Response, StationAction } from '../messages/types.js';
import type { Announcer, ConnectionState } from '../reporting/events.js';
import type { Reporter } from '../reporting/reporter.js';
import type { SecurityLog } from '../reporting/security-log.js';
import { dial, type DialListener } from '../rpc/dial.js';
import { RpcPeer } from '../rpc/peer.js';
import type { RpcHost, RpcObserver } from '../rpc/roles.js';
import type { Closure } from '../rpc/wire.js';
import type { CsmsAddress } from './csms-address.js';
import { Registration, type RegistrationListener, type RegistrationParts } from './registration.js';

/** A connection that lasts this long was a success, and the back-off begins anew after it. */
const STABLE_MS = 5000;

/** The errors of a TLS handshake in which the station refused the server's certificate. */
const REFUSED_CERTIFICATE =
  /^(?!ERR_(?:O?SSL))(?:.*CERT|UNABLE_TO_|INVALID_(?:CA|PURPOSE)|PATH_LENGTH)/;

interface LinkParts extends RegistrationParts {
  readonly address: CsmsAddress;
  readonly reconnect: BackoffOptions;
  readonly reporter: Pick<Reporter, 'attach' | 'detach'>;
  readonly securityLog: Pick<SecurityLog, 'record'> | undefined;
  readonly events: Announcer;
  readonly observer: RpcObserver;
}

interface Waiter {
  resolve(): void;
  reject(error: unknown): void;
}

function describeClosure({ code, reason, byOtherEnd }: Closure): string {
  const why = reason ? `: ${reason}` : '';
  if (!byOtherEnd) return `The station cut the connection${why}`;
  return code === 1006
    ? 'The connection broke with no closing handshake (1006)'
    : `The central system closed the connection (${code}${why})`;
}

/** Keeps a station connected: dials, registers, and dials again with back-off. */
export class Link implements DialListener, RegistrationListener {
  state: ConnectionState = 'Disconnected';
  /** The last thing that kept the station from being `Connected`. */
  offlineReason: string | undefined;
  peer: RpcPeer | undefined;
  transport: Socket | undefined;
  /** Set when the next dial goes to a central system that does not know the station. */
  bootsAtNextDial = false;
  readonly registration: Registration;
  /** Answers the commands. Set once, before the first dial. */
  host!: RpcHost;
  readonly #parts: LinkParts;
  #waiters: Waiter[] | undefined;
  #connectTimer: NodeJS.Timeout | undefined;
  #redialTimer: NodeJS.Timeout | undefined;
  #cancelDial: (() => void) | undefined;
  #fallBack: (() => void) | undefined;
  #closing: Promise<unknown> | undefined;
  #unsent: Promise<unknown> | undefined;
  #failedDials = 0;
  #openedAt = 0;
  #certificateRefused = false;
  /** Until the central system has been heard, a failure ends the attempt. */
  #untried = false;
  #suspended = false;

  constructor(parts: LinkParts) {
    this.#parts = parts;
    this.registration = new Registration(parts, this);
  }

  /** The socket is open, but the boot is not accepted. */
  get unregistered(): boolean {
    return this.peer !== undefined && this.registration.status !== 'Accepted';
  }

  connect(): Promise<void> {
    if (this.state === 'Connected') return Promise.resolve();
    return new Promise((resolve, reject) => {
      (this.#waiters ??= []).push({ resolve, reject });
      const { status } = this.registration;
      if (status !== 'Pending' && status !== 'Rejected') {
        this.#connectTimer ??= setTimeout(
          () => this.#onConnectTimeout(),
          this.#parts.address.timeoutMs,
        );
      }
      if (this.state !== 'Disconnected') return;
      this.#untried = true;
      this.#failedDials = 0;
      this.#setState('Connecting');
      this.#dial();
    });
  }

  /** Stops dialling, gives the calls under way `drainMs` to finish, and closes. */
  async disconnect(reason: unknown, drainMs: number): Promise<void> {
    const { peer } = this;
    this.#stop(reason);
    if (peer) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, Math.min(drainMs, longestTimerMs));
        peer.enqueue(() => {
          clearTimeout(timer);
          resolve();
          return undefined;
        });
      });
      if (this.peer === peer) this.#hangUp();
    }
    await this.#closing;
  }

  /** Stops dialling and closes at once. */
  async close(reason: unknown): Promise<void> {
    this.#giveUp(reason);
    await this.#closing;
  }

  /** Goes down for a reboot or for lack of power, until `resume`. */
  suspend(cause: 'reboot' | 'power'): void {
    this.#suspended = true;
    this.offlineReason =
      cause === 'reboot' ? 'The station is rebooting' : 'The station has no power';
    this.#stopDialling();
    if (cause === 'power') this.peer?.terminate();
    else this.#hangUp();
    this.registration.forget();
  }

  resume(): void {
    this.#suspended = false;
    if (this.state !== 'Disconnected') this.#dial();
  }

  /** Dials anew once the line is free. `fallBack` is called if that dial fails. */
  renew(fallBack?: () => void): void {
    this.#fallBack ??= fallBack;
    this.peer?.enqueue((open) => {
      if (open && this.state !== 'Disconnected') this.#dial();
      return undefined;
    });
  }

  /** Sends what a trigger asked for, which a station may do while it is Pending too. */
  sendTriggered<A extends StationAction>(action: A, payload: Request<A>): void {
    this.peer?.enqueue(() =>
      this.registration.status === 'Rejected' ? undefined : { action, payload },
    );
  }

  applyPingInterval(): void {
    this.peer?.keepAlive(this.#parts.values.WebSocketPingInterval * 1000);
  }

  onOpen(socket: WebSocket, transport: Socket): void {
    this.#cancelDial = this.#fallBack = undefined;
    this.peer = new RpcPeer(socket, this.host, {
      transport,
      observer: this.#parts.observer,
      onClose: (closure) => this.#onClose(closure),
    });
    this.transport = transport;
    this.#openedAt = performance.now();
    this.#certificateRefused = false;
    this.applyPingInterval();
    this.registration.attach(this.peer);
    if (this.registration.status === 'Accepted') this.#goOnline(false);
  }

  onFailure(error: OcppError): void {
    this.offlineReason = error.message;
    this.#logRefusedCertificate(error);
    this.#fallBack?.();
    this.#cancelDial = this.#fallBack = undefined;
    if (this.#untried) return this.#giveUp(error);
    this.#parts.events.warn(error);
    this.#redialLater();
  }

  #onClose(closure: Closure): void {
    this.peer = this.transport = undefined;
    this.registration.detach();
    if (performance.now() - this.#openedAt >= STABLE_MS) this.#failedDials = 0;
    if (this.state === 'Connected') this.#setState('Reconnecting');
    if (this.state === 'Disconnected' || this.#suspended) return;
    this.offlineReason = describeClosure(closure);
    if (!this.#untried) return this.#redialLater();
    const message = `Connection refused: the central system closed it (${closure.code}) before the boot`;
    this.#giveUp(new OcppError('OCPP_CONNECT_REFUSED', message));
  }

  onBootAnswer(response: Response<'BootNotification'>): void {
    this.#untried = false;
    this.#clearConnectTimer();
    this.#parts.events.announce('boot', response);
    if (response.status === 'Accepted') this.#goOnline(true);
    else this.offlineReason = `The central system answered the boot with ${response.status}`;
  }

  onBootFailure(error: OcppError): void {
    this.offlineReason = `BootNotification failed: ${error.message}`;
    if (!this.#waiters || this.state !== 'Connecting') {
      // The audit has told of an answer that was wrong.
      if (!error.problem) this.#parts.events.warn(error);
      return;
    }
    this.registration.forget();
    const message = `BootNotification was refused: ${error.message}`;
    const refusal = new OcppError('OCPP_CONNECT_REFUSED', message, {
      cause: error,
      field: error.field,
      problem: error.problem,
    });
    this.#giveUp(error.code === 'OCPP_TIMEOUT' ? error : refusal);
  }

  /** Once for each outage, not for each dial. */
  #logRefusedCertificate({ cause }: OcppError): void {
    if (this.#certificateRefused || !REFUSED_CERTIFICATE.test(codeOf(cause) ?? '')) return;
    this.#certificateRefused = true;
    this.#parts.securityLog?.record('InvalidCentralSystemCertificate', codeOf(cause), true);
  }

  #onConnectTimeout(): void {
    const message = `Not connected within the timeout of ${this.#parts.address.timeoutMs} ms`;
    const error = new OcppError('OCPP_TIMEOUT', message);
    if (this.#untried) this.#giveUp(error);
    else this.#settleWaiters(error);
  }

  #dial(): void {
    if (this.#suspended) return;
    const untried = this.#untried;
    // Closing a socket that is left over is no failure of this attempt.
    this.#untried = false;
    this.#hangUp();
    this.#untried = untried;
    this.#stopDialling();
    if (this.#unsent) return this.#dialAfter(this.#unsent);
    if (this.bootsAtNextDial) this.registration.forget();
    this.bootsAtNextDial = false;
    try {
      this.#cancelDial = dial(this.#parts.address.endpoint(), this);
    } catch (cause) {
      const message = `Cannot dial: ${messageOf(cause)}`;
      this.onFailure(
        cause instanceof OcppError
          ? cause
          : new OcppError('OCPP_INVALID_OPTION', message, { cause }),
      );
    }
  }

  /** A central system drops the old connection for the new one, so its last answer must be out first. */
  #dialAfter(unsent: Promise<unknown>): void {
    let cancelled = false;
    this.#cancelDial = () => (cancelled = true);
    void unsent.then(() => cancelled || this.#dial());
  }

  #redialLater(): void {
    const waitMs = backoffMs(this.#failedDials++, this.#parts.reconnect);
    this.#redialTimer = setTimeout(() => this.#dial(), waitMs);
  }

  #stopDialling(): void {
    clearTimeout(this.#redialTimer);
    this.#cancelDial?.();
    this.#redialTimer = this.#cancelDial = undefined;
  }

  #hangUp(): void {
    const { peer } = this;
    if (!peer) return;
    this.#unsent = peer.unsent?.then(() => (this.#unsent = undefined));
    this.#closing = Promise.all([this.#closing, peer.close()]).then(() => {});
  }

  #stop(reason: unknown): void {
    this.#untried = false;
    this.offlineReason = messageOf(reason);
    this.#stopDialling();
    this.registration.detach();
    this.#setState('Disconnected');
    this.#settleWaiters(reason);
  }

  #giveUp(reason: unknown): void {
    this.#stop(reason);
    this.#hangUp();
  }

  #goOnline(booted: boolean): void {
    this.#untried = false;
    this.offlineReason = undefined;
    this.#setState('Connected', booted);
    this.#settleWaiters(undefined);
  }

  #setState(state: ConnectionState, booted = false): void {
    const previous = this.state;
    if (state === previous) return;
    if (previous === 'Connected') this.#parts.reporter.detach();
    this.state = state;
    this.#parts.events.announce('connection', state);
    if (state === 'Connected') this.#parts.reporter.attach(this.peer!, booted);
  }

  #clearConnectTimer(): void {
    clearTimeout(this.#connectTimer);
    this.#connectTimer = undefined;
  }

  #settleWaiters(error: unknown): void {
    const waiters = this.#waiters ?? [];
    this.#waiters = undefined;
    this.#clearConnectTimer();
    for (const waiter of waiters) {
      if (error === undefined) waiter.resolve();
      else waiter.reject(error);
    }
  }
}
