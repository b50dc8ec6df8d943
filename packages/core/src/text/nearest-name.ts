const COMPARED_LENGTH = 100;

function simplified(name: string): string {
  return name
    .slice(0, COMPARED_LENGTH)
    .replace(/[\s_-]/g, '')
    .toLowerCase();
}

/** How many characters must be added, removed or changed to make one text of the other. */
export function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 0; row < from.length; row++) {
    const costs = [row + 1];
    for (let column = 0; column < to.length; column++) {
      const changed = above[column] + (from[row] === to[column] ? 0 : 1);
      costs.push(Math.min(changed, above[column + 1] + 1, costs[column] + 1));
    }
    above = costs;
  }
  return above[to.length];
}

/** The known name that was most likely meant. Letter case, `_` and `-` do not count. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  const given = simplified(name);
  let best: { name: string; distance: number } | undefined;
  for (const candidate of known) {
    const other = simplified(candidate);
    const share = editDistance(given, other) / Math.max(given.length, other.length, 1);
    // `delay` is a part of `crawlDelayMs`, and so nearer to it than its letters say.
    const isPart = given.length > 2 && (other.includes(given) || given.includes(other));
    const distance = isPart ? share / 2 : share;
    if (!best || distance < best.distance) best = { name: candidate, distance };
  }
  return best?.name;
}
