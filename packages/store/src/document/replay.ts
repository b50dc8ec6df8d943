import { fieldError, isStoreError, type StoreErrorCode } from '../errors.js';
import { store, storedBy, type Change } from './changes.js';
import { fillDefaults } from './defaults.js';
import { ABSENT, hasDigest, hasValue } from './digest.js';
import type { Document } from './document.js';
import type { Node } from './node.js';
import { elementAt, nodeAt, occupantOf, showSteps, walk, type Place } from './places.js';
import { UpdateQueue } from './update-queue.js';

/** What a change runs into when the file is no longer the one that it was made for. */
const MISFITS: StoreErrorCode[] = [
  'STORE_CONFLICT',
  'STORE_WRONG_TYPE',
  'STORE_INEXACT',
  'STORE_INVALID_VALUE',
];

export interface ReplayOptions {
  /** Whether the file differs from the one that the entries were made for. */
  readonly isEdited?: boolean;
  /** Leaves out an entry that would do away with a value that it has not seen. */
  readonly protectsEdits?: boolean;
  /** Also leaves out arithmetic and pushes on such a value, as the file may hold them already. */
  readonly mayBeSaved?: boolean;
}

/** The entries that were left out, by their numbers, and the key paths of their changes. */
export interface Dropped {
  readonly entries: Set<number>;
  readonly keyPaths: string[][];
}

/** Applies journal entries, each whole or not at all. */
export function replay(
  document: Document,
  entries: Iterable<string>,
  options: ReplayOptions = {},
): Dropped {
  const player = new Player(document, entries, options);
  const numbers = new Set<number>();
  const keyPaths = new Map<string, string[]>();
  let number = -1;
  for (const entry of entries) {
    number++;
    if (document.isCrowded) document.fold();
    const changes = JSON.parse(entry) as Change[];
    try {
      document.atomically(() => changes.forEach((change) => player.apply(change)));
    } catch (error) {
      if (!isStoreError(error) || !MISFITS.includes(error.code)) throw error;
      numbers.add(number);
      for (const [, path] of changes) keyPaths.set(JSON.stringify(path), showSteps(path));
    }
  }
  return { entries: numbers, keyPaths: [...keyPaths.values()] };
}

class Player {
  readonly #document: Document;
  readonly #entries: Iterable<string>;
  readonly #options: ReplayOptions;
  /** The last change that stores or removes at each path. */
  #lastChanges: Map<string, Change> | undefined;

  constructor(document: Document, entries: Iterable<string>, options: ReplayOptions) {
    this.#document = document;
    this.#entries = entries;
    this.#options = options;
  }

  apply(change: Change): void {
    if (change[0] === 'defaults') return void fillDefaults(this.#document, change[3]);
    const [kind, path, , ...steps] = change;
    const json = storedBy(change);
    const place = this.#walk(change);
    if (json === null) return this.#update(change, nodeAt(place), steps);
    if (this.#isDoneByIndex(place, json)) return;
    const occupant = json === undefined ? nodeAt(place) : occupantOf(place);
    if (this.#options.protectsEdits && !this.#mayReplace(change, place, occupant)) {
      throw conflict(change);
    }
    if (json !== undefined) store(this.#document, place, json);
    else if (occupant) this.#document.remove(occupant);
    else if (typeof path[place.reached][0] === 'number') throw conflict(change);
    if (kind === 'update' && steps.length > 2) {
      this.#update(change, nodeAt(this.#walk(change)), steps.slice(2), true);
    }
  }

  #walk([, path]: Change): Place {
    return walk(this.#document, path, this.#options.isEdited ?? false);
  }

  #update(change: Change, node: Node | undefined, steps: unknown[], wasSet = false): void {
    const [, path, before] = change;
    const mustBeUnchanged = this.#options.mayBeSaved && !wasSet && before !== ABSENT;
    if (!node || (mustBeUnchanged && !hasDigest(node, before))) throw conflict(change);
    const queue = new UpdateQueue(node, showSteps(path), false);
    for (let at = 0; at < steps.length; at += 2) queue.add(steps[at], steps[at + 1], Infinity);
    queue.apply(this.#document);
  }

  /** An edit is safe from a change that has seen its value, or that leads to the same value. */
  #mayReplace(change: Change, place: Place, occupant: Node | undefined): boolean {
    if (hasDigest(occupant, change[2])) return true;
    if (occupant !== nodeAt(place)) return false;
    const last = this.#lastChangeAt(change);
    return [change, last].some((which) => hasValue(occupant, storedBy(which) ?? undefined));
  }

  /** Whether an element without an id is not found because an edit gave it the same new value. */
  #isDoneByIndex({ path, node, reached }: Place, json: string | undefined): boolean {
    const index = reached === path.length - 1 ? path[reached][0] : undefined;
    if (typeof index !== 'number' || json === undefined || !node.isArray) return false;
    return hasValue(elementAt(this.#document, node, index), json);
  }

  #lastChangeAt([, path]: Change): Change {
    this.#lastChanges ??= new Map(
      [...this.#entries]
        .flatMap((entry) => JSON.parse(entry) as Change[])
        .filter((change) => storedBy(change) !== null)
        .map((change) => [JSON.stringify(change[1]), change]),
    );
    return this.#lastChanges.get(JSON.stringify(path))!;
  }
}

function conflict([, path]: Change): Error {
  return fieldError('STORE_CONFLICT', showSteps(path), 'the value was edited');
}
