import { fieldError, isStoreError, type StoreErrorCode } from '../errors.js';
import { ABSENT, digestOf, type Digest } from './digest.js';
import type { Document } from './document.js';
import { UpdateQueue } from './update-queue.js';

/**
 * A change as the journal has it. The digest is that of the value which the change does away with,
 * so that a replay can tell whether someone has edited that value since.
 */
type Change =
  | [kind: 'update', keyPath: string[], replaces: Digest, ...operationsAndOperands: unknown[]]
  | [kind: 'put', keyPath: string[], replaces: Digest, value: unknown]
  | [kind: 'remove', keyPath: string[], replaces: Digest];

/** Follows a path as far as it exists. */
function walk(document: Document, keyPath: readonly string[]) {
  let node = document.enter();
  let reached = 0;
  for (let child; reached < keyPath.length; node = child, reached++) {
    child = document.member(node, keyPath[reached]);
    if (!child) break;
  }
  return { node, reached };
}

/** Stores `json` at a path, through whatever is in the way, and gives the change as JSON. */
export function put(document: Document, keyPath: readonly string[], json: string): string {
  const { node, reached } = walk(document, keyPath);
  const isInTheWay = reached === keyPath.length || !node.isObject;
  const replaces = isInTheWay ? digestOf(node) : ABSENT;
  const nested = keyPath
    .slice(isInTheWay ? reached : reached + 1)
    .reduceRight((value, key) => `{${JSON.stringify(key)}:${value}}`, json);
  if (isInTheWay) document.replace(node, nested);
  else document.append(node, nested, keyPath[reached]);
  return `["put",${JSON.stringify(keyPath)},${replaces},${json}]`;
}

/** Removes what is at a path, if anything, and gives the change as JSON. */
export function remove(document: Document, keyPath: readonly string[]): string | undefined {
  const node = document.find(keyPath);
  if (!node) return undefined;
  const replaces = digestOf(node);
  document.remove(node);
  return `["remove",${JSON.stringify(keyPath)},${replaces}]`;
}

/** What a change runs into when the file is no longer the one that it was made for. */
const MISFITS: StoreErrorCode[] = [
  'STORE_CONFLICT',
  'STORE_WRONG_TYPE',
  'STORE_INEXACT',
  'STORE_INVALID_VALUE',
];

/**
 * Applies journal entries, each whole or not at all, and gives the paths of the changes left out.
 * With `protectEdits`, that includes an entry that would do away with a value it has not seen.
 */
export function replay(
  document: Document,
  entries: readonly string[],
  protectEdits: boolean,
): string[][] {
  const dropped = new Map<string, string[]>();
  for (const entry of entries) {
    if (document.isCrowded) document.fold();
    const changes = JSON.parse(entry) as Change[];
    try {
      document.atomically(() => {
        for (const change of changes) apply(document, change, protectEdits);
      });
    } catch (error) {
      if (!isStoreError(error) || !MISFITS.includes(error.code)) throw error;
      for (const [, keyPath] of changes) dropped.set(JSON.stringify(keyPath), keyPath);
    }
  }
  return [...dropped.values()];
}

function apply(document: Document, change: Change, protectEdits: boolean): void {
  const [kind, keyPath, replaces, ...steps] = change;
  const isSet = kind === 'update' && steps[0] === 'set';
  const conflict = () => fieldError('STORE_CONFLICT', keyPath, 'the value was edited');
  if (protectEdits && (kind !== 'update' || isSet)) {
    const { node, reached } = walk(document, keyPath);
    const isThere = reached === keyPath.length || (kind === 'put' && !node.isObject);
    if (kind === 'remove' && !isThere) return;
    if (replaces === null || replaces !== digestOf(isThere ? node : undefined)) throw conflict();
  }
  if (kind === 'remove') return void remove(document, keyPath);
  if (kind === 'put') return void put(document, keyPath, JSON.stringify(steps[0]));

  if (isSet) put(document, keyPath, JSON.stringify(steps.splice(0, 2)[1]));
  const node = document.find(keyPath);
  if (!node) throw conflict();
  const queue = new UpdateQueue(node, keyPath);
  for (let at = 0; at < steps.length; at += 2) queue.add(steps[at], steps[at + 1], Infinity);
  queue.drain(document);
}
