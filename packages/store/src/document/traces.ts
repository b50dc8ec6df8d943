// Looks in a file for the results of journal entries, to tell whether a save has put them there.
import { calculate, type Arithmetic } from './arithmetic.js';
import { storedBy, type Change } from './changes.js';
import { hasDigest, hasValue } from './digest.js';
import type { Document } from './document.js';
import type { Node } from './node.js';
import { elementAt, isRecordStep, nodeAt, showSteps, walk, type Step } from './places.js';

export interface Traces {
  /** Whether some value has gone from what the entries found to what they left. */
  readonly found: boolean;
  /** The key paths that do not hold what the entries left there. */
  readonly missing: string[][];
}

export function findTraces(document: Document, entries: Iterable<string>): Traces {
  let found = false;
  const missing: string[][] = [];
  for (const { first, last } of changesByPath(entries)) {
    const [, path, before] = first;
    const node = nodeAt(walk(document, path, true));
    if (!path.every(hasName) || !holdsResult(document, node, last)) missing.push(showSteps(path));
    else found ||= !hasDigest(node, before);
  }
  return { found, missing };
}

function changesByPath(entries: Iterable<string>): Iterable<{ first: Change; last: Change }> {
  const changes = new Map<string, { first: Change; last: Change }>();
  for (const entry of entries) {
    for (const last of JSON.parse(entry) as Change[]) {
      if (last[0] === 'defaults') continue;
      const path = JSON.stringify(last[1]);
      changes.set(path, { first: changes.get(path)?.first ?? last, last });
    }
  }
  return changes.values();
}

/** An element without an id goes by its old value, so it cannot be found once it has changed. */
function hasName(step: Step): boolean {
  return typeof step === 'string' || isRecordStep(step);
}

function holdsResult(document: Document, node: Node | undefined, change: Change): boolean {
  const [kind, , before, ...steps] = change;
  const stored = storedBy(change);
  if (kind !== 'update') return hasValue(node, stored!);
  if (stored !== null) steps.splice(0, 2);
  if (steps[0] === 'push') {
    if (!node?.isArray || before !== `[${node.length - steps.length / 2}`) return false;
    return hasValue(elementAt(document, node, node.length - 1), JSON.stringify(steps.at(-1)));
  }
  const start = stored ?? before;
  return typeof start === 'string' && hasValue(node, calculateAll(start, steps));
}

function calculateAll(json: string, steps: unknown[]): string {
  for (let at = 0; at < steps.length; at += 2) {
    json = calculate(json, steps[at] as Arithmetic, steps[at + 1] as number, []);
  }
  return json;
}
