import { ManualClock } from '../../clock.js';
import { formatSpan } from '../../dates.js';
import { OcppError } from '../../errors.js';
import type { Model } from '../../model/model.js';
import type { Announcer } from './events.js';

/** Some central systems, SteVe for one, file a message from further ahead as failed. */
export const TOLERATED_LEAD_MS = 300_000;
/** A lead that a state file brings is worth a warning from here on. */
const NOTICEABLE_MS = 1000;

type Timed = Pick<Model, 'clock' | 'now' | 'aheadMs'>;

/** Warns, once for each cause, when a station dates its messages in the future. */
export class ClockWatch {
  readonly #model: Timed;
  readonly #events: Announcer;
  #toldOfState = false;
  #toldOfClock: boolean;

  constructor(model: Timed, events: Announcer) {
    this.#model = model;
    this.#events = events;
    // Whoever sets the time by hand knows what it is.
    this.#toldOfClock = model.clock instanceof ManualClock;
  }

  check(): void {
    const { now, aheadMs } = this.#model;
    if (!this.#events.listens('warning')) return;
    if (!this.#toldOfState && aheadMs > NOTICEABLE_MS) {
      this.#toldOfState = true;
      this.#warn(
        `The state in stateDir is dated ${formatSpan(aheadMs)} ahead and has messages to deliver, so the station runs that far ahead of its clock. Start it again once they are delivered.`,
      );
    }
    if (!this.#toldOfClock && now - aheadMs - Date.now() > TOLERATED_LEAD_MS) {
      this.#toldOfClock = true;
      this.#warn(
        'Messages are dated over five minutes ahead of real time, which a central system may answer normally and still file as failed. Start in the past with startAt (--start-at), or set realTimestamps (--real-timestamps).',
      );
    }
  }

  #warn(message: string): void {
    this.#events.warn(new OcppError('OCPP_CLOCK_AHEAD', message));
  }
}
