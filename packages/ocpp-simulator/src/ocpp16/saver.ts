/** Keeps a station's state across restarts of the process. */
export interface Saver {
  /** Saves once the change at hand is complete. */
  save(): void;
  /** Saves, and resolves when that is on disk. Never rejects. */
  whenSaved(): Promise<void> | undefined;
}

/** For a station with no `stateDir`. */
export const noSaver: Saver = { save() {}, whenSaved: () => undefined };
