// Which members a type inherits: JLS 8.3 and 9.3 for fields, 8.4.8 and 9.4.1 for methods.
import type { Collection } from '@discordjs/collection';
import { groupBy } from '../entities/collections.js';
import { isDeclaredBy, setOwner } from '../entities/origin.js';
import type { FieldData, MethodData } from '../entities/types.js';
import { typesInKey } from '../java/member-key.js';
import { parseType } from '../java/type-syntax.js';
import { aliasesOf } from '../partials/aliases.js';
import { type Ancestor, ancestorsOf, type FindSupertype, type Heir } from './ancestors.js';
import {
  erase,
  erasedParameters,
  isSameList,
  looksLikeVariable,
  objectName,
  unbound,
} from './erasure.js';

/** What inheritance needs to know of the other types of a site. */
export interface Hierarchy {
  find: FindSupertype;
  /** Either name may be a simple one. */
  isSubtype(name: string, supertypeName: string): boolean;
}

type Member = MethodData | FieldData;

/** A member as its own type declares it. */
interface Inherited<Kind extends Member> {
  member: Kind;
  from: Ancestor;
}

/** The declarations that each type's own members override or hide. */
const replaced = new WeakMap<Heir, Member[]>();

function isPassedOn({ member, from }: Inherited<Member>, heir: Heir): boolean {
  if (member.accessModifier === 'private') return false;
  if (member.accessModifier === 'package-private') return from.type.package.id === heir.package.id;
  const isInterfaceMethod = member.entityType === 'method' && from.type.entityType === 'interface';
  return !(isInterfaceMethod && member.modifiers.includes('static'));
}

/** The ancestors' declarations that no other ancestor has overridden or hidden. */
function offeredTo(
  heir: Heir,
  ancestors: Ancestor[],
): { methods: Inherited<MethodData>[]; fields: Inherited<FieldData>[] } {
  const gone = new Set(ancestors.flatMap(({ type }) => replaced.get(type) ?? []));
  function offered<Kind extends Member>(
    membersOf: (from: Ancestor) => Collection<string, Kind>,
  ): Inherited<Kind>[] {
    const found: Inherited<Kind>[] = [];
    for (const from of ancestors) {
      for (const member of membersOf(from).values()) {
        if (!isDeclaredBy(from.type, member) || gone.has(member)) continue;
        if (isPassedOn({ member, from }, heir)) found.push({ member, from });
      }
    }
    return found;
  }
  return {
    methods: offered<MethodData>(({ type }) => type.methods),
    fields: offered<FieldData>(({ type }) => type.fields),
  };
}

function seenParameters({ member, from }: Inherited<MethodData>): string[] {
  return erasedParameters(member, from.type, from.bindings);
}

/** In a key, a capital starts only a type variable, or a class outside any package. */
function hasUnboundVariable({ member, from }: Inherited<MethodData>): boolean {
  return typesInKey(member.id)
    .map((type) => parseType(type).name)
    .some(
      (name) => /^[A-Z]/.test(name) && !member.typeParameters.has(name) && !from.bindings.has(name),
    );
}

/** Whether a method's signature is a subsignature of the other's (JLS 8.4.2). */
function overrides(own: MethodData, heir: Heir, other: Inherited<MethodData>): boolean {
  if (own.parameters.size !== other.member.parameters.size) return false;
  if (own.parameters.size === 0) return true;
  const parameters = erasedParameters(own, heir);
  const { member, from } = other;
  const seen = seenParameters(other);
  if (isSameList(parameters, seen)) return true;
  if (from.bindings !== unbound && isSameList(parameters, erasedParameters(member, from.type)))
    return true;
  // Beyond an undocumented supertype the type arguments can be unknown; the page's word then holds.
  const isSaid = !!aliasesOf(own)?.includes(member.id) && !from.type.methods.has(own.id);
  return isSaid && (hasUnboundVariable(other) || seen.some(looksLikeVariable));
}

function areOverrideEquivalent(a: Inherited<MethodData>, b: Inherited<MethodData>): boolean {
  if (a.from === b.from || a.member.parameters.size !== b.member.parameters.size) return false;
  const declared = ({ member, from }: Inherited<MethodData>): string[] =>
    erasedParameters(member, from.type);
  return isSameList(seenParameters(a), seenParameters(b)) || isSameList(declared(a), declared(b));
}

/**
 * Of two equivalent methods from unrelated supertypes: a class's concrete one, or else the one with
 * the more specific return type (JLS 15.12.2.5), or else a class's.
 */
function isPreferred(
  a: Inherited<MethodData>,
  b: Inherited<MethodData>,
  hierarchy: Hierarchy,
): boolean {
  const isOfClass = ({ from }: typeof a): boolean => from.type.entityType === 'class';
  const isConcrete = (each: typeof a): boolean =>
    isOfClass(each) && !each.member.modifiers.includes('abstract');
  if (isConcrete(a) || isConcrete(b)) return !isConcrete(b);
  const [ofA, ofB] = [a, b].map(({ member, from }) =>
    erase(member.returns.type, from.type, from.bindings, member),
  );
  if (isSameList([ofA], [ofB])) return isOfClass(a) && !isOfClass(b);
  return isSameList([ofB], [objectName]) || hierarchy.isSubtype(ofA, ofB);
}

function copyOf<Kind extends Member>({ member, from }: Inherited<Kind>): Kind {
  return setOwner({ ...member, inheritedFrom: from.via }, from.type);
}

/** Two overloads can have one anchor, such as `pick(T)`. The inherited one then has its erasure. */
function addCopy(methods: Collection<string, MethodData>, inherited: Inherited<MethodData>): void {
  const copy = copyOf(inherited);
  if (methods.has(copy.id)) {
    const erasures = [erasedParameters(copy, inherited.from.type), seenParameters(inherited)];
    const keys = erasures.map((types) => `${copy.name}(${types.join()})`);
    copy.id = copy.prototype = keys.find((key) => !methods.has(key)) ?? keys[0];
  }
  if (!methods.has(copy.id)) methods.set(copy.id, copy);
}

function inheritMethods(heir: Heir, offered: Inherited<MethodData>[], hierarchy: Hierarchy): void {
  const methods: Collection<string, MethodData> = heir.methods;
  const ownByName = groupBy(methods.values(), ({ name }) => name);
  const keptByName = new Map<string, Inherited<MethodData>[]>();
  const kept = new Set<Inherited<MethodData>>();
  for (const each of offered) {
    const { name } = each.member;
    const override = ownByName.get(name)?.find((own) => overrides(own, heir, each));
    if (override) {
      override.inheritedFrom ??= each.from.via;
      replaced.get(heir)!.push(each.member);
      continue;
    }
    const namesakes = keptByName.get(name) ?? [];
    const rival = namesakes.find((other) => kept.has(other) && areOverrideEquivalent(each, other));
    if (rival && !isPreferred(each, rival, hierarchy)) continue;
    if (rival) kept.delete(rival);
    kept.add(each);
    namesakes.push(each);
    keptByName.set(name, namesakes);
  }
  for (const each of kept) addCopy(methods, each);
}

function inheritFields(heir: Heir, offered: Inherited<FieldData>[]): void {
  const fields: Collection<string, FieldData> = heir.fields;
  for (const each of offered) {
    const known = fields.get(each.member.id);
    if (!known) fields.set(each.member.id, copyOf(each));
    else if (known.owner === heir) {
      known.inheritedFrom ??= each.from.via;
      replaced.get(heir)!.push(each.member);
    }
  }
}

/** Adds copies of the inherited members after a type's own. Its supertypes must have had theirs. */
export function inherit(heir: Heir, hierarchy: Hierarchy): void {
  const { methods, fields } = offeredTo(heir, ancestorsOf(heir, hierarchy.find));
  replaced.set(heir, []);
  inheritMethods(heir, methods, hierarchy);
  inheritFields(heir, fields);
}
