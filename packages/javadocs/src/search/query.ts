import { splitList } from '../java/brackets.js';
import { parseType } from '../java/type-syntax.js';

/** A reference, in any of the forms that people and tools write. */
export interface Query {
  /** Empty where only a name is given. */
  type: string;
  member: string;
  /** Whether `#` or brackets say that only members are wanted. */
  isMember: boolean;
  parameters?: { types: string[]; isComplete: boolean };
}

/** `{@link List#add(int, E) a label}`, of which the reference is taken. */
const inlineLink = /^\{@link(?:plain)?\s+([^\s(}]+(?:\([^)]*\))?)[^}]*\}$/;

/** `java.util.List<E>[] lists` and `List...` become `java.util.list[]` and `list[]`. */
export function plainType(type: string): string {
  const { name, dimensions } = parseType(
    type.replace(/^final /, '').replace(/(?<=\S)(?:\s+|(?<=\.{3}))[\w$]+$/, ''),
  );
  return (name.replaceAll('$', '.') + dimensions).toLowerCase();
}

/** `java.base/java.util.List` and `java/util/List.html` both become `java.util.List`. */
function withoutPath(name: string, isModule: (name: string) => boolean): string {
  const [first, ...rest] = name
    .replace(/\.(?:html|java|class)(?=#|$)/, (ending) => (name.includes('/') ? '' : ending))
    .split('/');
  if (rest.join('') === '') return first;
  const startsWithModule =
    first.includes('.') || (rest[0].includes('.') && rest.length === 1 && isModule(first));
  return (startsWithModule ? rest : [first, ...rest]).join('.');
}

export function parseQuery(written: string, isModule: (name: string) => boolean): Query {
  const text = (inlineLink.exec(written)?.[1] ?? written).trim();
  const open = text.indexOf('(');
  const name = withoutPath(open < 0 ? text : text.slice(0, open), isModule)
    .replace(/(?<=\w)<.*>/, '')
    .trim()
    .replace(/\s*(?:::|#)\s*|\s+/, '#');
  const cut = name.includes('#') ? name.indexOf('#') : name.lastIndexOf('.');
  const query: Query = {
    type: name.slice(0, Math.max(cut, 0)),
    member: name.slice(cut + 1),
    isMember: open >= 0 || name.includes('#'),
  };
  if (open < 0) return query;
  const types = splitList(text.slice(open + 1).replace(/\)$/, '')).map(plainType);
  return { ...query, parameters: { types, isComplete: text.endsWith(')') } };
}
