// The erased types of a method's parameters (JLS 4.6), by which methods are told apart.
import type { Collection } from '@discordjs/collection';
import type { ConstructorData, MethodData, TypeData } from '../entities/types.js';
import { typesInKey } from '../java/member-key.js';
import { isSameName, parseType } from '../java/type-syntax.js';
import { aliasesOf } from '../partials/aliases.js';

/** What the type variables of a supertype stand for in one of its subtypes, erased. */
export type Bindings = ReadonlyMap<string, string>;

export type Executable = MethodData | ConstructorData;
type TypeParameters = Collection<string, { extends: string | null }>;

export const objectName = 'java.lang.Object';
export const unbound: Bindings = new Map();

// Bounds can name each other in a circle only on a damaged page.
const MAX_BOUND_HOPS = 16;

/** By convention. A page does not declare the variables of the types around or below its own. */
export function looksLikeVariable(type: string): boolean {
  return /^[A-Z]\d?(?:\[\])*$/.test(type);
}

function typeParametersOf(type: TypeData): TypeParameters | undefined {
  return 'typeParameters' in type ? type.typeParameters : undefined;
}

/** The erasure of a type that is written in `owner`, or in one of its methods. */
export function erase(
  written: string,
  owner: TypeData,
  bindings: Bindings,
  method?: Executable,
): string {
  const type = parseType(written);
  let { name } = type;
  for (let hop = 0; hop < MAX_BOUND_HOPS; hop++) {
    const own = method?.typeParameters.get(name);
    const bound = own ? undefined : bindings.get(name);
    if (bound) return bound + type.dimensions;
    const variable = own ?? typeParametersOf(owner)?.get(name);
    if (!variable) break;
    name = variable.extends ? parseType(variable.extends).name : objectName;
  }
  return name + type.dimensions;
}

/** What a supertype's variables stand for, given its type arguments as `subtype` writes them. */
export function bind(
  supertype: TypeData,
  written: string[],
  subtype: TypeData,
  outer: Bindings,
): Bindings {
  const variables = [...(typeParametersOf(supertype)?.keys() ?? [])];
  if (variables.length === 0 || variables.length !== written.length) return unbound;
  return new Map(variables.map((name, index) => [name, erase(written[index], subtype, outer)]));
}

/**
 * A method's erased parameter types, as it is declared or, with bindings, as a subtype sees it.
 * A signature shows simple names, so the qualified ones come from the method's anchors.
 */
export function erasedParameters(
  method: Executable,
  owner: TypeData,
  bindings = unbound,
): string[] {
  const anchors = [method.id, ...(aliasesOf(method) ?? [])].map(typesInKey);
  return method.parameters
    .map(({ type }) => type)
    .map((written, index) => {
      const { name, dimensions } = parseType(written);
      const erased = erase(written, owner, bindings, method);
      if (erased !== erase(written, owner, unbound, method)) return erased;
      const inAnchors = anchors.map((types) => types[index] ?? '');
      const isOuterVariable = erased === name + dimensions && looksLikeVariable(erased);
      if (isOuterVariable)
        return inAnchors.find((each) => each.includes('.')) ?? objectName + dimensions;
      return inAnchors.find((each) => isSameName(each, erased)) ?? erased;
    });
}

export function isSameList(a: string[], b: string[]): boolean {
  return a.length === b.length && a.every((type, index) => isSameName(type, b[index]));
}
