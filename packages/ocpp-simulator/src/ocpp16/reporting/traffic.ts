import { formatDateTime } from '../../dates.js';
import { OcppError } from '../../errors.js';
import type { Model } from '../../model/model.js';
import { ProblemTally, type CountedProblem, type Problem } from '../../problems.js';
import type { Frame } from '../rpc/frames.js';
import { maskFrame, sampleOf } from '../rpc/masking.js';
import type { CallReport, RpcObserver } from '../rpc/roles.js';
import { TransactionIds } from '../rpc/transaction-ids.js';
import { trafficBus, type Announcer } from './events.js';

/** Turns what passes a station's connections into events. */
export class Traffic implements RpcObserver {
  readonly transactionIds = new TransactionIds();
  #problems: ProblemTally | undefined;
  readonly #model: Pick<Model, 'evseId' | 'clockTime'>;
  readonly #events: Announcer;

  constructor(model: Pick<Model, 'evseId' | 'clockTime'>, events: Announcer) {
    this.#model = model;
    this.#events = events;
  }

  get problems(): CountedProblem[] {
    return this.#problems?.list() ?? [];
  }

  get watchesFrames(): boolean {
    return (
      this.#events.listens('frame') ||
      trafficBus.listenerCount('message') + trafficBus.listenerCount('text') > 0
    );
  }

  onFrame(frame: Frame): void {
    const { evseId, clockTime } = this.#model;
    const traffic = { ts: formatDateTime(clockTime), evseId, ...maskFrame(frame) };
    this.#events.announce('frame', traffic);
    queueMicrotask(() => trafficBus.emit('message', traffic));
  }

  onText(dir: Frame['dir'], text: string): void {
    const { evseId, clockTime } = this.#model;
    const traffic = { ts: formatDateTime(clockTime), evseId, dir, text: sampleOf(text) };
    queueMicrotask(() => trafficBus.emit('text', traffic));
  }

  onProblem(problem: Problem, error?: OcppError): void {
    const { message, field, frame } = problem;
    (this.#problems ??= new ProblemTally()).add(problem);
    this.#events.announce('problem', problem);
    if (!this.#events.listens('warning')) return;
    this.#events.warn(
      error ?? new OcppError('OCPP_INVALID_FRAME', `${message}, in ${frame}`, { field, problem }),
    );
  }

  onCallEnd(report: CallReport): void {
    this.#events.announce('call', report);
  }
}
