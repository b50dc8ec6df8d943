// Splits the signatures of types and members into their parts.
import type { TypeKind } from '../entities/types.js';
import { findAnnotations, mask, type Span, splitList, withoutAnnotations } from './brackets.js';

export interface MemberDeclaration {
  annotations: string[];
  modifiers: string;
  /** The list between `<` and `>`. */
  typeParameters: string;
  /** Empty for a constructor. */
  type: string;
  /** The list between `(` and `)`. */
  parameters: string;
  /** The list after `throws`. */
  exceptions: string;
}

export interface TypeDeclaration {
  kind: TypeKind;
  /** Such as `Map.Entry`. */
  name: string;
  annotations: string[];
  modifiers: string;
  typeParameters: string;
  /** A record's list between `(` and `)`. */
  components: string;
}

export interface Variable {
  name: string;
  type: string;
  annotations: string[];
  signature: string;
}

export type Clause = 'extends' | 'implements' | 'permits';

const modifierWords =
  'public|protected|private|abstract|static|final|transient|volatile|synchronized|default|native|strictfp|sealed|non-sealed';
const memberHead = new RegExp(`^ *((?:(?:${modifierWords}) +)*)(<_*>)? *`);
const typeHead = new RegExp(
  `^ *((?:(?:${modifierWords}) +)*)(class|interface|enum|@interface|record) +([^ <(]+)(<_*>)? ?(\\(_*\\))?`,
  'd',
);

/** The annotations that start before `end`. One that is also a type annotation is shown twice. */
function annotationsBefore(text: string, end: number): string[] {
  const all = findAnnotations(text.slice(0, end)).map((span) => text.slice(span.start, span.end));
  return all.length > 1 ? [...new Set(all)] : all;
}

function inside(text: string, brackets: [number, number] | undefined): string {
  return brackets ? text.slice(brackets[0] + 1, brackets[1] - 1) : '';
}

function parseMember(signature: string): MemberDeclaration {
  const masked = mask(signature);
  const [head, modifiers, typeParameters] = memberHead.exec(masked)!;
  const open = masked.indexOf('(');
  const close = masked.indexOf(')');
  const nameStart =
    masked
      .slice(0, open < 0 ? undefined : open)
      .trimEnd()
      .lastIndexOf(' ') + 1;
  const throws = open < 0 ? -1 : masked.indexOf('throws ', close);
  const typeParametersStart = head.indexOf('<');
  // An annotation inside the type parameters is not the member's, but one after them is.
  const withoutTypeParameters = typeParameters
    ? signature.slice(0, typeParametersStart) +
      typeParameters +
      signature.slice(head.indexOf('>') + 1)
    : signature;
  return {
    annotations: annotationsBefore(withoutTypeParameters, head.length),
    modifiers: modifiers.trim(),
    typeParameters: typeParameters
      ? signature.slice(typeParametersStart + 1, head.indexOf('>'))
      : '',
    type: withoutAnnotations(signature.slice(head.length, nameStart)),
    parameters: open < 0 ? '' : signature.slice(open + 1, close < 0 ? undefined : close),
    exceptions: throws < 0 ? '' : signature.slice(throws + 'throws '.length),
  };
}

// Several strategy methods ask about the same signature in a row.
let latest = { signature: '', declaration: parseMember('') };

/** Splits the cleaned signature of a method, constructor, field or element. */
export function parseMemberDeclaration(signature: string): MemberDeclaration {
  if (signature !== latest.signature) latest = { signature, declaration: parseMember(signature) };
  return latest.declaration;
}

/** Splits the cleaned signature of a type; gives `undefined` for any other text. */
export function parseTypeDeclaration(signature: string): TypeDeclaration | undefined {
  const head = typeHead.exec(mask(signature));
  if (!head) return undefined;
  const [, , keyword, , typeParameters, components] = head.indices!;
  return {
    kind: head[2] === '@interface' ? 'annotationInterface' : (head[2] as TypeKind),
    name: head[3],
    annotations: annotationsBefore(signature, keyword[0]),
    modifiers: head[1].trim(),
    typeParameters: inside(signature, typeParameters),
    components: inside(signature, components),
  };
}

/** Where the list after a keyword lies in a type's signature. */
export function findClause(signature: string, clause: Clause): Span | undefined {
  const keywords = [
    ...mask(signature).matchAll(/(?<=[\s>)])(?:extends|implements|permits)(?=\s)/g),
  ];
  const index = keywords.findIndex(([keyword]) => keyword === clause);
  if (index < 0) return undefined;
  return {
    start: keywords[index].index + clause.length,
    end: keywords[index + 1]?.index ?? signature.length,
  };
}

/** Splits parameters or record components. A receiver (`Outer this`) is not a parameter. */
export function parseVariables(list: string): Variable[] {
  const variables: Variable[] = [];
  for (const signature of splitList(list)) {
    const nameStart = signature.lastIndexOf(' ') + 1;
    const name = signature.slice(nameStart);
    if (name === 'this' || name.endsWith('.this')) continue;
    const annotations =
      signature[0] === '@' ? annotationsBefore(signature, mask(signature).search(/\S/)) : [];
    variables.push({
      name,
      type: withoutAnnotations(signature.slice(0, nameStart)),
      annotations,
      signature,
    });
  }
  return variables;
}

export function parseTypeParameters(
  list: string,
): { name: string; bound: string | null; signature: string }[] {
  return splitList(list).map((signature) => {
    const masked = mask(signature);
    const keyword = masked.indexOf(' extends ');
    if (keyword < 0) return { name: masked.trim(), bound: null, signature };
    const bound = signature.slice(keyword + ' extends '.length);
    return { name: masked.slice(0, keyword).trim(), bound, signature };
  });
}

/** The arguments of the annotation with this simple name, which may be written in full. */
export function argumentsOf(annotations: string[], name: string): string | undefined {
  for (const annotation of annotations) {
    const match = /^@(?:java\.lang\.(?:annotation\.)?)?(\w+)\((.*)\)$/.exec(annotation);
    if (match?.[1] === name) return match[2];
  }
  return undefined;
}

export function isForRemoval(signature: string): boolean {
  const annotations = annotationsBefore(signature, mask(signature).search(/\S/));
  return /\bforRemoval ?= ?true\b/.test(argumentsOf(annotations, 'Deprecated') ?? '');
}
