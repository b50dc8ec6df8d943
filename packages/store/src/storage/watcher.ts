import { differingPaths } from '../json/difference.js';
import type { Session } from './session.js';

/** Polling works on every kind of mount, and a look costs two system calls. */
const POLL_MS = 100;
/** Larger data is not kept for comparing, and a change to it is named by the empty key path. */
const MAX_COMPARED_LENGTH = 64 * 1024 * 1024;

/** Looks for changes by other processes, and works out their key paths. */
export class Watcher {
  readonly #session: Session;
  readonly #timer: NodeJS.Timeout;
  /** An edit in place destroys the old bytes, so they are kept here. */
  #text: string | undefined;

  constructor(session: Session) {
    this.#session = session;
    this.#timer = setInterval(() => session.backing.refresh(), POLL_MS);
    this.remember();
  }

  /** Takes the data as it is now for known. */
  remember(): void {
    this.#text = undefined;
    const { version } = this.#session;
    if (version && version.end - version.start > MAX_COMPARED_LENGTH) return;
    try {
      this.#text = this.#session.outsideText();
    } catch {
      // The file is being edited right now. That edit will be named by the empty key path.
    }
  }

  /** The key paths that have changed since the last call or `remember`. */
  changes(): string[][] {
    const before = this.#text;
    this.remember();
    const after = this.#text;
    return before === undefined || after === undefined ? [[]] : differingPaths(before, after);
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#text = undefined;
  }
}
