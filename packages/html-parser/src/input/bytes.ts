/** Bytes in either of the forms that JavaScript gives them. */
export type Bytes = Uint8Array | ArrayBuffer;

export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** The bytes of a value, or `undefined` if it is of another kind. */
export function bytesOf(value: unknown): Uint8Array | undefined {
  // Unlike `instanceof`, these checks hold for the values of another realm.
  if (ArrayBuffer.isView(value)) {
    return (value as Uint8Array).BYTES_PER_ELEMENT === 1 ? (value as Uint8Array) : undefined;
  }
  const isBuffer = /ArrayBuffer]$/.test(Object.prototype.toString.call(value));
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : undefined;
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** How many bytes, from the first on, are ASCII. */
export function asciiLength(bytes: Uint8Array): number {
  const { length } = bytes;
  let at = 0;
  while (at + 4 <= length && (bytes[at] | bytes[at + 1] | bytes[at + 2] | bytes[at + 3]) < 0x80) {
    at += 4;
  }
  while (at < length && bytes[at] < 0x80) at++;
  return at;
}

/** One character for each byte. It takes a few thousand bytes at a time. */
export function asCharacters(bytes: Uint8Array): string {
  return Reflect.apply(String.fromCharCode, null, bytes);
}
