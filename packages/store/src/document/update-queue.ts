import { fieldError } from '../errors.js';
import { mayHoldLongInteger } from '../json/canonical.js';
import { describe, encode } from '../json/encode.js';
import { restoreLongIntegers } from '../json/long-integers.js';
import { Char } from '../json/tokens.js';
import { calculate, type Arithmetic } from './arithmetic.js';
import {
  ABSENT,
  digestJson,
  digestOf,
  digestOfJson,
  digestOfLength,
  type Digest,
} from './digest.js';
import type { Document } from './document.js';
import type { Node } from './node.js';
import { render } from './patches.js';

/** What `update` can do to a field. */
export type Operation = 'set' | 'push' | Arithmetic;

/** Queues the result of a function of the value. It is no name, so that `update` cannot take it. */
export const MODIFY = Symbol('modify');

const TYPE_NAMES: Record<number, string> = {
  [Char.OpenBrace]: 'an object',
  [Char.OpenBracket]: 'an array',
  [Char.Quote]: 'a string',
  [Char.LowerT]: 'a boolean',
  [Char.LowerF]: 'a boolean',
  [Char.LowerN]: 'null',
};

export function typeNameOf(opener: number): string {
  return TYPE_NAMES[opener] ?? 'a number';
}

/**
 * The updates that wait for one field. Each is tried on the result of those before it as it is
 * queued, so a refusal reaches the caller at once, and draining can neither fail nor read the disk.
 */
export class UpdateQueue {
  /** The field's node, until the queue is drained: a field may keep its queue for much longer. */
  node: Node | undefined;
  readonly keyPath: readonly string[];
  size = 0;
  /** The first unit of the value to come, which tells its type. */
  opener: number;
  /** The value to come, if it is not the node's own; then the elements to push onto that. */
  #json: string | undefined;
  #pushed: string[] | undefined;
  /** The operations and their operands, each after a comma, as JSON for the journal. */
  #steps = '';
  /** The operand of an `add` that follows those, to which more integers can be added. */
  #sum = NaN;
  /** The digest of the value that the updates were made on. */
  #before: Digest = ABSENT;
  #hasSet = false;
  /** A replay writes nothing down, so it needs no digest. */
  readonly #isForJournal: boolean;

  constructor(node: Node, keyPath: readonly string[], isForJournal = true) {
    this.node = node;
    this.opener = node.opener;
    this.keyPath = keyPath;
    this.#isForJournal = isForJournal;
  }

  /** Queues an update, or throws and stays as it was. */
  add(operation: unknown, operand: unknown, maxDepth: number): void {
    const levels = maxDepth - this.keyPath.length;
    switch (operation) {
      case 'add':
      case 'sub':
      case 'mult':
      case 'div':
        this.#calculate(operation, operand);
        break;
      case 'push':
        this.#push(encode(operand, this.keyPath, levels - 1));
        break;
      case 'set':
        this.#set(encode(operand, this.keyPath, levels));
        break;
      case MODIFY: {
        const { value, from } = operand as { value: unknown; from: string };
        this.#set(restoreLongIntegers(encode(value, this.keyPath, levels), from, this.keyPath));
        break;
      }
      default: {
        const name = typeof operation === 'string' ? `"${operation}"` : describe(operation);
        const reason = `unknown operation ${name}; use set, add, sub, mult, div or push`;
        throw fieldError('STORE_UNKNOWN_OPERATION', this.keyPath, reason);
      }
    }
    this.size++;
  }

  /** The JSON of the value that the updates will leave. */
  outcome(): string {
    const json = this.#json ?? render(this.node!);
    if (!this.#pushed) return json;
    const head = json.slice(0, -1);
    return `${head}${/^\[\s*$/.test(head) ? '' : ','}${this.#pushed.join()}]`;
  }

  /** Applies the updates, and gives the change as JSON for the journal. */
  drain(document: Document): string {
    this.apply(document);
    const steps = this.#stepsJson();
    this.#steps = '';
    return `["update",${JSON.stringify(this.keyPath)},${digestJson(this.#before)}${steps}]`;
  }

  apply(document: Document): void {
    const old = this.node!;
    if (this.#pushed) {
      const array = this.#json === undefined ? old : document.replace(old, this.#json);
      for (const json of this.#pushed) document.append(array, json);
    } else if (this.#json !== undefined) {
      document.set(old, this.#json);
    }
    this.node = this.#json = this.#pushed = undefined;
  }

  #calculate(operation: Arithmetic, operand: unknown): void {
    if (typeof operand !== 'number') {
      const reason = `${operation} takes a number, not ${describe(operand)}`;
      throw fieldError('STORE_WRONG_TYPE', this.keyPath, reason);
    }
    if (!Number.isFinite(operand)) {
      throw fieldError('STORE_INVALID_VALUE', this.keyPath, `cannot ${operation} ${operand}`);
    }
    const opener = this.opener;
    if (opener > Char.Nine || opener === Char.Quote) this.#refuse(operation, 'a number');
    const json = this.#json ?? this.node!.json ?? this.node!.read();
    if (this.size === 0 && this.#isForJournal) this.#before = digestOfJson(json);
    const delta = operation === 'add' ? operand : operation === 'sub' ? -operand : NaN;
    if (this.#count(Number(json), delta)) return;
    this.#json = calculate(json, operation, operand, this.keyPath);
    this.#addStep(operation, operand);
  }

  /** Adds safe integers. That is exact in any grouping, so a run of them is one step. */
  #count(value: number, delta: number): boolean {
    const { isSafeInteger } = Number;
    if (!isSafeInteger(value) || !isSafeInteger(delta) || !isSafeInteger(value + delta))
      return false;
    this.#json = String(value + delta);
    const sum = this.#sum + delta;
    if (!isSafeInteger(sum)) this.#steps = this.#stepsJson();
    this.#sum = isSafeInteger(sum) ? sum : delta;
    return true;
  }

  #addStep(operation: Operation | 'setJson', operand: string | number): void {
    this.#steps = `${this.#stepsJson()},"${operation}",${operand}`;
    this.#sum = NaN;
  }

  #stepsJson(): string {
    return Number.isNaN(this.#sum) ? this.#steps : `${this.#steps},"add",${this.#sum}`;
  }

  #push(json: string): void {
    if (this.opener !== Char.OpenBracket) this.#refuse('push', 'an array');
    // This also reads the array's index, so that draining need not.
    if (this.size === 0 && this.#isForJournal) this.#before = digestOfLength(this.node!);
    (this.#pushed ??= []).push(json);
    this.#addStep('push', json);
  }

  #set(json: string): void {
    if (this.keyPath.length === 0 && !json.startsWith('[')) {
      throw fieldError('STORE_WRONG_TYPE', [], 'an array at the top can only be set to an array');
    }
    if (!this.#hasSet) this.#before = digestOf(this.node);
    this.#hasSet = true;
    this.#json = json;
    this.opener = json.charCodeAt(0);
    this.#pushed = undefined;
    this.#steps = '';
    this.#sum = NaN;
    if (mayHoldLongInteger(json)) this.#addStep('setJson', JSON.stringify(json));
    else this.#addStep('set', json);
  }

  #refuse(operation: Operation, needed: string): never {
    const reason = `${operation} needs ${needed}, but the field holds ${typeNameOf(this.opener)}`;
    throw fieldError('STORE_WRONG_TYPE', this.keyPath, reason);
  }
}
