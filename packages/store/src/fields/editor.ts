import { put, remove } from '../document/changes.js';
import type { Document } from '../document/document.js';
import type { Node } from '../document/node.js';
import { anchor, checkRoom, follow, nodeAt, type Place } from '../document/places.js';
import { MODIFY, UpdateQueue } from '../document/update-queue.js';
import { fieldError, isStoreError } from '../errors.js';
import { encode } from '../json/encode.js';

type KeyList = readonly string[];

/** When this many fields have a queue, they may be drained before their turn. */
const MAX_WAITING_FIELDS = 128;

/** What keeps an editor's document: a file with its journal, or memory alone. */
export interface Backing {
  readonly document: Document;
  /** Throws if no change can be made. */
  checkWritable(): void;
  /** Takes in an edit from outside, if there is one that can be merged. */
  refresh(): void;
  /** Reads the file again, because its bytes are not the expected ones. */
  reload(): void;
  /** Makes the document anew from the recorded entries. */
  rebuild(): void;
  /** Keeps a journal entry: a JSON array of changes that stand or fall together. */
  record(entry: string): void;
  /** Keeps an entry, and resolves when it is durable. If it rejects, the entry is taken back. */
  commit(entry: string): Promise<void>;
  /** Makes the recorded entries durable. */
  sync(): Promise<void>;
}

export interface EditorLimits {
  readonly maxDepth: number;
  readonly maxQueueSize: number;
}

interface ChangeListener {
  /** While it says no, no key path is worked out. */
  isListening(): boolean;
  onChange(keyPath: KeyList): void;
}

/** The changes of a running transaction, and the key paths to announce if it succeeds. */
interface Transaction {
  readonly changes: string[];
  readonly keyPaths: KeyList[];
}

/** Reads and changes a document by key path, and owns the queues of its fields. */
export class Editor {
  listener: ChangeListener | undefined;
  /** The keys under which collections have their ids. */
  readonly idKeys = new Set<string>();
  readonly #backing: Backing;
  readonly #limits: EditorLimits;
  #queues = new Map<Node, UpdateQueue>();
  #isDrainScheduled = false;
  /** An object with a queue. Other updates must not overtake it, as they may lie inside it. */
  #queuedObject: Node | undefined;
  #transaction: Transaction | undefined;

  constructor(backing: Backing, limits: EditorLimits) {
    this.#backing = backing;
    this.#limits = limits;
  }

  /** Runs `use` on the document. It runs again if the file turns out to have been edited. */
  read<Result>(use: (document: Document) => Result): Result {
    try {
      return use(this.#document());
    } catch (error) {
      return use(this.#documentAfter(error));
    }
  }

  /** Like `read`, for calls to `putAt` and `removeAt`, which then stand or fall together. */
  write<Result>(change: (document: Document) => Result): Result {
    this.#backing.checkWritable();
    this.drain();
    return this.read((document) => {
      this.#relieve(document);
      const { result, changes } = this.#atomically(document, () => change(document));
      if (changes) this.#record(changes);
      return result;
    });
  }

  /** Like `read`, without the closure, as every step through the hook comes here. */
  find(keyPath: KeyList, lastKey: string): Node | undefined {
    try {
      return this.#document().find(keyPath, lastKey);
    } catch (error) {
      return this.#documentAfter(error).find(keyPath, lastKey);
    }
  }

  has(keyPath: KeyList): boolean {
    return this.#readAt(keyPath, (node) => node !== undefined);
  }

  keys(keyPath: KeyList): string[] {
    return this.#readAt(keyPath, (node) => (node?.isObject ? node.keys() : []));
  }

  /** A copy of the value at a path, with the queued updates applied. */
  snapshot(keyPath: KeyList): unknown {
    this.drain();
    return this.#readAt(keyPath, valueOf);
  }

  /** A copy of a field's value, without the updates that are still queued. */
  valueAt(keyPath: KeyList): unknown {
    return this.read((document) => valueOf(document.find(keyPath), document));
  }

  /**
   * Queues an update, and gives the queue, to which `append` can add until it drains.
   * An object that is there now is a subtree and not this field, unless `ownsObject`.
   */
  update(keyPath: KeyList, operation: unknown, operand: unknown, ownsObject: boolean): UpdateQueue {
    this.#backing.checkWritable();
    let queue: UpdateQueue;
    try {
      queue = this.#add(this.#queueOf(this.#document(), keyPath, ownsObject), operation, operand);
    } catch (error) {
      const document = this.#documentAfter(error);
      queue = this.#add(this.#queueOf(document, keyPath, ownsObject), operation, operand);
    }
    if (queue.size === 1) this.#enlist(queue);
    return queue;
  }

  /** Adds to a queue that still waits, which spares finding its field. Says whether it did. */
  append(queue: UpdateQueue | undefined, operation: unknown, operand: unknown): boolean {
    // The first `set` reads the value that it replaces, and only `update` copes with a failed read.
    if (!queue?.node || operation === 'set') return false;
    this.#backing.checkWritable();
    this.#add(queue, operation, operand);
    return true;
  }

  /** Like `update`, with a `set` to what `change` makes of the value that the queue will leave. */
  modify(keyPath: KeyList, change: (value: unknown) => unknown, ownsObject: boolean): UpdateQueue {
    this.#backing.checkWritable();
    const from = this.read((document) => this.#queueOf(document, keyPath, ownsObject).outcome());
    const copy: unknown = JSON.parse(from);
    const result = change(copy);
    const wasChangedInPlace = result === undefined && typeof copy === 'object' && copy !== null;
    const value = wasChangedInPlace ? copy : result;
    return this.update(keyPath, MODIFY, { value, from }, ownsObject);
  }

  put(keyPath: KeyList, value: unknown): void {
    this.write((document) => {
      const json = this.encode(value, keyPath);
      const place = follow(document, keyPath);
      checkRoom(place);
      this.putAt(this.anchor(place), json);
    });
  }

  remove(keyPath: KeyList): boolean {
    return this.write((document) => {
      const place = follow(document, keyPath);
      return nodeAt(place) !== undefined && this.removeAt(this.anchor(place));
    });
  }

  /** The JSON of a value that is to be stored at a path. */
  encode(value: unknown, keyPath: KeyList): string {
    const levels = this.#limits.maxDepth - keyPath.length;
    if (levels < 0) throw fieldError('STORE_TOO_DEEP', keyPath, 'the path is deeper than maxDepth');
    return encode(value, keyPath, levels);
  }

  anchor(place: Place): Place {
    return anchor(place, this.idKeys);
  }

  /** Only within `write`. */
  putAt(place: Place, json: string): void {
    if (this.listener?.isListening()) this.#announce(keyPathOf(place));
    this.#record(put(this.#backing.document, place, json));
  }

  /** Only within `write`. Says whether there was something to remove. */
  removeAt(place: Place): boolean {
    const node = nodeAt(place);
    if (!node) return false;
    if (this.listener?.isListening()) this.#announce(node.keyPath);
    this.#record(remove(this.#backing.document, place.path, node));
    return true;
  }

  /** Runs `change`, whose updates apply at once and become one journal entry, or none. */
  async transact<Result>(change: () => Result): Promise<Result> {
    this.#backing.checkWritable();
    const document = this.#document();
    this.drain();
    this.#relieve(document);
    const { result, changes, keyPaths } = this.#atomically(document, change);
    if (!changes || this.#transaction) {
      if (changes) this.#record(changes);
      await this.flush();
      return result;
    }
    await this.#backing.commit(`[${changes}]`).catch((error: unknown) => {
      // Those who heard of the changes must hear that they were taken back.
      for (const keyPath of keyPaths) this.#announce(keyPath);
      throw error;
    });
    return result;
  }

  /** Applies every queued update. */
  drain(): void {
    if (this.#queues.size === 0) return;
    for (const queue of this.#queues.values()) {
      this.#record(queue.drain(this.#backing.document));
      if (this.listener?.isListening()) this.#announce(queue.keyPath);
    }
    // V8 links the old table of a cleared map to the new one, which keeps every batch alive for long.
    this.#queues = new Map();
    this.#queuedObject = undefined;
  }

  flush(): Promise<void> {
    this.drain();
    return this.#backing.sync();
  }

  #document(): Document {
    if (!this.#transaction) this.#backing.refresh();
    return this.#backing.document;
  }

  /** The document to try again with, if `error` only means that the file was edited. */
  #documentAfter(error: unknown): Document {
    if (this.#transaction || !isStoreError(error, 'STORE_FILE_CHANGED')) throw error;
    this.#backing.reload();
    return this.#backing.document;
  }

  /** Reads at a caller's path. One that goes into an array sees the pushes that were queued. */
  #readAt<Result>(keyPath: KeyList, use: (node: Node | undefined, document: Document) => Result) {
    return this.read((document) => {
      const node = document.find(keyPath);
      if (node) return use(node, document);
      if (isInArray(follow(document, keyPath).node)) this.drain();
      return use(nodeAt(follow(document, keyPath)), document);
    });
  }

  #atomically<Result>(document: Document, change: () => Result) {
    const outer = this.#transaction;
    const { changes, keyPaths }: Transaction = (this.#transaction = { changes: [], keyPaths: [] });
    let result: Result;
    try {
      result = document.atomically(change);
    } finally {
      this.#transaction = outer;
      if (document.isSpoiled) this.#backing.rebuild();
    }
    for (const keyPath of keyPaths) this.#announce(keyPath);
    return { result, changes: changes.join(), keyPaths };
  }

  /** Keeps a long run of changes from holding a queue and nodes for each. */
  #relieve(document: Document): void {
    const waiting = this.#queues.size;
    if (!document.isCrowded || (waiting > 0 && waiting < MAX_WAITING_FIELDS)) return;
    this.drain();
    document.fold();
  }

  #add(queue: UpdateQueue, operation: unknown, operand: unknown): UpdateQueue {
    const { maxQueueSize, maxDepth } = this.#limits;
    if (queue.size >= maxQueueSize) {
      const reason = `the queue is full (${maxQueueSize} updates); await flush() to drain it`;
      throw fieldError('STORE_QUEUE_FULL', queue.keyPath, reason);
    }
    queue.add(operation, operand, maxDepth);
    return queue;
  }

  #queueOf(document: Document, keyPath: KeyList, ownsObject: boolean): UpdateQueue {
    this.#relieve(document);
    const node = document.find(keyPath);
    const isFirstOnObject = node?.isObject && this.#queues.size > 0;
    if (this.#queuedObject ? this.#queuedObject !== node : isFirstOnObject) {
      this.drain();
      return this.#queueOf(document, keyPath, ownsObject);
    }
    const queue = node && this.#queues.get(node);
    if (queue) return queue;
    if (!node || (node.isObject && !ownsObject)) {
      const reason = `the field was ${node ? 'replaced by an object' : 'removed'}`;
      throw fieldError('STORE_FIELD_REMOVED', keyPath, reason);
    }
    return new UpdateQueue(node, keyPath);
  }

  #enlist(queue: UpdateQueue): void {
    const node = queue.node!;
    this.#backing.document.pin(node);
    this.#queues.set(node, queue);
    if (node.isObject) this.#queuedObject = node;
    if (this.#transaction) return this.drain();
    if (this.#isDrainScheduled) return;
    this.#isDrainScheduled = true;
    setImmediate(() => {
      this.#isDrainScheduled = false;
      this.drain();
    });
  }

  #record(changes: string): void {
    if (this.#transaction) this.#transaction.changes.push(changes);
    else this.#backing.record(`[${changes}]`);
  }

  #announce(keyPath: KeyList): void {
    if (this.#transaction) this.#transaction.keyPaths.push(keyPath);
    else this.listener?.onChange(keyPath);
  }
}

function valueOf(node: Node | undefined, document: Document): unknown {
  return node && JSON.parse(document.jsonOf(node));
}

function isInArray(node: Node | undefined): boolean {
  return node !== undefined && (node.isArray || isInArray(node.parent));
}

/** The keys and indexes that a value will have once it is stored at a place. */
function keyPathOf({ path, node, reached }: Place): string[] {
  const rest = path.slice(reached).map((step, at) => {
    if (typeof step === 'string') return step;
    return String(at === 0 && node.isArray ? node.length : 0);
  });
  return [...node.keyPath, ...rest];
}
