import { spanOn, type Clock, type Timer } from '../../clock.js';
import type { OcppError } from '../../errors.js';
import type { Values } from '../keys/keys.js';
import type { Response } from '../messages/types.js';
import type { Nameplate } from '../nameplate.js';
import type { RpcPeer } from '../rpc/peer.js';

const DEFAULT_BOOT_WAIT_S = 30;

export interface RegistrationParts {
  readonly clock: Clock;
  readonly values: Values;
  readonly nameplate: Nameplate;
}

export interface RegistrationListener {
  onBootAnswer(response: Response<'BootNotification'>): void;
  onBootFailure(error: OcppError): void;
}

/** Boots until the central system accepts, and then sends heartbeats. */
export class Registration {
  status: 'Accepted' | 'Pending' | 'Rejected' | undefined;
  readonly #parts: RegistrationParts;
  readonly #listener: RegistrationListener;
  #peer: RpcPeer | undefined;
  #timer: Timer | undefined;
  #nextBootAt = -Infinity;
  #calling = false;

  constructor(parts: RegistrationParts, listener: RegistrationListener) {
    this.#parts = parts;
    this.#listener = listener;
  }

  attach(peer: RpcPeer): void {
    this.#peer = peer;
    this.schedule();
  }

  detach(): void {
    this.#peer = undefined;
    this.#timer?.cancel();
  }

  /** After a reboot the station is unknown again. */
  forget(): void {
    this.status = undefined;
    this.#nextBootAt = -Infinity;
  }

  /** Sets the timer for the next heartbeat, or for the next boot. */
  schedule(): void {
    const { clock, values } = this.#parts;
    this.#timer?.cancel();
    if (!this.#peer) return;
    if (this.status !== 'Accepted') {
      const waitMs = this.#nextBootAt - clock.now();
      if (waitMs > 0) this.#timer = clock.setTimer(() => this.sendBoot(), waitMs);
      else this.sendBoot();
    } else if (values.HeartbeatInterval > 0) {
      this.#timer = clock.setTimer(
        () => this.#sendHeartbeat(),
        spanOn(clock, values.HeartbeatInterval),
      );
    }
  }

  sendBoot(): void {
    const peer = this.#peer;
    if (this.#calling || !peer) return;
    this.#timer?.cancel();
    this.#calling = true;
    peer.send('BootNotification', this.#parts.nameplate.boot, (error, response) => {
      this.#calling = false;
      if (this.#peer !== peer) return;
      const { clock, values } = this.#parts;
      const interval = response && response.interval > 0 ? response.interval : undefined;
      this.status = response?.status ?? this.status;
      if (this.status === 'Accepted')
        values.HeartbeatInterval = interval ?? values.HeartbeatInterval;
      else this.#nextBootAt = clock.now() + spanOn(clock, interval ?? DEFAULT_BOOT_WAIT_S);
      this.schedule();
      if (error) this.#listener.onBootFailure(error);
      else this.#listener.onBootAnswer(response!);
    });
  }

  #sendHeartbeat(): void {
    this.schedule();
    // Heartbeats do not pile up behind a slow central system.
    if (this.#calling) return;
    this.#calling = true;
    this.#peer!.send('Heartbeat', {}, () => (this.#calling = false));
  }
}
