// V8 has many kinds of string (one or two bytes wide; flat, sliced, joined, interned). Once a call
// site has seen five, `text.charCodeAt` is looked up the slow way each time. These look nothing up.

function asFunction<Rest extends unknown[], Result>(
  method: (...rest: Rest) => Result,
): (text: string, ...rest: Rest) => Result {
  return Function.prototype.call.bind(method);
}

export const codeAt = asFunction(String.prototype.charCodeAt);
export const indexOf = asFunction(String.prototype.indexOf);
export const slice = asFunction(String.prototype.slice);

/** Property keys are interned, and interned strings are flat and compare by address. */
export function interned(text: string): string {
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0];
}
