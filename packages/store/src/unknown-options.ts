// The same warning as the other packages give. The store depends on none of them.

const warned = new Set<string>();

/** Warns once of each option that is not known, and names the nearest one that is. */
export function warnOfUnknownOptions(owner: string, options: object, known: string[]): void {
  for (const name of Object.keys(options)) {
    if (known.includes(name)) continue;
    const distances = known.map((other) => editDistance(name.toLowerCase(), other.toLowerCase()));
    const nearest = known[distances.indexOf(Math.min(...distances))];
    const message = `${owner} has no option "${name}", and ignores it. Did you mean "${nearest}"?`;
    if (!warned.has(message)) process.emitWarning(message, { code: 'SKEIN_UNKNOWN_OPTION' });
    warned.add(message);
  }
}

/** Levenshtein's: how many letters must be added, removed or replaced. */
function editDistance(from: string, to: string): number {
  const row = Array.from({ length: to.length + 1 }, (_, count) => count);
  for (const letter of from) {
    let diagonal = row[0]++;
    for (let at = 1; at <= to.length; at++) {
      const replaced = diagonal + Number(letter !== to[at - 1]);
      diagonal = row[at];
      row[at] = Math.min(replaced, row[at] + 1, row[at - 1] + 1);
    }
  }
  return row[to.length];
}
