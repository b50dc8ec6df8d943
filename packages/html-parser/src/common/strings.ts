// V8 has many kinds of string (one or two bytes wide; flat, sliced, joined, interned). Once a call
// site has seen five, `text.charCodeAt` is looked up the slow way each time. These look nothing up.

export function codeAt(text: string, index: number): number {
  return String.prototype.charCodeAt.call(text, index);
}

export function indexOf(text: string, search: string, from: number): number {
  return String.prototype.indexOf.call(text, search, from);
}

export function slice(text: string, start: number, end: number): string {
  return String.prototype.slice.call(text, start, end);
}

/** Property keys are interned, and interned strings are flat and compare by address. */
export function interned(text: string): string {
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0];
}
