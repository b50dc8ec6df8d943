// How well a name answers a query, from 0 (not at all) to 1 (exactly).

/** A name or a part of a query, with what every comparison needs worked out once. */
export interface Name {
  text: string;
  lower: string;
  /** One bit for each letter that it has, by which most names are ruled out unread. */
  letters: number;
}

/** The score of a name that differs only in letter case. */
export const OTHER_CASE = 0.9;

export function toName(text: string): Name {
  const lower = text.toLowerCase();
  let letters = 0;
  for (let at = 0; at < lower.length; at++) letters |= 1 << (lower.charCodeAt(at) % 30);
  return { text, lower, letters };
}

/** The segments of `java.util.Map.Entry`, or of its binary name `java.util.Map$Entry`. */
export function toSegments(dotted: string): Name[] {
  return dotted.split(/[.$]/).map(toName);
}

/** `ArrLi` and `AL` both match `ArrayList`: each hump of the query starts the next of the name. */
function matchesHumps(name: string, humps: string[]): boolean {
  let at = 0;
  for (const hump of humps) {
    while (at > 0 && at < name.length && name[at] === name[at].toLowerCase()) at++;
    if (!name.startsWith(hump, at)) return false;
    at += hump.length;
  }
  return true;
}

/** Whether one letter more, less, changed or swapped turns one text into the other. */
function isOneSlipAway(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1) return false;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const sameFrom = (inA: number, inB: number): boolean => a.slice(at + inA) === b.slice(at + inB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && sameFrom(2, 2);
  return isSwap || sameFrom(1, 1) || sameFrom(1, 0) || sameFrom(0, 1);
}

export function nameMatcher(query: string): (name: Name) => number {
  const { lower: lowerQuery, letters: wanted } = toName(query);
  const humps = query.split(/(?=\p{Lu})/u);
  return ({ text, lower, letters }) => {
    const lacking = wanted & ~letters;
    // A slip accounts for one letter at most.
    if (lacking & (lacking - 1) || (lacking && query.length <= 3)) return 0;
    if (lower === lowerQuery) return text === query ? 1 : OTHER_CASE;
    const coverage = (0.1 * query.length) / Math.max(text.length, query.length, 1);
    const at = lower.indexOf(lowerQuery);
    if (at === 0) return 0.6 + coverage;
    if (humps.length > 1 && matchesHumps(text, humps)) return 0.5 + coverage;
    if (at > 0) return 0.35 + coverage;
    return query.length > 3 && isOneSlipAway(lower, lowerQuery) ? 0.3 : 0;
  };
}

/** Like `nameMatcher`, where the query may leave out the first segments of a dotted name. */
export function dottedMatcher(query: string): (segments: Name[]) => number {
  const matchers = toSegments(query).map(({ text }) => nameMatcher(text));
  return (segments) => {
    const skipped = segments.length - matchers.length;
    let score = skipped < 0 ? 0 : 1;
    for (let index = matchers.length - 1; index >= 0 && score > 0; index--)
      score *= matchers[index](segments[skipped + index]);
    return score;
  };
}
