import { canonicalScalar } from './canonical.js';
import { Items } from './items.js';
import { StringSource, textOf, type Span } from './source.js';
import { Char, isContainer } from './tokens.js';

/**
 * The key paths at which two JSON texts hold different values, however they are spelled.
 * An array that has grown or shrunk is named as a whole.
 */
export function differingPaths(before: string, after: string): string[][] {
  return [...differences(new StringSource(before), new StringSource(after), [])];
}

function* differences(before: Span, after: Span, keyPath: string[]): Generator<string[]> {
  const [oldText, newText] = [textOf(before), textOf(after)];
  if (oldText === newText) return;
  const [oldOpener, opener] = [oldText.charCodeAt(0), newText.charCodeAt(0)];
  if (!isContainer(oldOpener) && !isContainer(opener)) {
    if (canonicalScalar(oldText) !== canonicalScalar(newText)) yield keyPath;
    return;
  }
  if (oldOpener !== opener) return yield keyPath;
  const [old, now] = [new Items(before), new Items(after)];
  if (opener === Char.OpenBracket) {
    if (old.count !== now.count) return yield keyPath;
    for (let at = 0; at < now.count; at++) {
      yield* differences(old.at(at), now.at(at), [...keyPath, String(at)]);
    }
    return;
  }
  for (const key of new Set([...keysOf(now), ...keysOf(old)])) {
    const [from, to] = [old.find(key), now.find(key)];
    if (from < 0 || to < 0) yield [...keyPath, key];
    else yield* differences(old.at(from), now.at(to), [...keyPath, key]);
  }
}

function keysOf(members: Items): string[] {
  return Array.from({ length: members.count }, (_, number) => members.keyAt(number));
}
