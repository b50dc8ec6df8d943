import { put, remove } from '../document/changes.js';
import type { Document } from '../document/document.js';
import type { Node } from '../document/node.js';
import { UpdateQueue } from '../document/update-queue.js';
import { fieldError, isStoreError, StoreError } from '../errors.js';
import { encode } from '../json/encode.js';

type KeyList = readonly string[];

/** What keeps an editor's document: a file with its journal, or memory alone. */
export interface Backing {
  readonly document: Document;
  readonly isClosed: boolean;
  /** Takes in an edit from outside, if there is one that can be merged. */
  refresh(): void;
  /** Reads the file again, because its bytes are not the expected ones. */
  reload(): void;
  /** Keeps a journal entry: a JSON array of changes that stand or fall together. */
  record(entry: string): void;
  /** Makes the recorded entries durable. */
  sync(): Promise<void>;
}

interface EditorLimits {
  readonly maxDepth: number;
  readonly maxQueueSize: number;
}

/** Reads and changes a document by key path, and owns the queues of its fields. */
export class Editor {
  readonly #backing: Backing;
  readonly #limits: EditorLimits;
  readonly #queues = new Map<Node, UpdateQueue>();
  #isDrainScheduled = false;
  /** An object with a queue. Other updates must not overtake it, as they may lie inside it. */
  #queuedObject: Node | undefined;
  /** The changes of the running transaction. */
  #transaction: string[] | undefined;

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

  /** Like `read`, without the closure, as every step through the hook comes here. */
  find(keyPath: KeyList, lastKey: string): Node | undefined {
    try {
      return this.#document().find(keyPath, lastKey);
    } catch (error) {
      return this.#documentAfter(error).find(keyPath, lastKey);
    }
  }

  keys(keyPath: KeyList): string[] {
    return this.read((document) => {
      const node = document.find(keyPath);
      return node?.isObject ? node.keys() : [];
    });
  }

  /** A copy of the value at a path, without the updates that are still queued. */
  valueAt(keyPath: KeyList): unknown {
    return this.read((document) => {
      const node = document.find(keyPath);
      return node && (JSON.parse(document.jsonOf(node)) as unknown);
    });
  }

  /**
   * Queues an update, and gives the queue, to which `append` can add until it drains.
   * An object that is there now is a subtree and not this field, unless `ownsObject`.
   */
  update(keyPath: KeyList, operation: unknown, operand: unknown, ownsObject: boolean): UpdateQueue {
    this.#checkOpen();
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
    if (!queue?.node || operation === 'set' || this.#backing.isClosed) return false;
    this.#add(queue, operation, operand);
    return true;
  }

  put(keyPath: KeyList, value: unknown): void {
    this.#checkOpen();
    const levels = this.#limits.maxDepth - keyPath.length;
    if (levels < 0) throw fieldError('STORE_TOO_DEEP', keyPath, 'the path is deeper than maxDepth');
    const json = encode(value, keyPath, levels);
    this.drain();
    this.#record(this.read((document) => put(this.#relieve(document), keyPath, json)));
  }

  remove(keyPath: KeyList): boolean {
    this.#checkOpen();
    this.drain();
    const change = this.read((document) => remove(this.#relieve(document), keyPath));
    if (change) this.#record(change);
    return change !== undefined;
  }

  /** Runs `change`, whose updates apply at once and become one journal entry, or none. */
  transact<Result>(change: () => Result): Result {
    this.#checkOpen();
    const document = this.#document();
    this.drain();
    const outer = this.#transaction;
    const changes: string[] = (this.#transaction = []);
    let result: Result;
    try {
      result = document.atomically(change);
    } finally {
      this.#transaction = outer;
    }
    if (changes.length > 0) this.#record(changes.join());
    return result;
  }

  /** Applies every queued update. */
  drain(): void {
    if (this.#queues.size === 0) return;
    for (const queue of this.#queues.values()) this.#record(queue.drain(this.#backing.document));
    this.#queues.clear();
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

  /** Keeps a long run of changes from holding a queue and nodes for each. */
  #relieve(document: Document): Document {
    if (document.isCrowded) {
      this.drain();
      document.fold();
    }
    return document;
  }

  #checkOpen(): void {
    if (this.#backing.isClosed) throw new StoreError('STORE_CLOSED', 'The database is closed');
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
    if (this.#transaction) this.#transaction.push(changes);
    else this.#backing.record(`[${changes}]`);
  }
}
