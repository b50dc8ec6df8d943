// Signatures are split on a mask: a text of the same length in which whatever is nested is blanked.

export interface Span {
  start: number;
  end: number;
}

const annotationName = /@[\p{ID_Continue}$.]+/uy;

function endOfLiteral(text: string, start: number): number {
  let index = start + 1;
  // In case a quote inside is not escaped, one ends a literal only where a value can end.
  for (; index < text.length; index++) {
    if (text[index] === '\\') index++;
    else if (text[index] === text[start] && ',)}'.includes(text[index + 1] ?? ')'))
      return index + 1;
  }
  return text.length;
}

function endOfArguments(text: string, open: number): number {
  let depth = 0;
  for (let index = open; index < text.length; index++) {
    const character = text[index];
    if (character === '"' || character === "'") index = endOfLiteral(text, index) - 1;
    else if (character === '(') depth++;
    else if (character === ')' && --depth === 0) return index + 1;
  }
  return text.length;
}

/** Where the annotations are, arguments included. The keyword `@interface` is not one. */
export function findAnnotations(text: string): Span[] {
  const spans: Span[] = [];
  for (let start = text.indexOf('@'); start >= 0;) {
    annotationName.lastIndex = start;
    const name = annotationName.exec(text)?.[0] ?? '@';
    let end = start + name.length;
    if (text[end] === '(') end = endOfArguments(text, end);
    if (name !== '@interface') spans.push({ start, end });
    start = text.indexOf('@', end);
  }
  return spans;
}

function replaceAnnotations(text: string, replacement: (span: Span) => string): string {
  let result = '';
  let from = 0;
  for (const span of findAnnotations(text)) {
    result += text.slice(from, span.start) + replacement(span);
    from = span.end;
  }
  return result + text.slice(from);
}

/** A type or declaration without its annotations. */
export function withoutAnnotations(text: string): string {
  if (!text.includes('@')) return text.trim();
  return replaceAnnotations(text, () => '\0')
    .replace(/(?: ?\0)+ ?(?=\[|\.\.\.)|\0 ?/g, '')
    .trim();
}

/**
 * Turns annotations into spaces, and what is inside `<>` and `()` into underscores.
 *
 * @example
 * mask('@A(1) Map<K,V> f(int x)'); // '      Map<___> f(_____)'
 */
export function mask(text: string): string {
  const plain = text.includes('@')
    ? replaceAnnotations(text, ({ start, end }) => ' '.repeat(end - start))
    : text;
  let masked = '';
  let from = 0;
  let depth = 0;
  for (let index = 0; index < plain.length; index++) {
    const character = plain[index];
    if (character === '<' || character === '(') {
      if (depth++ > 0) continue;
      masked += plain.slice(from, index + 1);
      from = index + 1;
    } else if ((character === '>' || character === ')') && depth > 0 && --depth === 0) {
      masked += '_'.repeat(index - from);
      from = index;
    }
  }
  return masked + (depth > 0 ? '_'.repeat(plain.length - from) : plain.slice(from));
}

/** The items of a comma-separated list. */
export function listItems(text: string): Span[] {
  const masked = text.includes(',') ? mask(text) : text;
  const spans: Span[] = [];
  for (let start = 0; start < text.length;) {
    const comma = masked.indexOf(',', start);
    const end = comma < 0 ? text.length : comma;
    if (text.slice(start, end).trim()) spans.push({ start, end });
    start = end + 1;
  }
  return spans;
}

export function splitList(text: string): string[] {
  return listItems(text).map(({ start, end }) => text.slice(start, end).trim());
}
