// The other keys of a method, by which its overrides are recognised.
import type { ConstructorData, MethodData } from '../entities/types.js';

// Kept beside the methods, which are plain data, and by `parameters`, which all copies share.
const aliases = new WeakMap<object, string[]>();

/** A method's other keys: its second anchor, then those that its page says it overrides. */
export function aliasesOf(method: MethodData | ConstructorData): string[] | undefined {
  return aliases.get(method.parameters);
}

export function setAliases(method: MethodData, keys: string[]): void {
  const others = keys.filter((key, index) => key !== method.id && keys.indexOf(key) === index);
  if (others.length > 0) aliases.set(method.parameters, others);
}
