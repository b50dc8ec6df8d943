// Types as signatures write them: `java.util.Map<K, ? extends List<V>>[]`.
import { mask, splitList, withoutAnnotations } from './brackets.js';

export interface JavaType {
  /** As written, which may be a simple name or a type variable. */
  name: string;
  /** The type arguments, each as text. */
  arguments: string[];
  /** One `[]` for each dimension. Varargs count as one. */
  dimensions: string;
}

/** Splits a type. Of an intersection, such as a bound, it gives the first part. */
export function parseType(written: string): JavaType {
  if (/^[\w$.]*\w$/.test(written)) return { name: written, arguments: [], dimensions: '' };
  const text = withoutAnnotations(written);
  const [masked] = mask(text).split('&');
  const [open, close] = [masked.lastIndexOf('<'), masked.lastIndexOf('>')];
  const plain = masked.replace(/<_*>?|\s/g, '').replace('...', '[]');
  const bracket = plain.indexOf('[');
  const hasArguments = open >= 0 && masked[close + 1] !== '.';
  return {
    name: bracket < 0 ? plain : plain.slice(0, bracket),
    arguments: hasArguments ? splitList(text.slice(open + 1, close)) : [],
    dimensions: bracket < 0 ? '' : plain.slice(bracket),
  };
}

/** Where `Outer<K>` ends in `Outer<K>.Inner<V>`, or 0 in any other type. */
export function endOfOuterType(written: string): number {
  return written.includes('>.') ? mask(written).lastIndexOf('>.') + 1 : 0;
}

/** `Outer<K>` of the inner class `Outer<K>.Inner<V>`. Other types have none. */
export function outerTypeOf(written: string): JavaType | undefined {
  const end = endOfOuterType(written);
  return end === 0 ? undefined : parseType(written.slice(0, end));
}

/** Whether two names can mean one type, where a page may show only the end of either. */
export function isSameName(a: string, b: string): boolean {
  return a === b || a.endsWith(`.${b}`) || b.endsWith(`.${a}`);
}

/** The end of the bound that starts at `start`, before any brackets of an array. */
function endOfBound(type: string, start: number): number {
  for (let index = start, depth = 0; index < type.length; index++) {
    const character = type[index];
    if (depth === 0 && ',>['.includes(character)) return index;
    if (character === '<') depth++;
    else if (character === '>') depth--;
  }
  return type.length;
}

/**
 * In the type of a field or a record component the generator repeats a type variable's bound.
 *
 * @example
 * withoutBounds('Map<S extends Number, ? extends S>'); // 'Map<S, ? extends S>'
 */
export function withoutBounds(type: string): string {
  let result = '';
  let from = 0;
  for (const { index } of type.matchAll(/(?<!\?) extends /g)) {
    if (index < from) continue;
    result += type.slice(from, index);
    from = endOfBound(type, index);
  }
  return result + type.slice(from);
}
