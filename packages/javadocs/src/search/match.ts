/** `ArrLi` and `AL` both match `ArrayList`: each hump of the query starts the next of the name. */
function matchesHumps(name: string, query: string): boolean {
  if (name[0] !== query[0]) return false;
  let at = 0;
  for (const hump of query.split(/(?=\p{Lu})/u)) {
    while (at < name.length && name[at] === name[at].toLowerCase() && at > 0) at++;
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

/** How well a name answers a query, from 0 (not at all) to 1 (exactly). */
export function matchName(name: string, query: string): number {
  if (name === query) return 1;
  const [lowerName, lowerQuery] = [name.toLowerCase(), query.toLowerCase()];
  if (lowerName === lowerQuery) return 0.9;
  const coverage = (0.1 * query.length) / Math.max(name.length, query.length);
  if (lowerName.startsWith(lowerQuery)) return 0.6 + coverage;
  if (matchesHumps(name, query)) return 0.5 + coverage;
  if (lowerName.includes(lowerQuery)) return 0.35 + coverage;
  return query.length > 3 && isOneSlipAway(lowerName, lowerQuery) ? 0.3 : 0;
}

/** Like `matchName`, where the query may leave out the first segments of a dotted name. */
export function matchDotted(name: string, query: string): number {
  const segments = name.split('.');
  const queried = query.split('.');
  if (queried.length > segments.length) return 0;
  const tail = segments.slice(-queried.length);
  return queried.reduce((score, part, index) => score * matchName(tail[index], part), 1);
}
