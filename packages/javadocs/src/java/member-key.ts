// A member's key is its name and parameter types, as in `put(K,int[])`.

/**
 * A member's key from any generator's anchor.
 *
 * @example
 * toMemberKey('copy-int:A-int-'); // 'copy(int[],int)'
 */
export function toMemberKey(anchor: string): string {
  if (anchor.endsWith(')')) return anchor.includes(' ') ? anchor.replaceAll(' ', '') : anchor;
  // Generators 8 and 9 keep to the characters of an HTML 4 name.
  const key = anchor.replace(/^Z:Z/, '').replaceAll(':A', '[]').replaceAll(':D', '$');
  const open = key.indexOf('-');
  if (open < 0 || !key.endsWith('-')) return key;
  return `${key.slice(0, open)}(${key.slice(open + 1, -1).replaceAll('-', ',')})`;
}

export function nameInKey(key: string): string {
  const open = key.indexOf('(');
  return open < 0 ? key : key.slice(0, open);
}

/** The types between a key's brackets, with `[]` for varargs. */
export function typesInKey(key: string): string[] {
  const list = key.slice(key.indexOf('(') + 1, -1);
  return list && key.endsWith(')') ? list.replace('...', '[]').split(',') : [];
}
