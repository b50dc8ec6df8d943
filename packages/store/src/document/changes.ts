// Stores and removes values, and writes each such change down for the journal.
import { fieldError } from '../errors.js';
import { mayHoldLongInteger } from '../json/canonical.js';
import { digestJson, digestOf, type Digest } from './digest.js';
import type { Document } from './document.js';
import type { Node } from './node.js';
import { isRecordStep, occupantOf, showSteps, type Place, type Step } from './places.js';

/**
 * A change as the journal has it. The digest is that of the value which the change was made on, so
 * that a replay can tell whether someone has edited that value since. `putJson` and the operation
 * `setJson` have their value as a string of JSON, so that no integer is rounded on its way back.
 * `defaults` adds only what is missing, so it gives way to any edit.
 */
export type Change =
  | [kind: 'update', path: Step[], before: Digest, ...operationsAndOperands: unknown[]]
  | [kind: 'put' | 'putJson', path: Step[], before: Digest, value: unknown]
  | [kind: 'remove', path: Step[], before: Digest]
  | [kind: 'defaults', path: [], before: null, defaults: object];

/** The JSON that a change starts by storing: `undefined` for a removal, and `null` if it keeps the value. */
export function storedBy([kind, , , first, second]: Change): string | undefined | null {
  if (kind === 'remove') return undefined;
  const [name, value] = kind === 'update' ? [first, second] : [kind, first];
  if (name === 'put' || name === 'set') return JSON.stringify(value);
  return name === 'putJson' || name === 'setJson' ? (value as string) : null;
}

/** Stores `json` at a place, through whatever is in the way. */
export function store(document: Document, place: Place, json: string): void {
  const { path, node, reached } = place;
  const rest = path.slice(reached);
  const occupant = occupantOf(place);
  const canBeMade = (step: Step, at: number) =>
    typeof step === 'string' || (isRecordStep(step) && at === rest.length - 1);
  if (!rest.every(canBeMade) || (occupant === document.root && rest.length > 0)) {
    throw fieldError('STORE_CONFLICT', showSteps(path), 'its place is gone');
  }
  const nested = (steps: readonly Step[]) =>
    steps.reduceRight<string>(
      (value, step) =>
        typeof step === 'string' ? `{${JSON.stringify(step)}:${value}}` : `[${value}]`,
      json,
    );
  if (occupant) document.set(occupant, nested(rest));
  else
    document.append(node, nested(rest.slice(1)), typeof rest[0] === 'string' ? rest[0] : undefined);
}

/** Like `store`, and gives the change as JSON. */
export function put(document: Document, place: Place, json: string): string {
  const head = `${JSON.stringify(place.path)},${digestJson(digestOf(occupantOf(place)))}`;
  store(document, place, json);
  return mayHoldLongInteger(json)
    ? `["putJson",${head},${JSON.stringify(json)}]`
    : `["put",${head},${json}]`;
}

/** Removes the node at a path, and gives the change as JSON. */
export function remove(document: Document, path: readonly Step[], node: Node): string {
  const before = digestJson(digestOf(node));
  document.remove(node);
  return `["remove",${JSON.stringify(path)},${before}]`;
}
