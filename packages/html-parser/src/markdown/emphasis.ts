// Markdown reads `*` as emphasis only in certain company (CommonMark 6.2): `**Note:**text` stays
// as it is. So an edge that would not be read moves inwards, past the punctuation: `**Note**:text`.

import type { Emphasis } from './model.js';

/** A stretch of a line, with the emphases around it from the outermost in. */
export interface Stretch {
  /** What will be written at its two ends. */
  text: string;
  emphases: readonly Emphasis[];
}

const delimiters = { strong: '**', em: '*', del: '~~' };

/** Parsers differ on symbols outside ASCII, so these are neither letters nor boundaries. */
const isLetter = (character: string): boolean => /[^\s\p{P}\p{S}\p{Cs}]/u.test(character);
const isBoundary = (character: string): boolean => /^[\s\p{P}$+<=>^`|~]?$/u.test(character);

/** Text as the punctuation before its words, the words, and the punctuation after them. */
export function splitAtPunctuation(text: string): string[] {
  let [start, end] = [0, text.length];
  while (start < end && !isLetter(text[start])) start++;
  while (end > start && !isLetter(text[end - 1])) end--;
  return [text.slice(0, start), text.slice(start, end), text.slice(end)].filter(Boolean);
}

function sharedCount(one: readonly Emphasis[], other: readonly Emphasis[]): number {
  let count = 0;
  while (count < one.length && one[count] === other[count]) count++;
  return count;
}

/** Whether these delimiters are read, between a character inside them and one outside. */
function areRead(edge: readonly Emphasis[], inside: string, outside: string): boolean {
  if (/\s/.test(inside)) return false;
  const mixesSigns = edge.length > 1 && edge.some(({ name }) => name === 'del');
  return isBoundary(outside) || (isLetter(inside) && !mixesSigns);
}

function settleOpenings(stretches: readonly Stretch[]): void {
  let previous: Stretch = { text: '', emphases: [] };
  // After `***`, a later `*` inside a word could be taken for its end.
  let followsLongRun = false;
  for (const stretch of stretches) {
    const kept = sharedCount(previous.emphases, stretch.emphases);
    const opened = stretch.emphases.slice(kept);
    if (kept === 0) followsLongRun = false;
    if (opened.length > 0) {
      const closedCount = previous.emphases.length - kept;
      const [inside, outside] = [stretch.text[0], previous.text.slice(-1)];
      const onlyOpens =
        /\s/.test(outside) ||
        (closedCount + opened.length === 1 &&
          !/[*~]/.test(outside) &&
          isBoundary(outside) &&
          isLetter(inside));
      const isAmbiguous =
        (closedCount > 0 && closedCount + opened.length > 2) || (followsLongRun && !onlyOpens);
      if (isAmbiguous || !areRead(opened, inside, outside)) {
        stretch.emphases = stretch.emphases.slice(0, kept);
      } else if (closedCount + opened.length > 1) {
        followsLongRun = true;
      }
    }
    previous = stretch;
  }
}

function settleClosings(stretches: readonly Stretch[]): void {
  let next: Stretch = { text: '', emphases: [] };
  for (const stretch of stretches.toReversed()) {
    const kept = sharedCount(stretch.emphases, next.emphases);
    const closed = stretch.emphases.slice(kept);
    if (closed.length > 0 && !areRead(closed, stretch.text.slice(-1), next.text.slice(0, 1))) {
      stretch.emphases = stretch.emphases.slice(0, kept);
    }
    next = stretch;
  }
}

/** Takes from each stretch the emphases that could not start or end there. */
export function settleEmphases(stretches: readonly Stretch[]): void {
  if (stretches.every(({ emphases }) => emphases.length === 0)) return;
  settleOpenings(stretches);
  settleClosings(stretches);
}

/** The delimiters that lead from one stretch's emphases to the next one's. */
export function delimitersBetween(from: readonly Emphasis[], to: readonly Emphasis[]): string {
  const kept = sharedCount(from, to);
  const changed = [...from.slice(kept).reverse(), ...to.slice(kept)];
  return changed.map(({ name }) => delimiters[name]).join('');
}
