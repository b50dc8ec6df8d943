const blank = /[ \t\r\n]*/y;
const scalar = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
// eslint-disable-next-line no-control-regex -- JSON forbids them in a string
const stringPart = /[^"\\\0-\x1f]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4}/y;

function firstBadOffset(text: string): number {
  let at = 0;
  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
    at = pattern.lastIndex;
    return true;
  };
  const take = (mark: string): boolean => skip(blank) && text[at] === mark && ++at > 0;
  const takeString = (): boolean => {
    while (skip(stringPart));
    return text[at] === '"' && ++at > 0;
  };
  const closers: string[] = [];
  for (;;) {
    if (closers.at(-1) === '}' && !(take('"') && takeString() && take(':'))) return at;
    const closer = take('{') ? '}' : take('[') ? ']' : undefined;
    if (closer && !take(closer)) {
      closers.push(closer);
      continue;
    }
    if (!closer && !(take('"') ? takeString() : skip(scalar))) return at;
    while (take(closers.at(-1) ?? '')) closers.pop();
    if (closers.length === 0 || !take(',')) return at;
  }
}

/** Says where text that `JSON.parse` refused goes wrong, which its own message often does not. */
export function locateJsonError(text: string): string {
  const offset = firstBadOffset(text);
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const found = offset < text.length ? JSON.stringify(text[offset]) : 'end';
  return `unexpected ${found} at line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}
