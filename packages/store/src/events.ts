import type { EventEmitter } from 'node:events';
import type { StoreError } from './errors.js';

/** What a `change` event tells. */
export interface ChangeDetails {
  /** Each changed place once. An index of an array is a string of digits. */
  keyPaths: string[][];
  /** Whether another process made the change. */
  external: boolean;
}

/** The events of a `StarDDB`, and their arguments. */
export interface StoreEvents {
  /** Work in the background failed, and will be tried again. Without a listener, a process warning. */
  error: [error: StoreError];
  /** The file was written. */
  save: [];
  /** An outside edit was merged. `dropped` has the key paths of the updates that lost to it. */
  reload: [details: { dropped: string[][] }];
  /** Data has changed. Changes by other processes count only with the option `watch`. */
  change: [details: ChangeDetails];
}

/** Emits later, so that no listener runs in the middle of a change or before it can be added. */
export class Announcer {
  readonly #emitter: EventEmitter<StoreEvents>;
  readonly #changed = new Map<string, string[]>();
  #lastWarning: string | undefined;

  constructor(emitter: EventEmitter<StoreEvents>) {
    this.#emitter = emitter;
  }

  save(): void {
    queueMicrotask(() => this.#emitter.emit('save'));
  }

  reload(dropped: string[][]): void {
    const emit = () => this.#emitter.emit('reload', { dropped });
    // The caller of `await StarDDB.open()` can listen only some microtasks after the opening.
    queueMicrotask(() =>
      this.#emitter.listenerCount('reload') > 0 ? emit() : process.nextTick(emit),
    );
  }

  /** The changes of one synchronous run share an event. */
  change(keyPath: readonly string[]): void {
    if (this.#changed.size === 0) {
      queueMicrotask(() => {
        const keyPaths = [...this.#changed.values()];
        this.#changed.clear();
        this.#emitter.emit('change', { keyPaths, external: false });
      });
    }
    this.#changed.set(JSON.stringify(keyPath), [...keyPath]);
  }

  outsideChange(keyPaths: string[][]): void {
    if (keyPaths.length === 0) return;
    queueMicrotask(() => this.#emitter.emit('change', { keyPaths, external: true }));
  }

  /** At once, as the process may be exiting. */
  error(error: StoreError): void {
    if (this.#emitter.listenerCount('error') > 0) this.#emitter.emit('error', error);
    else if (error.message !== this.#lastWarning) process.emitWarning(error);
    this.#lastWarning = error.message;
  }
}
