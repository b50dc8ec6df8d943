// Follows the paths of callers and of the journal to their places in a document.
import { fieldError } from '../errors.js';
import { digestOf, hasDigest, type Digest } from './digest.js';
import type { Document } from './document.js';
import { BY_VALUE, ById, isUnique, nameAt, slotsNamed } from './lookup.js';
import type { Node } from './node.js';

/** The first record of an array that has an id under a key. */
export type RecordStep = readonly [key: string, id: string];
/**
 * An element without an id: where it was, and what it held. If another element held the same, its
 * value cannot find it, and the length of the array shows whether it may have moved.
 */
type ElementStep = readonly [index: number, digest: Digest, arrayLength?: number];
/** A step of a path in the journal. A string is the key of an object, and never an index. */
export type Step = string | RecordStep | ElementStep;

/** How far a path leads: `node` is at the first `reached` of its steps. */
export interface Place {
  readonly path: readonly Step[];
  readonly node: Node;
  readonly reached: number;
}

/** The keys under which an element's id is looked for, unless a collection has named another. */
const ID_KEYS = ['id', '_id'];

export function isRecordStep(step: Step): step is RecordStep {
  return typeof step !== 'string' && typeof step[0] === 'string';
}

/** A path for people. A record shows as its key and id, such as `id=7`. */
export function showSteps(path: readonly Step[]): string[] {
  return path.map((step) => {
    if (typeof step === 'string') return step;
    return isRecordStep(step) ? step.join('=') : String(step[0]);
  });
}

export function nodeAt({ path, node, reached }: Place): Node | undefined {
  return reached === path.length ? node : undefined;
}

/** What a value that is stored at the place does away with: its own, or one in the way. */
export function occupantOf({ path, node, reached }: Place): Node | undefined {
  if (reached === path.length) return node;
  const hasRoom = typeof path[reached] === 'string' ? node.isObject : node.isArray;
  return hasRoom ? undefined : node;
}

/** Follows a caller's keys as far as they exist. In an array, digits are an index. */
export function follow(document: Document, keys: readonly string[]): Place {
  let node = document.enter();
  let reached = 0;
  for (let child; reached < keys.length; node = child, reached++) {
    const key = keys[reached];
    if (!node.isArray) child = document.member(node, key);
    else if (!isIndex(key) || Number(key) >= node.length) break;
    else child = document.element(node, node.slotOfIndex(Number(key)));
    if (!child) break;
  }
  return { path: keys, node, reached };
}

/** Refuses a place that an array does not have. Storing there would do away with the array. */
export function checkRoom({ path, node, reached }: Place): void {
  const key = path[reached];
  if (typeof key !== 'string' || !node.isArray) return;
  const keyPath = showSteps(path.slice(0, reached + 1));
  if (!isIndex(key)) {
    throw fieldError('STORE_WRONG_TYPE', keyPath, 'an array takes an index, not a name');
  }
  const reason = `the index is past the end of the array, whose length is ${node.length}; use push`;
  throw fieldError('STORE_OUT_OF_RANGE', keyPath, reason);
}

/** The place that `follow` gave, with steps that find the same elements after an outside edit. */
export function anchor(place: Place, idKeys: Iterable<string> = []): Place {
  const path = [...place.path];
  let at = place.reached;
  for (let node = place.node, parent; (parent = node.parent); node = parent) {
    at--;
    if (parent.isArray) path[at] = stepTo(parent, node, [...idKeys, ...ID_KEYS]);
  }
  return { ...place, path };
}

function stepTo(array: Node, element: Node, idKeys: readonly string[]): Step {
  for (const key of idKeys) {
    const naming = new ById(key);
    const id = nameAt(array, element.slot, naming);
    if (id !== undefined && isUnique(array, naming, id, element.slot)) return [key, id];
  }
  const index = array.indexOf(element.slot);
  const digest = digestOf(element);
  const hasTwin = typeof digest === 'string' && !isUnique(array, BY_VALUE, digest, element.slot);
  return hasTwin ? [index, digest, array.length] : [index, digest];
}

/**
 * Follows the steps of a journal as far as they exist. An element that was too large for a digest
 * is taken by its index only if the file is not `edited`.
 */
export function walk(document: Document, path: readonly Step[], isEdited: boolean): Place {
  let node = document.enter();
  let reached = 0;
  for (let child; reached < path.length; node = child, reached++) {
    const step = path[reached];
    if (typeof step === 'string') child = document.member(node, step);
    else if (!node.isArray) break;
    else if (isRecordStep(step)) child = findRecord(document, node, step);
    else child = findElement(document, node, step, isEdited);
    if (!child) break;
  }
  return { path, node, reached };
}

export function findRecord(document: Document, array: Node, step: RecordStep): Node | undefined {
  const [slot] = slotsNamed(array, new ById(step[0]), step[1], 1);
  return slot === undefined ? undefined : document.element(array, slot);
}

export function elementAt(document: Document, array: Node, index: number): Node | undefined {
  return index < array.length ? document.element(array, array.slotOfIndex(index)) : undefined;
}

function findElement(document: Document, array: Node, step: ElementStep, isEdited: boolean) {
  const [index, digest, arrayLength] = step;
  const element = elementAt(document, array, index);
  if (typeof digest !== 'string') return isEdited ? undefined : element;
  if (arrayLength !== undefined) {
    return array.length === arrayLength && hasDigest(element, digest) ? element : undefined;
  }
  if (hasDigest(element, digest)) return element;
  // It may have moved. Of several that are equal, none is known to be the one.
  const slots = slotsNamed(array, BY_VALUE, digest, 2);
  return slots.length === 1 ? document.element(array, slots[0]) : undefined;
}

function isIndex(key: string): boolean {
  return /^(0|[1-9]\d*)$/.test(key);
}
