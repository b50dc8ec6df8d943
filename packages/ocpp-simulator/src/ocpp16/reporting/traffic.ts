import { isRecord } from '@skein/core';
import { formatDateTime } from '../../dates.js';
import type { Model } from '../../model/model.js';
import { isSecretKey, MASK } from '../keys/configuration.js';
import type { Frame } from '../rpc/frames.js';
import type { CallReport, RpcObserver } from '../rpc/peer.js';
import { trafficBus, type Announcer } from './events.js';

/** The payload of a ChangeConfiguration call, fit to be shown. */
function withoutSecret(payload: unknown): unknown {
  const secret = isRecord(payload) && typeof payload.key === 'string' && isSecretKey(payload.key);
  return secret ? { ...payload, value: MASK } : payload;
}

/** Turns what passes a station's connections into events. */
export class Traffic implements RpcObserver {
  readonly #model: Pick<Model, 'evseId' | 'clockTime'>;
  readonly #events: Announcer;

  constructor(model: Pick<Model, 'evseId' | 'clockTime'>, events: Announcer) {
    this.#model = model;
    this.#events = events;
  }

  get watchesFrames(): boolean {
    return this.#events.listens('frame') || trafficBus.listenerCount('message') > 0;
  }

  onFrame(frame: Frame): void {
    const { evseId, clockTime } = this.#model;
    const payload =
      frame.action === 'ChangeConfiguration' ? withoutSecret(frame.payload) : frame.payload;
    const traffic = { ts: formatDateTime(clockTime), evseId, ...frame, payload };
    this.#events.announce('frame', traffic);
    queueMicrotask(() => trafficBus.emit('message', traffic));
  }

  onCallEnd(report: CallReport): void {
    this.#events.announce('call', report);
  }
}
